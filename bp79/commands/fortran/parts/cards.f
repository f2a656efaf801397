% macro text(words)
{{- "%dH %s" % (words | length + 1, words) -}}
% endmacro
% macro line(label)
{{- text("%-15s" % label) }},I20
{%- endmacro %}
C
      SUBROUTINE INPUT(MAXIM,NDEC,NPLACE,CONST)
C     READ THE PROBLEM.  THE FIRST CARD HAS THE NUMBERS OF ROWS AND OF
C     COLUMNS, THEN WHAT ANSWER NEEDS TO CONVERT THE OBJECTIVE.  EACH
C     COLUMN HAS ITS COST AND ITS ENTRIES, 50 TO A CARD.
      DOUBLE PRECISION CONST
      READ (5,900,END=30,ERR=30) M,N,MAXIM,NDEC,NPLACE,CONST
      IF (M.LT.1 .OR. N.LT.1 .OR. NPLACE.LT.0) GO TO 30
      IF (M.GT.{{ m }}) {{ no_room("ROWS") }}
      IF (N.GT.{{ columns }}) {{ no_room("COLUMNS") }}
      MP1=M+1
% if product
C     THE FIRST C-BAR OF A COLUMN OF K+1 ROWS IS BELOW -K*BIG, WHICH
C     MUST FIT A WORD.
      K=1
% else
C     THE ARTIFICIAL BASIS COSTS M*BIG, WHICH MUST FIT A WORD.
% endif
{{ "      MOST=32767" if il == 2 else largest("MOST") }}
      LEFT=MOST
      DO 20 J=1,N
      READ (5,910,END=30,ERR=30) COST,(AK(I),I=2,MP1)
      IF (COST.GT.LEFT .OR. COST.LT.-LEFT) {{ no_room("COSTS IN A WORD") }}
      LEFT=LEFT-{{ "ABS" if il == 8 else "IABS" }}(COST)
      C(J)=COST
% if product
      IS=0
% endif
      DO 10 I=2,MP1
      IF (AK(I).GT.1) GO TO 30
% if product
   10 IS=IS+AK(I)
      IF (IS-1.GT.K) K=IS-1
% else
   10 CONTINUE
% endif
   20 CALL PUTCOL(J,AK)
% set k = "K" if product else "M"
      IF (MOST-LEFT.GT.(MOST-{{ k }}+1)/{{ k }}) {{ no_room("COSTS IN A WORD") }}
      RETURN
   30 WRITE (6,920)
      STOP 4
  900 FORMAT (2I10,3I5,D30.0)
  910 FORMAT (I20,(T22,50I1))
  920 FORMAT ({{ text("A DATA CARD IS WRONG OR MISSING") }})
      END
C
      SUBROUTINE ANSWER(MAXIM,NDEC,NPLACE,CONST)
C     PRINT THE CHOSEN COLUMNS AND THE OBJECTIVE.  THAT IS THE SUM OF
C     THEIR COSTS, NEGATED IF MAXIM IS 1, OVER 10**NDEC, PLUS CONST.  IT
C     HAS NPLACE DECIMAL PLACES.
      DOUBLE PRECISION CONST,V
{{ constant("FORM,DIGIT") }}
      DIMENSION FORM(7),DIGIT(10)
      DATA FORM/4H(10H,4H OBJ,4HECTI,4HVE,F,4H26. ,1H ,1H)/
      DATA DIGIT/1H0,1H1,1H2,1H3,1H4,1H5,1H6,1H7,1H8,1H9/
      DO 10 I=2,MP1
      IF (RVN(I).GT.N .AND. {{ bbar("I") }}.NE.0) GO TO 80
   10 CONTINUE
C     AN EMPTY COLUMN IS 1 IF ITS COST IS NEGATIVE.  NO NONBASIC ONE IS.
      IF (NP1.EQ.1) GO TO 30
      DO 20 K=2,NP1
      J=CVN(K)
   20 C(J)=0
   30 Z=0
      DO 50 J=1,N
      X=0
      IF (C(J).LT.0) X=1
      DO 40 I=2,MP1
      IF (RVN(I).EQ.J) X={{ bbar("I") }}
   40 CONTINUE
      IF (X.EQ.0) GO TO 50
      Z=Z+C(J)
      WRITE (6,900) J
   50 CONTINUE
      IF (MAXIM.EQ.1) Z=-Z
      IF (NDEC.EQ.0 .AND. CONST.EQ.0D0) GO TO 60
      V=Z/10D0**NDEC+CONST
      IF (NPLACE.GT.9 .OR. DABS(V)*10D0**NPLACE.GE.1D15) GO TO 70
      IF (NPLACE.EQ.0 .AND. DABS(V).LT.2D9) GO TO 55
      FORM(6)=DIGIT(NPLACE+1)
      WRITE (6,FORM) V
      RETURN
   55 Z=V
   60 WRITE (6,910) Z
      RETURN
   70 WRITE (6,920) V
      RETURN
   80 WRITE (6,930)
      RETURN
  900 FORMAT ({{ line("COLUMN") }})
  910 FORMAT ({{ line("OBJECTIVE") }})
  920 FORMAT ({{ text("OBJECTIVE") }},1PE26.14)
  930 FORMAT ({{ text("INFEASIBLE") }})
      END
C
      SUBROUTINE REPORT
C     PRINT THE COUNTS.
      WRITE (6,900) FINAL,NPIV,NBLOCK,NREB,NSTEP,NADD,NPEAK
      TOTAL=0
% if files
      DO 10 K=1,{{ 2 * files | length }}
   10 TOTAL=TOTAL+IO(K)
% endif
      WRITE (6,910) TOTAL
% if files
      WRITE (6,920) (IO(K),IO(K+1),IOM(K),IOM(K+1),K=1,{{ 2 * files | length }},2)
% endif
      RETURN
  900 FORMAT ({{ line("FINAL") }}/{{ line("PIVOTS") }}/
     1        {{ line("BLOCK PIVOTS") }}/{{ line("REBUILDS") }}/
     2        {{ line("MCGP STEPS") }}/{{ line("COLUMNS ADDED") }}/
     3        {{ line("PEAK COLUMNS") }})
  910 FORMAT ({{ line("TRANSFERS") }})
% if files
  920 FORMAT (/{{ text("UNIT 8") }},12X,5HREADS,6X,6HWRITES,2X,10HMCGP READS,
     1        {{ text("MCGP WRITES") }}
% for part in files
     {{ loop.index + 1 }}        /{{ text("%-11s" % part) }},4I12{{ ")" if loop.last }}
% endfor
% endif
      END
C
      SUBROUTINE NOROOM(K)
C     STOP, AND SAY WHAT IS TOO SMALL.
{{ constant("K") }}
% for what in limits
      IF (K.EQ.{{ loop.index }}) WRITE (6,{{ 900 + 10 * loop.index }})
% endfor
      STOP 8
% for what in limits
  {{ 900 + 10 * loop.index }} FORMAT ({{ text("NO ROOM FOR THE " ~ what) }})
% endfor
      END
