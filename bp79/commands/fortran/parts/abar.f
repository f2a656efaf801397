% set column = "BUFA" if code.a == "E" else "A(1,J)"
% macro entry_in_row_r(skip, sum)
% if code.update == "M"
      IF (H(J).EQ.0) GO TO {{ skip }}
% endif
% if stored
{{ fetch_ab() }}
% else
{{ fetch_a() }}
      IS=0
      DO {{ sum }} I=2,MP1
   {{ sum }} IS=IS+{{ binv("I", "R") }}*{{ a("I") }}
% endif
% endmacro
% set entry = ab("R") if stored else "IS"
% set with_s1 = not stored and code.a == "E"

% if not stored
C
      SUBROUTINE PROD(U,LAST,V)
C     V = ROWS 2 TO LAST OF THE INVERSE TIMES THE STORED COLUMN U.  THUS
C     A-BAR IS WORKED OUT AT EACH USE (TABLE II.1.5).
      {{ words }} U({{ m }}),V({{ m1 }})
      DO 20 K=2,LAST
{{ fetch_binv("K") }}
      IS=0
      DO 10 I=2,MP1
   10 IS=IS+{{ binv("I", "K") }}*U(I-1)
   20 V(K)=IS
      RETURN
      END
% endif
C
      SUBROUTINE GETAB(J)
C     ABT = A-BAR OF COLUMN J.
% if stored
{{ fetch_ab() }}
      DO 10 I=2,MP1
   10 ABT(I)={{ ab("I") }}
% else
{{ fetch_a() }}
      CALL PROD({{ column }},MP1,ABT)
% endif
      RETURN
      END
C
      SUBROUTINE SUMAB(J)
C     ABK = A-BAR OF (J,T).
% if stored
{{ fetch_ab() }}
% else
{{ fetch_a() }}
      CALL PROD({{ column }},MP1,ABK)
% endif
      DO 10 I=2,MP1
   10 ABK(I)={{ ab("I") if stored else "ABK(I)" }}+ABT(I)
      RETURN
      END
C
      SUBROUTINE SCAN(KEY)
C     LIST THE COLUMNS WHOSE ENTRY IN ROW R IS AT MOST KEY, OR IS
C     POSITIVE IF KEY IS 1.
% if with_s1
C     IF KEY IS -1, MAKE THE TEST S1 (PART I) WHILE A IS IN BUFA.
% endif
{{ constant("KEY") }}
{{ fetch_binv("R") }}
      L=0
      J2=0
C     TAKE NO MORE COLUMNS AT A TIME THAN LIST HAS ROOM FOR.
   10 J1=J2+1
      J2=J2+{{ room.list }}-L
      IF (J2.GT.NC) J2=NC
      IF (KEY.EQ.1) GO TO 60
      DO 50 J=J1,J2
{{ entry_in_row_r(50, 20) }}
      IF ({{ entry }}.GT.KEY) GO TO 50
% if with_s1
      IF (KEY.NE.-1) GO TO 40
      DO 30 I=2,MP1
      IF ({{ a("I") }}+AT(I).GT.1) GO TO 50
   30 CONTINUE
% endif
{{ "   40" if with_s1 else "     " }} L=L+1
      LIST(L)=J
   50 CONTINUE
      GO TO 90
   60 DO 80 J=J1,J2
{{ entry_in_row_r(80, 70) }}
      IF ({{ entry }}.LE.0) GO TO 80
      L=L+1
      LIST(L)=J
   80 CONTINUE
   90 IF (L.EQ.{{ room.list }}) {{ no_room("ENTRIES OF LIST") }}
      IF (J2.LT.NC) GO TO 10
      NL=L
      RETURN
      END
C
      SUBROUTINE S2
C     THE TEST S2 (PART I).  KEEP THE LISTED COLUMNS WHOSE SUM WITH T IS
C     AT LEAST -1 IN EACH MARKED ROW.
      K=0
      DO 20 L=1,NL
      J=LIST(L)
{{ fetch_ab() if stored else fetch_a() }}
      DO 10 LM=1,NM
      IM=MARKED(LM)
% if stored
      IF ({{ wide(ab("IM")) }}+ABT(IM).LT.-1) GO TO 20
% else
{{ fetch_binv("IM") }}
      IS=ABT(IM)
      DO 5 I=2,MP1
    5 IS=IS+{{ binv("I", "IM") }}*{{ a("I") }}
      IF (IS.LT.-1) GO TO 20
% endif
   10 CONTINUE
      K=K+1
      LIST(K)=J
   20 CONTINUE
      NL=K
      RETURN
      END
C
      SUBROUTINE REMOVE
C     TAKE THE LISTED COLUMNS OUT OF PS AND NG, AND OUT OF THE TABLE.
      DO 10 L=1,NL
      J=LIST(L)
% if stored
{{ fetch_ab() }}
   10 CALL UPSNG({{ "BUFAB" if code.abar == "E" else "AB(1,J)" }},-1)
% else
{{ fetch_a() }}
      CALL PROD({{ column }},DEGN1,ABK)
   10 CALL UPSNG(ABK(2),-1)
% endif
      CALL DELETE
      RETURN
      END
