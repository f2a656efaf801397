C
      SUBROUTINE MCGP
C     THE MODIFIED COLUMN GENERATING PROCEDURE, AS IN THE FLOWCHART OF
C     II.2.  IT SETS FINAL, OR RETURNS AN IMPROVING EDGE WITH ITS
C     VARIABLES IN QT AND ITS A-BAR IN ABK.
      IF (DEGN.EQ.0) GO TO 30
   10 CALL PRC
      DO 20 I=2,DEGN1
      IF (PS(I).GT.0) GO TO 40
   20 CONTINUE
C     NO DEGENERATE ROW HAS A POSITIVE ENTRY.
   30 FINAL=30
      RETURN
   40 DO 50 J=1,NC
      IF (CBAR(J).LT.0) GO TO 60
   50 CONTINUE
C     NO C-BAR IS NEGATIVE.
      FINAL=40
      RETURN
   60 NSTEP=NSTEP+1
      CALL CHOOSE
C     LIST THE SET S(T), BY RISING C-BAR.
      IF (NLIVE.EQ.0) GO TO 10
      CALL SCAN(-1)
% if stored or code.a == "M"
      IF (NL.GT.0) CALL S1
% endif
      IF (NL.EQ.0) GO TO 10
      NM=0
      DO 70 I=2,DEGN1
      IF (NG(I).GE.0) GO TO 70
      NM=NM+1
      MARKED(NM)=I
   70 CONTINUE
      IF (NM.GT.0) CALL S2
      IF (NL.EQ.0) GO TO 10
      IF (NL.GT.1) CALL SORT
C     IS SOME (J,T) AN IMPROVING EDGE.
      DO 100 L=1,NL
      J=LIST(L)
      IF (CBAR(J)+CT.GE.0) GO TO 110
      CALL SUMAB(J)
      DO 80 I=2,DEGN1
      IF (ABK(I).GT.0 .OR. ABK(I).LT.-1) GO TO 100
   80 CONTINUE
      I1=DEGN1+1
      DO 90 I=I1,MP1
      IF (ABK(I).LT.0 .OR. ABK(I).GT.1) GO TO 100
   90 CONTINUE
      GO TO 120
  100 CONTINUE
  110 CALL COMBIN
      GO TO 10
  120 K1=PQ(J)
      K2=PQ(J+1)-1
      DO 130 K=K1,K2
      NQT=NQT+1
  130 QT(NQT)=Q(K)
      RETURN
      END
C
      SUBROUTINE PRC
C     PROCESS ROW AND COLUMN, UNTIL NOTHING CHANGES (II.2).
   10 AGAIN=0
      DO 30 I=2,DEGN1
      IF (PS(I).GT.0) GO TO 20
      IF (NG(I).LE.0) GO TO 30
C     NO POSITIVE ENTRY.  COLUMNS BELOW -1 GO, AND THE ROW IS MARKED.
      R=I
      CALL SCAN(-2)
      IF (NL.GT.0) CALL REMOVE
      NG(I)=-NG(I)
      AGAIN=1
      GO TO 30
   20 IF (NG(I).NE.0) GO TO 30
C     NO NEGATIVE ENTRY.  THE POSITIVE COLUMNS GO.
      R=I
      CALL SCAN(1)
      CALL REMOVE
      AGAIN=1
   30 CONTINUE
      IF (AGAIN.EQ.1) GO TO 10
      RETURN
      END
C
      SUBROUTINE UPSNG(V,IS)
C     COUNT THE STORED COLUMN V INTO PS AND NG (IS = 1) OR OUT OF THEM
C     (IS = -1) (II.2).
{{ constant("IS") }}
      {{ words }} V({{ m }})
      DO 40 I=2,DEGN1
      IF (V(I-1)) 10,40,30
   10 IF (NG(I).LT.0) GO TO 20
      NG(I)=NG(I)+IS
      GO TO 40
   20 NG(I)=NG(I)-IS
      GO TO 40
   30 PS(I)=PS(I)+IS
   40 CONTINUE
      RETURN
      END
C
      SUBROUTINE CHOOSE
C     CHOOSE THE COLUMN T OF LEAST C-BAR AND THE ROW R OF LEAST PS*NG,
C     AND TAKE T OUT OF THE TABLE (THE FLOWCHART OF II.2).
% set vast = il == 4 and room.table ** 2 // 4 >= 2 ** 31 - 1
% if vast
C     IN SO LARGE A TABLE PS*NG MAY NOT FIT A WORD.
      DOUBLE PRECISION IS,LEAST
