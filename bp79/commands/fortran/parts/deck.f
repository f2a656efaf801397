{#
The deck of one code, as a Jinja template. A line that begins with % chooses cards. deck.py
completes each routine: it adds IMPLICIT, and each COMMON block that has a name which the routine
uses. So a local variable may not have such a name.

Row 1 is the cost row. The vectors in hand have a word for it, and the stored columns do not.
#}
% set m, m1 = rows, rows + 1
% set product, full, compact = code.form == "P", code.form == "F", code.form == "C"
% set stored = code.abar != "/"
% set words = "INTEGER*2" if il == 2 else "DIMENSION"

{# Entry i of column J, and entry i of row k of the inverse, wherever they are. #}
% macro a(i)
{{- "BUFA(%s-1)" % i if code.a == "E" else "A(%s-1,J)" % i -}}
% endmacro
% macro ab(i, j="J")
{{- "BUFAB(%s-1)" % i if code.abar == "E" else "AB(%s-1,%s)" % (i, j) -}}
% endmacro
% macro binv(i, k)
{{- "BINV(%s-1,%s-1)" % (i, k) if code.binv == "M" else "BUFB(%s%s)" % (i, "" if product else "-1") -}}
% endmacro
% macro eta(i, k="K")
{{- "BUFB(%s)" % i if code.binv == "E" else "ETA(%s,%s)" % (i, k) -}}
% endmacro

{# Entry i of b-bar, and of the column that is to enter. #}
% macro bbar(i)
{{- "B(%s)" % i if product else "T(%s,1)" % i -}}
% endmacro
% macro entering(i)
{{- "P(%s)" % i if product else "T(%s,K)" % i -}}
% endmacro

{# A halfword as a fullword, for IABS, and so that a sum or a product cannot wrap. #}
% macro wide(word)
{{- word ~ ("+0" if il == 2 else "") -}}
% endmacro
% macro iabs(word)
{{- "%s(%s)" % ("ABS" if il == 8 else "IABS", wide(word)) -}}
% endmacro

{# The cards that bring a record into its buffer. #}
% macro fetch_a()
% if code.a == "E"
      IF (J.NE.JA) CALL READA(J)
% endif
% endmacro
% macro fetch_ab()
% if code.abar == "E"
      IF (J.NE.JAB) CALL READAB(J)
% endif
% endmacro
% macro fetch_binv(k)
% if code.binv == "E"
      IF ({{ k }}.NE.JB) CALL READB({{ k }})
% endif
% endmacro
% macro fetch_eta(k="K")
% if code.binv == "E"
      IF (JB.NE.-{{ k }}) CALL READE({{ k }})
% endif
% endmacro

{# A constant has 4 bytes whatever il is, and so has the dummy argument that takes it. #}
% macro constant(name)
% if il == 8
      INTEGER*4 {{ name }}
% endif
% endmacro
% macro largest(name, label="")
% if il == 8
{{ "%5s" % label }} {{ name }}=2**30
      {{ name }}=2*(4*{{ name }}*{{ name }}-1)+1
% else
{{ "%5s" % label }} {{ name }}=2147483647
% endif
% endmacro

{# What can be too small. NOROOM takes a place in this list. #}
% set limits = [
    "ROWS", "COLUMNS", "COSTS IN A WORD", "COLUMNS OF THE TABLE", "ENTRIES OF Q", "ENTRIES OF LIST",
    "ENTRIES OF KILL",
] + ["ETAS"] * product
% macro no_room(what)
{{- "CALL NOROOM(%d)" % (limits.index(what) + 1) -}}
% endmacro

% include "main.f"
% include "primal.f"
% include "product.f" if product else "tableau.f"
% include "setup.f"
% include "mcgp.f"
% include "a.f"
% include "abar.f"
% include "update.f"
% include "block.f"
% if files
% include "file.f"
% endif
% include "cards.f"
