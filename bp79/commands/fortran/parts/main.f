% set places = {"E": "ON UNIT 8", "M": "IN MAIN MEMORY", "/": "NOT KEPT"}
C     SET PARTITIONING BY ALGORITHM I OF BALAS AND PADBERG, AFTER THE
C     PROGRAM DESIGN OF IWAMURA (1979).  MINIMISE C*X WITH A*X = 1.
C     THE MEMO HAS NO LISTING.  THIS TEXT WAS WRITTEN BY BP79, AND A
C     NUMBER SUCH AS II.2 IS A SECTION OF THE MEMO.
C
C     CODE {{ code }} OF TABLE II.1.6, WITH {{ il }} BYTES TO A WORD
C       DEAD COLUMNS   {{ "DELETED" if code.update == "D" else "MARKED" }} (II.1.3)
C       LP FORM        {{ code.lp_form.title | upper }} (II.1.4)
C       A              {{ places[code.a] }} (TABLE II.1.5)
C       THE INVERSE    {{ places[code.binv] }}
C       A-BAR          {{ places[code.abar] }}
C
C     SIZED FOR {{ name }}
C       {{ "%10d" % rows }} ROWS
C       {{ "%10d" % columns }} COLUMNS
C       {{ "%10d" % room.table }} COLUMNS OF THE TABLE
C       {{ "%10d" % room.q }} ENTRIES OF Q
% if product
C       {{ "%10d" % room.etas }} ETAS
% endif
C
C     ROW 1 IS THE COST ROW, AS IN THE FLOWCHART OF II.2.  A STORED
C     COLUMN HAS NO WORD FOR IT, SO ROW I IS ITS WORD I-1.  VARIABLE N+I
C     IS THE ARTIFICIAL OF CONSTRAINT I.
C
C     MP1    CONSTRAINTS + 1
C     NP1    NONBASIC COLUMNS + 1
C     NSB    ARTIFICIALS STILL IN THE BASIS
C     DEGN   DEGENERATE ROWS.  IN MCGP THEY ARE ROWS 2 TO DEGN1
C     FINAL  30 OR 40 WHEN THE SOLUTION IS OPTIMAL
C     CVN    VARIABLE IN EACH NONBASIC POSITION, NEGATIVE IF CHECKED
C     RVN    BASIC VARIABLE OF EACH ROW
C     PS, NG POSITIVE AND NEGATIVE ENTRIES OF EACH DEGENERATE ROW.
C            NG IS NEGATED WHEN THE ROW IS STRONGLY MARKED
C     NC     COLUMNS OF THE TABLE, OF WHICH NLIVE ARE IN USE
C     H      ROWS THAT A COLUMN COVERS, NEGATED IF IT HAS NO POSITIVE
C            ENTRY IN A DEGENERATE ROW{{ ", AND 0 IF IT IS DEAD" if code.update == "M" }}
C     CBAR   REDUCED COST OF EACH COLUMN OF THE TABLE
C     Q, PQ  THE VARIABLES OF COLUMN J ARE Q(PQ(J)) TO Q(PQ(J+1)-1)
C     LIST   THE NL COLUMNS THAT A SCAN HAS FOUND
C     KILL   THE NK COLUMNS THAT CSC HAS FOUND
C     AT, ABT, QT, HT, CT   A, A-BAR, Q, H AND C-BAR OF THE COLUMN T
C     AK, ABK, HK           THE SAME FOR THE NEW COLUMN K = (J,T)
% if product
C     ETA    AN ETA IS THE COLUMN THAT ENTERED, WITH ITS PIVOT ROW IN
C            WORD 1.  THERE ARE NETA, AND THEIR ROWS ARE NEVER MOVED
C     ROW    WHERE EACH ROW IS IN THE ETAS
C     B, D   B-BAR, AND C-BAR OF EACH NONBASIC POSITION
C     W, P   THE VECTOR IN HAND, IN THE ORDER OF THE ETAS AND OF B
% else
C     T      THE TABLEAU, OF NT COLUMNS.  COLUMN 1 IS B-BAR, AND
C            {{ "VARIABLE J IS IN COLUMN J+1" if full else "NONBASIC POSITION J IS COLUMN J" }}
% endif
% if parks
C            T SHARES ITS STORAGE WITH Q, PQ, H, CBAR, LIST AND KILL
% endif
% if files
C     IO     READS AND WRITES OF EACH PART OF UNIT 8
C     IOM    THOSE OF THEM THAT ARE MADE IN MCGP
% endif
C
      DOUBLE PRECISION CONST
% if files
% if ibm
      DEFINE FILE 8({{ files.values() | sum }},{{ (record + 3) // 4 }},U,NEXT)
% else
      OPEN (8,STATUS='SCRATCH',ACCESS='DIRECT',RECL={{ record }})
% endif
      DO 10 K=1,{{ 2 * files | length }}
      IO(K)=0
   10 IOM(K)=0
      JA=0
% endif
% if code.abar == "E"
      JAB=0
% elif code.binv == "E"
      JB=0
% endif
      CALL INPUT(MAXIM,NDEC,NPLACE,CONST)
      CALL SOLVE
      CALL ANSWER(MAXIM,NDEC,NPLACE,CONST)
      CALL REPORT
      STOP
      END
C
      SUBROUTINE SOLVE
C     ALGORITHM I (II.2).
% if files
C     THE LOADING OF THE PROBLEM IS NOT COUNTED.
      IO(2)=0
% endif
      NPIV=0
      NBLOCK=0
      NREB=0
      NSTEP=0
      NADD=0
      NPEAK=0
      FINAL=0
      CALL START
   10 CALL PRIMAL
      CALL SETUP
% if files
      DO 20 K=1,{{ 2 * files | length }}
   20 IOM(K)=IOM(K)-IO(K)
      CALL MCGP
      DO 30 K=1,{{ 2 * files | length }}
   30 IOM(K)=IOM(K)+IO(K)
% else
      CALL MCGP
% endif
% if parks
      CALL RESUME
% endif
      IF (FINAL.NE.0) RETURN
      CALL BLOCK
      GO TO 10
      END