% endif
{{ largest("LOW", 10) }}
      DO 20 J=1,NC
      IF (CBAR(J).GE.LOW) GO TO 20
      IF (H(J).LE.0) GO TO 20
      LOW=CBAR(J)
      JT=J
   20 CONTINUE
      CALL GETAB(JT)
      IR=0
{{ "      LEAST=1D30" if vast else largest("LEAST") }}
      DO 30 I=2,DEGN1
      IF (ABT(I).LE.0) GO TO 30
      IS={{ "1D0*" if vast }}PS(I)*{{ iabs("NG(I)") }}
      IF (IS.GE.LEAST) GO TO 30
      LEAST=IS
      IR=I
   30 CONTINUE
      IF (IR.GT.0) GO TO 40
      H(JT)=-H(JT)
      GO TO 10
   40 R=IR
      CALL GETA(JT)
      HT=H(JT)
      CT=CBAR(JT)
      K=PQ(JT)-1
      NQT=PQ(JT+1)-PQ(JT)
      DO 50 L=1,NQT
      K=K+1
   50 QT(L)=Q(K)
      CALL UPSNG(ABT(2),-1)
      NL=1
      LIST(1)=JT
      CALL DELETE
      RETURN
      END
C
      SUBROUTINE SORT
C     SORT LIST BY RISING C-BAR.  TIES KEEP THEIR ORDER.
      DO 30 L=2,NL
      J=LIST(L)
      KEY=CBAR(J)
      K=L
   10 JP=LIST(K-1)
      IF (CBAR(JP).LE.KEY) GO TO 30
      LIST(K)=JP
      K=K-1
      IF (K.GT.1) GO TO 10
   30 LIST(K)=J
      RETURN
      END
C
      SUBROUTINE COMBIN
C     APPEND (J,T) FOR EACH J IN LIST, UNLESS IT COVERS EVERY ROW OR
C     HAS A TWIN THAT IS NO DEARER (II.2).  DEARER TWINS WAIT IN KILL.
      NK=0
      DO 60 L=1,NL
      J=LIST(L)
      HK={{ iabs("H(J)") }}+HT
      IF (HK.EQ.MP1-1) GO TO 60
      CK=CBAR(J)+CT
      CALL SUMA(J)
      K1=NK+1
      CALL CSC
      IF (NK.LT.K1) GO TO 20
      DO 10 K=K1,NK
      JK=KILL(K)
      IF (CBAR(JK).LE.CK) GO TO 50
   10 CONTINUE
   20 K1=PQ(J)
      K2=PQ(J+1)-1
      IQ=PQ(NC+1)
      IF (NC.EQ.{{ room.table }}) {{ no_room("COLUMNS OF THE TABLE") }}
      IF (IQ+K2-K1+NQT.GT.{{ room.q }}) {{ no_room("ENTRIES OF Q") }}
      DO 30 K=K1,K2
      Q(IQ)=Q(K)
   30 IQ=IQ+1
      DO 40 K=1,NQT
      Q(IQ)=QT(K)
   40 IQ=IQ+1
% if stored
      CALL SUMAB(J)
% else
C     A-BAR IS NOT KEPT, SO ONLY ITS DEGENERATE ROWS ARE WANTED.
      CALL PROD(AK(2),DEGN1,ABK)
% endif
      NC=NC+1
      NLIVE=NLIVE+1
      NADD=NADD+1
      H(NC)=HK
      CBAR(NC)=CK
      PQ(NC+1)=IQ
      CALL STORE(AK{{ ",ABK" if stored }})
      CALL UPSNG(ABK(2),1)
      GO TO 60
   50 NK=K1-1
   60 CONTINUE
      IF (NLIVE.GT.NPEAK) NPEAK=NLIVE
      IF (NK.EQ.0) RETURN
C     LIST THE BEATEN TWINS IN RISING ORDER, AND REMOVE THEM.
      IF (NK.GE.{{ room.list }}) {{ no_room("ENTRIES OF LIST") }}
      DO 80 L=1,NK
      K=L
   70 IF (K.EQ.1) GO TO 80
      IF (LIST(K-1).LT.KILL(L)) GO TO 80
      LIST(K)=LIST(K-1)
      K=K-1
      GO TO 70
   80 LIST(K)=KILL(L)
      NL=NK
      CALL REMOVE
      RETURN
      END
