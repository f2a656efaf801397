C
      SUBROUTINE PUTCOL(J,V)
C     KEEP V AS COLUMN J OF THE PROBLEM (II.4).
      {{ words }} V({{ m1 }})
      DO 10 I=2,MP1
% if code.a == "E"
   10 BUFA(I-1)=V(I)
      CALL WRITEP(J)
% else
   10 A0(I-1,J)=V(I)
% endif
      RETURN
      END
C
      SUBROUTINE GETCOL(J,V)
C     V = COLUMN J OF THE PROBLEM.
      {{ words }} V({{ m1 }})
% if code.a == "E"
      IF (JA.NE.-J) CALL READP(J)
% endif
      DO 10 I=2,MP1
   10 V(I)={{ "BUFA(I-1)" if code.a == "E" else "A0(I-1,J)" }}
      RETURN
      END
C
% if stored
      SUBROUTINE STORE(U,V)
C     U AND V ARE A AND A-BAR OF THE NEW COLUMN NC (TABLE II.1.5).
      {{ words }} U({{ m1 }}),V({{ m1 }})
      DO 10 I=2,MP1
      {{ ab("I", "NC") }}=V(I)
% else
      SUBROUTINE STORE(U)
C     U IS A OF THE NEW COLUMN NC (TABLE II.1.5).
      {{ words }} U({{ m1 }})
      DO 10 I=2,MP1
% endif
% if code.a == "E"
   10 BUFA(I-1)=U(I)
      CALL WRITEA(NC)
% else
   10 A(I-1,NC)=U(I)
% endif
% if code.abar == "E"
      CALL WRITAB(NC)
% endif
      RETURN
      END
C
      SUBROUTINE GETA(J)
C     AT = A OF COLUMN J.
{{ fetch_a() }}
      DO 10 I=2,MP1
   10 AT(I)={{ a("I") }}
      RETURN
      END
C
      SUBROUTINE SUMA(J)
C     AK = A OF (J,T).
{{ fetch_a() }}
      DO 10 I=2,MP1
   10 AK(I)={{ a("I") }}+AT(I)
      RETURN
      END
% if stored or code.a == "M"
C
      SUBROUTINE S1
C     THE TEST S1 (PART I).  KEEP THE LISTED COLUMNS THAT SHARE NO ROW
C     WITH T.
      K=0
      DO 20 L=1,NL
      J=LIST(L)
{{ fetch_a() }}
      DO 10 I=2,MP1
      IF ({{ a("I") }}+AT(I).GT.1) GO TO 20
   10 CONTINUE
      K=K+1
      LIST(K)=J
   20 CONTINUE
      NL=K
      RETURN
      END
% endif
C
      SUBROUTINE CSC
C     ADD TO KILL THE COLUMNS THAT COVER THE SAME ROWS AS K (II.2).
      DO 20 J=1,NC
      IF ({{ iabs("H(J)") }}.NE.HK) GO TO 20
{{ fetch_a() }}
      DO 10 I=2,MP1
      IF ({{ a("I") }}.NE.AK(I)) GO TO 20
   10 CONTINUE
      IF (NK.EQ.{{ room.kill }}) GO TO 30
      NK=NK+1
      KILL(NK)=J
   20 CONTINUE
      RETURN
   30 {{ no_room("ENTRIES OF KILL") }}
      RETURN
      END
