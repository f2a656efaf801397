{#
The COMMON blocks, which deck.py copies into the routines. The one with no name has the variables of
memo II.2. Scalars come first in each, so that halfwords leave no gap. Q and PQ come first in the
table, because SETUP fills them last when the tableau lies under it.
#}
% set m, m1, n, size = rows, rows + 1, columns, room.table
      COMMON N,MP1,NP1,NSB,DEGN,DEGN1,FINAL,NC,NLIVE,R,
        RVN({{ m1 }}),PS({{ m1 }}),NG({{ m1 }}),CVN({{ n + 1 }}),
        Q({{ room.q }}),PQ({{ size + 1 }}),H({{ size }}),CBAR({{ size }}),
        LIST({{ room.list }}),KILL({{ room.kill }})
      COMMON /WORK/ NL,NK,NM,NQT,HT,CT,HK,
        AT({{ m1 }}),ABT({{ m1 }}),QT({{ m }}),AK({{ m1 }}),ABK({{ m1 }}),MARKED({{ m }})
% if code.form == "P"
      COMMON /LP/ NETA,BIG,C({{ n }}),B({{ m1 }}),ROW({{ m1 }}),P({{ m1 }}),W({{ m1 }}),D({{ n + 1 }})
% elif parks
      COMMON /LP/ NT,C({{ n }}),P({{ m1 }})
% else
      COMMON /LP/ NT,C({{ n }}),P({{ m1 }}),T({{ m1 }},{{ nt }})
% endif
% if code.form == "P" and code.binv == "M"
      COMMON /ETAS/ ETA({{ m1 }},{{ room.etas }})
% endif
% if code.a == "M"
      COMMON /PROB/ A0({{ m }},{{ n }})
      COMMON /TABA/ A({{ m }},{{ size }})
% else
      COMMON /TABA/ JA,BUFA({{ m }})
% endif
% if code.abar == "M"
      COMMON /TABAB/ AB({{ m }},{{ size }})
% elif code.abar == "E"
      COMMON /TABAB/ JAB,BUFAB({{ m }})
% elif code.binv == "M"
      COMMON /INVERS/ BINV({{ m }},{{ m }})
% else
      COMMON /INVERS/ JB,BUFB({{ m1 if code.form == "P" else m }})
% endif
      COMMON /SEARCH/ SOL({{ m }}),FREE({{ m1 }}),POS({{ m }}),WAIT({{ m }}),
        SL({{ m }}),SU({{ m }}),SI({{ m }})
      COMMON /COUNTS/ NPIV,NBLOCK,NREB,NSTEP,NADD,NPEAK
% if files
        ,IO({{ 2 * files | length }}),IOM({{ 2 * files | length }})
% endif
