C
      SUBROUTINE START
C     THE ARTIFICIAL BASIS, WITH NO ETAS (II.1.4.2).  EMPTY COLUMNS STAY
C     OUT.
      BIG=1
      DO 10 J=1,N
   10 BIG=BIG+{{ iabs("C(J)") }}
      NSB=MP1-1
      NETA=0
      DO 20 I=2,MP1
      B(I)=1
      ROW(I)=I
   20 RVN(I)=N+I-1
      NP1=1
      DO 40 J=1,N
      CALL GETCOL(J,W)
      IS=0
      DO 30 I=2,MP1
   30 IS=IS+W(I)
      IF (IS.EQ.0) GO TO 40
      NP1=NP1+1
      CVN(NP1)=J
      D(NP1)=C(J)-IS*BIG
   40 CONTINUE
      RETURN
      END
C
      SUBROUTINE FTRAN(JC)
C     W AND P = A-BAR OF NONBASIC POSITION JC, BY THE ETAS IN ORDER.
      J=CVN(JC)
      CALL GETCOL(J,W)
      IF (NETA.EQ.0) GO TO 30
      DO 20 K=1,NETA
{{ fetch_eta() }}
      IR={{ eta(1) }}
      IF (W(IR).EQ.0) GO TO 20
      F=W(IR)*{{ eta("IR") }}
      DO 10 I=2,MP1
   10 W(I)=W(I)-F*{{ eta("I") }}
      W(IR)=F
   20 CONTINUE
   30 DO 40 I=2,MP1
      L=ROW(I)
   40 P(I)=W(L)
      RETURN
      END
C
      SUBROUTINE BTRAN
C     W = THE ROW W TIMES THE INVERSE, BY THE ETAS FROM LAST TO FIRST.
      IF (NETA.EQ.0) RETURN
      DO 20 L=1,NETA
      K=NETA+1-L
{{ fetch_eta() }}
      IR={{ eta(1) }}
      IS=W(IR)
      W(IR)=0
      DO 10 I=2,MP1
   10 IS=IS-W(I)*{{ eta("I") }}
   20 W(IR)=IS*{{ eta("IR") }}
      RETURN
      END
C
      SUBROUTINE PRICE
C     D = C-BAR OF EVERY NONBASIC COLUMN, FROM THE PRICES OF THE ROWS.
      IF (NP1.EQ.1) RETURN
      DO 10 I=2,MP1
      J=RVN(I)
      L=ROW(I)
      W(L)=BIG
      IF (J.LE.N) W(L)=C(J)
   10 CONTINUE
      CALL BTRAN
      DO 30 K=2,NP1
      J=CVN(K)
% if code.a == "E"
      IF (JA.NE.-J) CALL READP(J)
% endif
      IS=C(J)
      DO 20 I=2,MP1
   20 IS=IS-W(I)*{{ "BUFA(I-1)" if code.a == "E" else "A0(I-1,J)" }}
   30 D(K)=IS
      RETURN
      END
C
      SUBROUTINE PIVOT(IR,JC)
C     PIVOT ON +1 OR -1 IN ROW IR OF THE COLUMN IN HAND, WHICH IS THAT
C     OF NONBASIC POSITION JC.  D IS LEFT FOR PRICE.
      CALL SWAP(IR,JC)
      IF (NETA.EQ.{{ room.etas }}) {{ no_room("ETAS") }}
      NETA=NETA+1
      F=B(IR)*P(IR)
      DO 10 I=2,MP1
      {{ eta("I", "NETA") }}=W(I)
   10 B(I)=B(I)-F*P(I)
      B(IR)=F
      {{ eta(1, "NETA") }}=ROW(IR)
% if code.binv == "E"
      CALL WRITEE(NETA)
% endif
      RETURN
      END
C
      SUBROUTINE UNDO(IR,JC)
C     TAKE BACK THE LAST PIVOT.  ITS ETA IS THE COLUMN IN HAND AGAIN.
      CALL SWAP(IR,JC)
{{ fetch_eta("NETA") }}
      DO 10 I=2,MP1
   10 W(I)={{ eta("I", "NETA") }}
      NETA=NETA-1
      F=B(IR)
      B(IR)=0
      DO 20 I=2,MP1
      L=ROW(I)
      P(I)=W(L)
   20 B(I)=B(I)+F*P(I)
      RETURN
      END
C
      SUBROUTINE SWAP(IR,JC)
C     EXCHANGE THE VARIABLES OF ROW IR AND NONBASIC POSITION JC.
      NPIV=NPIV+1
      ENTER=CVN(JC)
      CVN(JC)=RVN(IR)
      RVN(IR)=ENTER
      IF (CVN(JC).GT.N) NSB=NSB-1
      IF (ENTER.GT.N) NSB=NSB+1
      RETURN
      END
C
      SUBROUTINE INVERT
C     MULTIPLY THE ETAS OUT INTO THE INVERSE, ROW BY ROW.
% if code.binv == "M"
C     BINV IS ITS TRANSPOSE.
% endif
      DO 30 K=2,MP1
      DO 10 I=2,MP1
   10 W(I)=0
      L=ROW(K)
      W(L)=1
      CALL BTRAN
      DO 20 I=2,MP1
   20 {{ binv("I", "K") }}=W(I)
% if code.binv == "E"
      CALL WRITEB(K)
% endif
   30 CONTINUE
      RETURN
      END
