"""The cards of the program, which come from the templates in parts/, and those of its data."""

import re
import textwrap
import unicodedata
from collections.abc import Iterator
from decimal import Decimal

from algorithm.block_pivot import BACKTRACKS
from bp79.commands.fortran.layout import Layout
from cost_model.problems.problem import Problem


def program_text(layout: Layout, name: str, ibm: bool = False) -> str:
    """The deck. Each routine is given the declarations that it needs."""
    letters = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", name).upper())
    name = re.sub("[^ -Z_]", "?", letters)[:56]
    text, deck = layout.render("deck.f", name=name, ibm=ibm, backtracks=BACKTRACKS), []
    for routine in re.findall(r".*?^      END$", text, re.S | re.M):
        cards = [card for card in routine.split("\n") if card.strip()]
        start = next(i for i, card in enumerate(cards) if not re.match("C| *SUBROUTINE", card))
        for statement in reversed(list(_declarations(cards[start:], layout))):
            lines = textwrap.wrap(re.sub(r",(?=[A-Z])", ", ", statement), 65)
            cards[start:start] = [f"{n or '':6}{' ' * bool(n)}{s}" for n, s in enumerate(lines)]
        deck += [f"{card.rstrip()}\n" for card in cards]
    return "".join(deck)


def _declarations(cards: list[str], layout: Layout) -> Iterator[str]:
    """Of the COMMON blocks that these cards use."""
    statements = (card for card in cards if not re.match(r"C|.{6}FORMAT| {5}\S", card))
    used = set(re.findall(r"\w+", " ".join(statements)))
    overlaid = layout.parks and "T" in used
    yield f"IMPLICIT INTEGER{'*8' * (layout.il == 8)} (A-Z)"
    for label, members in layout.blocks:
        widths = {member.partition("(")[0]: layout.width(member) for member in members}
        if used & widths.keys() or (overlaid and not label):
            if halfwords := [name for name, width in widths.items() if width == 2]:
                yield "INTEGER*2 " + ",".join(halfwords)
            yield f"COMMON{label} {','.join(members)}"
    if overlaid:
        yield f"{'INTEGER*2' if layout.il == 2 else 'DIMENSION'} T({layout.rows + 1},{layout.nt})"
        yield "EQUIVALENCE (T(1,1),Q(1))"


def data_cards(problem: Problem) -> Iterator[str]:
    """In the FORMATs of the routine INPUT."""
    decimals, constant, terms = problem._decimals, float(problem._constant), ""
    if problem.maximize or decimals or constant:
        places = max(decimals, -int(Decimal(repr(constant)).normalize().as_tuple().exponent))
        terms = f"{problem.maximize:5d}{decimals:5}{places:5}{constant:30.16E}"
    yield f"{problem.rows:10}{problem.columns:10}{terms}\n"
    for j, cost in enumerate(problem._costs, 1):
        rows = set(problem.covers(j))
        entries = "".join("01"[i in rows] for i in range(1, problem.rows + 1))
        for i in range(0, problem.rows, 50):
            yield f"{'' if i else cost:20} {entries[i : i + 50]}\n"
