C
      SUBROUTINE START
C     THE TABLEAU OF THE ARTIFICIAL BASIS.  EMPTY COLUMNS STAY OUT.
      BIG=1
      DO 10 J=1,N
   10 BIG=BIG+{{ iabs("C(J)") }}
      NSB=MP1-1
      DO 20 I=2,MP1
      T(I,1)=1
   20 RVN(I)=N+I-1
      NP1=1
      DO 40 J=1,N
      K={{ "J" if full else "NP1" }}+1
      CALL GETCOL(J,T(1,K))
      IS=0
      DO 30 I=2,MP1
   30 IS=IS+T(I,K)
      T(1,K)=C(J)-IS*BIG
      IF (IS.EQ.0) GO TO 40
      NP1=NP1+1
      CVN(NP1)=J
   40 CONTINUE
      T(1,1)=-NSB*BIG
% if full
      NT=N+MP1
      DO 60 L=2,MP1
      K=N+L
      DO 50 I=1,MP1
   50 T(I,K)=0
   60 T(L,K)=1
% else
      NT=NP1
% endif
      RETURN
      END
C
      SUBROUTINE PIVOT(IR,JC)
C     PIVOT ON +1 OR -1 IN ROW IR AND NONBASIC POSITION JC ({{ "II.5" if full else "II.3" }}).
      NPIV=NPIV+1
      ENTER=CVN(JC)
      CVN(JC)=RVN(IR)
      RVN(IR)=ENTER
      IF (CVN(JC).GT.N) NSB=NSB-1
      IF (ENTER.GT.N) NSB=NSB+1
% if full
      DO 10 I=1,MP1
   10 P(I)=T(I,ENTER+1)
% else
C     THE LEAVING VARIABLE TAKES THE PLACE OF THE ENTERING ONE.
      DO 10 I=1,MP1
      P(I)=T(I,JC)
   10 T(I,JC)=0
      T(IR,JC)=1
% endif
      DO 60 J=1,NT
      IF (T(IR,J).EQ.0) GO TO 60
      F=T(IR,J)*P(IR)
      DO 50 I=1,MP1
   50 T(I,J)=T(I,J)-F*P(I)
      T(IR,J)=F
   60 CONTINUE
      RETURN
      END
% if code.binv == "M"
C
      SUBROUTINE INVERT
C     COPY THE INVERSE OUT OF THE TABLEAU.  BINV IS ITS TRANSPOSE.
      DO 10 K=2,MP1
      J=N+K
      DO 10 I=2,MP1
   10 {{ binv("K", "I") }}=T(I,J)
      RETURN
      END
% elif code.binv == "E"
C
      SUBROUTINE INVERT
C     WRITE THE INVERSE OUT OF THE TABLEAU, ROW BY ROW.
      DO 20 I=2,MP1
      DO 10 K=2,MP1
      J=N+K
   10 {{ binv("K", "I") }}=T(I,J)
   20 CALL WRITEB(I)
      RETURN
      END
% endif
% if parks
C
      SUBROUTINE PARK
C     WRITE THE TABLEAU OUT, SO THAT THE TABLE MAY HAVE ITS STORAGE.
      DO 10 J=1,NT
   10 CALL WRITET(J,T(1,J))
      RETURN
      END
C
      SUBROUTINE RESUME
C     READ THE TABLEAU BACK.  AT THE END ONLY B-BAR IS WANTED.
      IF (FINAL.NE.0) NT=1
      DO 10 J=1,NT
   10 CALL READT(J,T(1,J))
      RETURN
      END
% endif
