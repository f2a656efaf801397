C
      SUBROUTINE PRIMAL
C     SIMPLEX PIVOTS ON +1, WHILE THE COST FALLS OR ARTIFICIALS LEAVE
C     ({{ "II.5" if full else "II.3" }}).  TAKE THE UNCHECKED COLUMN OF MOST NEGATIVE C-BAR.
   10 IF (NP1.EQ.1) RETURN
      LOW=0
      IR=0
      LEAVE=0
      DO 20 J=2,NP1
% if full
      L=CVN(J)
      IF (L.LT.0) GO TO 20
      IF (T(1,L+1).GE.LOW) GO TO 20
      LOW=T(1,L+1)
      JC=J
      K=L+1
% else
% set cbar = "D(J)" if product else "T(1,J)"
      IF ({{ cbar }}.GE.LOW) GO TO 20
      IF (CVN(J).LT.0) GO TO 20
      LOW={{ cbar }}
      JC=J
% endif
   20 CONTINUE
      IF (LOW.EQ.0) GO TO 100
% if product
      CALL FTRAN(JC)
% elif compact
      K=JC
% endif
C     RATIO TEST.  OF THE TIED ROWS WITH +1, TAKE THE LARGEST RVN.
      NUM=1
      NDEN=0
      DO 80 I=2,MP1
      E={{ entering("I") }}
      IF (E.LE.0) GO TO 80
      IF ({{ bbar("I") }}*NDEN-NUM*E) 60,70,80
   60 NUM={{ bbar("I") }}
      NDEN=E
      IR=0
      LEAVE=0
   70 IF (E.NE.1 .OR. RVN(I).LT.LEAVE) GO TO 80
      IR=I
      LEAVE=RVN(I)
   80 CONTINUE
      IF (IR.EQ.0) GO TO 90
      IF (NUM.GT.0) GO TO 100
      IF (NSB.GT.0 .AND. LEAVE.GT.N) GO TO 100
C     CHECK THE COLUMN, SO THAT IT IS PASSED OVER UNTIL THE NEXT PIVOT.
   90 CVN(JC)=-CVN(JC)
      GO TO 10
  100 DO 110 J=2,NP1
  110 CVN(J)={{ iabs("CVN(J)") }}
      IF (IR.EQ.0) RETURN
      CALL PIVOT(IR,JC)
      IF (LEAVE.GT.N) CALL DROP(JC)
% if product
      CALL PRICE
% endif
      GO TO 10
      END
C
      SUBROUTINE DROP(J1)
C     DELETE THE NONBASIC ARTIFICIALS, FROM POSITION J1 ON.
      K=J1-1
      DO 20 J=J1,NP1
      IF (CVN(J).GT.N) GO TO 20
      K=K+1
      CVN(K)=CVN(J)
% if compact
      IF (K.EQ.J) GO TO 20
      DO 10 I=1,MP1
   10 T(I,K)=T(I,J)
% endif
   20 CONTINUE
      NP1=K
% if compact
      NT=NP1
% endif
      RETURN
      END
