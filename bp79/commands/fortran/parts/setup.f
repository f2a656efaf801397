C
      SUBROUTINE SETUP
C     MOVE THE DEGENERATE ROWS TO THE TOP, AND COPY THE NONBASIC COLUMNS
C     INTO THE TABLE (II.2).
% if parks
      {{ words }} PAIR(2,{{ columns if full else room.table }})
      EQUIVALENCE (PAIR(1,1),Q(1))
% endif
      IF (NP1.GT.{{ room.table + 1 }}) {{ no_room("COLUMNS OF THE TABLE") }}
      DEGN=0
      DO 10 I=2,MP1
      PS(I)=0
      NG(I)=0
      IF ({{ bbar("I") }}.EQ.0) DEGN=DEGN+1
   10 CONTINUE
      DEGN1=DEGN+1
      IF (DEGN.EQ.0) GO TO 50
      K=MP1+1
      DO 40 I=2,DEGN1
      IF ({{ bbar("I") }}.EQ.0) GO TO 40
   20 K=K-1
      IF ({{ bbar("K") }}.NE.0) GO TO 20
% if product
      B(K)=B(I)
      B(I)=0
      F=ROW(I)
      ROW(I)=ROW(K)
      ROW(K)=F
% else
      DO 30 J=1,NT
      F=T(I,J)
      T(I,J)=T(K,J)
   30 T(K,J)=F
% endif
      F=RVN(I)
      RVN(I)=RVN(K)
      RVN(K)=F
   40 CONTINUE
   50 NC=0
% if not stored
      CALL INVERT
% endif
% if parks
      CALL PARK
% endif
      IF (NP1.EQ.1) GO TO 100
      DO 70 J=2,NP1
      L=CVN(J)
      CALL GETCOL(L,AK)
      IS=0
      DO 60 I=2,MP1
   60 IS=IS+AK(I)
      NC=NC+1
% set k = "L+1" if full else "J"
% if not parks
      H(NC)=IS
      CBAR(NC)={{ "D(J)" if product else "T(1,%s)" % k }}
      Q(NC)=L
      PQ(NC+1)=NC+1
% endif
      CALL STORE(AK{{ ",T(1,%s)" % k if stored }})
% if product
      IF (DEGN.EQ.0) GO TO 70
      CALL PROD(AK(2),DEGN1,ABK)
      CALL UPSNG(ABK(2),1)
% else
      IF (DEGN.GT.0) CALL UPSNG(T(2,{{ k }}),1)
% endif
% if not parks
   70 CONTINUE
% elif full
   70 T(2,L+1)=IS
C     C-BAR AND H NOW HEAD EACH COLUMN OF THE TABLEAU.  MOVE THEM DOWN
C     INTO THE STORAGE OF Q AND PQ, AND FROM THERE TO THEIR PLACES.
      DO 75 J=1,N
      PAIR(1,J)=T(1,J+1)
   75 PAIR(2,J)=T(2,J+1)
      DO 80 J=1,NC
      L=CVN(J+1)
      CBAR(J)=PAIR(1,L)
   80 H(J)=PAIR(2,L)
% else
C     C-BAR AND H WAIT IN THE STORAGE OF Q AND PQ, WHICH HOLDS COLUMNS
C     OF THE TABLEAU THAT HAVE BEEN COPIED.
      PAIR(1,NC)=T(1,J)
   70 PAIR(2,NC)=IS
      DO 80 J=1,NC
      CBAR(J)=PAIR(1,J)
   80 H(J)=PAIR(2,J)
% endif
% if parks
      DO 90 J=1,NC
      Q(J)=CVN(J+1)
   90 PQ(J+1)=J+1
% endif
  100 PQ(1)=1
      NLIVE=NC
      IF (NLIVE.GT.NPEAK) NPEAK=NLIVE
      RETURN
      END
