% set k = "CVN(JC)+1" if full else "JC"
C
      SUBROUTINE BLOCK
C     BLOCK PIVOT (II.4).  BRING IN THE VARIABLES QT BY PIVOTS ON +1 OR
C     -1, IN ROWS THAT ARE FREE BECAUSE THEY ARE 0 IN THE NEW SOLUTION
C     SOL.  THE SEARCH IS DEPTH FIRST, WITH ITS MOVES IN SL, SU AND SI,
C     AND UNDOES AT MOST {{ backtracks }} PIVOTS.
      NBLOCK=NBLOCK+1
      NS=0
      DO 10 I=2,MP1
      FREE(I)=1
      IF ({{ bbar("I") }}.EQ.ABK(I)) GO TO 10
      FREE(I)=0
      NS=NS+1
      SOL(NS)=RVN(I)
   10 CONTINUE
      NE=0
      DO 30 J=2,NP1
      DO 20 L=1,NQT
      IF (CVN(J).NE.QT(L)) GO TO 20
      NE=NE+1
      POS(NE)=J
      WAIT(NE)=1
      NS=NS+1
      SOL(NS)=QT(L)
   20 CONTINUE
   30 CONTINUE
      NBACK={{ backtracks }}
      LEVEL=0
C     THE NEXT MOVE IS VARIABLE L ON THE ENTRY UNIT IN ROW I.
   40 L=0
   50 L=L+1
      IF (L.GT.NE) GO TO 90
      IF (WAIT(L).EQ.0) GO TO 50
      UNIT=1
      I=1
% if product
      JC=POS(L)
      CALL FTRAN(JC)
% else
   60 JC=POS(L)
      K={{ k }}
% endif
   70 I=I+1
      IF (I.LE.MP1) GO TO 80
      IF (UNIT.LT.0) GO TO 50
      UNIT=-1
      I=2
   80 IF ({{ entering("I") }}.NE.UNIT .OR. FREE(I).EQ.0) GO TO 70
      CALL PIVOT(I,JC)
      LEVEL=LEVEL+1
      SL(LEVEL)=L
      SU(LEVEL)=UNIT
      SI(LEVEL)=I
      WAIT(L)=0
      FREE(I)=0
      IF (LEVEL.LT.NE) GO TO 40
      JC=POS(1)
      CALL DROP(JC)
% if product
      CALL PRICE
% endif
      RETURN
C     A DEAD END.  UNDO THE LAST PIVOT, OR GIVE UP.
   90 IF (LEVEL.EQ.0 .OR. NBACK.EQ.0) GO TO 100
      NBACK=NBACK-1
      L=SL(LEVEL)
      UNIT=SU(LEVEL)
      I=SI(LEVEL)
      LEVEL=LEVEL-1
      WAIT(L)=1
      FREE(I)=1
      JC=POS(L)
% if product
      CALL UNDO(I,JC)
      GO TO 70
% else
      CALL PIVOT(I,JC)
      GO TO 60
% endif
  100 CALL REBILD(NS)
% if product
      CALL PRICE
% endif
      RETURN
      END
C
      SUBROUTINE REBILD(NS)
C     NOT IN THE MEMO.  REACH THE SOLUTION SOL FROM THE ARTIFICIAL
C     BASIS.  ITS NS COLUMNS ARE DISJOINT, SO NO PIVOT ON ONE CHANGES
C     ANOTHER, AND EACH HAS A +1.
      NREB=NREB+1
      CALL START
      JC=2
   10 IF (JC.GT.NP1) RETURN
      DO 20 L=1,NS
      IF (SOL(L).EQ.CVN(JC)) GO TO 30
   20 CONTINUE
      JC=JC+1
      GO TO 10
% if product
   30 J=CVN(JC)
      CALL GETCOL(J,W)
      DO 40 I=2,MP1
      P(I)=W(I)
      IF (W(I).NE.0) IR=I
% else
   30 K={{ k }}
      DO 40 I=2,MP1
      IF (T(I,K).NE.0) IR=I
% endif
   40 CONTINUE
      CALL PIVOT(IR,JC)
      CALL DROP(JC)
      GO TO 10
      END
