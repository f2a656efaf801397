{# For each part of the file: what a record is, its routines, its buffer, and the note of what that holds. #}
% set kinds = {
    "PROBLEM": ("COLUMN J OF THE PROBLEM", "READP", "WRITEP", "BUFA", "JA=-J"),
    "A": ("A OF COLUMN J OF THE TABLE", "READA", "WRITEA", "BUFA", "JA=J"),
    "ABAR": ("A-BAR OF COLUMN J OF THE TABLE", "READAB", "WRITAB", "BUFAB", "JAB=J"),
    "BINV": ("ROW J OF THE INVERSE", "READB", "WRITEB", "BUFB", "JB=J"),
    "ETAS": ("ETA J", "READE", "WRITEE", "BUFB", "JB=-J"),
    "TABLEAU": ("COLUMN J OF THE TABLEAU", "READT", "WRITET", "V", ""),
}
C
C     UNIT 8 HAS ONE VECTOR TO A RECORD.  JA{{ " AND JAB" if code.abar == "E" }}{{ " AND JB" if code.binv == "E" }} WILL SAY WHAT IS
C     IN A BUFFER, SO THAT IT IS NOT READ AGAIN.
% for part, length in files.items()
% set before, count = (files.values() | list)[:loop.index0] | sum, 2 * loop.index0
% set what, reader, writer, buffer, note = kinds[part]
% set offset = before - (part == "BINV")
% for verb, routine in [("READ", reader), ("WRITE", writer)]
C
      SUBROUTINE {{ routine }}(J{{ "" if note else ",V" }})
C     {{ verb }} {{ what }}.
% if verb == "READ"
C     THESE ARE RECORDS {{ before + 1 }} TO {{ before + length }}.
% endif
% if not note
      {{ words }} V({{ m1 }})
% endif
      K=J{{ "+%d" % offset if offset }}
      {{ verb }} ({{ "8'K" if ibm else "8,REC=K" }}) {{ buffer }}
      {{ "JA=0" if routine == "WRITEP" else note }}
      IO({{ count + loop.index }})=IO({{ count + loop.index }})+1
      RETURN
      END
% endfor
% endfor
