C
      SUBROUTINE DELETE
% if code.update == "M"
C     MARK THE LISTED COLUMNS DEAD (II.1.3).
      DO 10 L=1,NL
      J=LIST(L)
      H(J)=0
   10 CBAR(J)=0
      NLIVE=NLIVE-NL
      RETURN
      END
% else
C     SHIFT THE TABLE LEFT OVER THE LISTED COLUMNS, IN ONE PASS (II.1.3)
      LIST(NL+1)=NC+1
      DO 20 L=1,NL
      J1=LIST(L)+1
      J2=LIST(L+1)-1
      IF (J1.GT.J2) GO TO 20
      DO 10 J=J1,J2
      K=J-L
% if code.a == "E"
{{ fetch_a() }}
      CALL WRITEA(K)
% endif
% if code.abar == "E"
{{ fetch_ab() }}
      CALL WRITAB(K)
% endif
% if "M" in (code.a, code.abar)
      DO 10 I=2,MP1
% endif
% if code.a == "M"
      A(I-1,K)=A(I-1,J)
% endif
% if code.abar == "M"
      AB(I-1,K)=AB(I-1,J)
% endif
   10 CONTINUE
   20 CONTINUE
      CALL CLOSUP
      RETURN
      END
C
      SUBROUTINE CLOSUP
C     CLOSE UP H, CBAR, Q AND PQ OVER THE LISTED COLUMNS.  THE CALLER
C     HAS SET LIST(NL+1) TO NC+1.
      GAP=0
      DO 30 L=1,NL
      J1=LIST(L)+1
      J2=LIST(L+1)-1
      GAP=GAP+PQ(J1)-PQ(J1-1)
      IF (J1.GT.J2) GO TO 30
      K1=PQ(J1)
      K2=PQ(J2+1)-1
      DO 10 K=K1,K2
   10 Q(K-GAP)=Q(K)
      DO 20 J=J1,J2
      H(J-L)=H(J)
      CBAR(J-L)=CBAR(J)
   20 PQ(J-L)=PQ(J)-GAP
   30 CONTINUE
      NLIVE=NC-NL
      PQ(NLIVE+1)=PQ(NC+1)-GAP
      NC=NLIVE
      RETURN
      END
% endif
