"""What the names in a trace mean."""

import re

from bp79.commands.trace.narrator import Step

TERMS = {
    "PRIMAL": "the simplex method, for as long as it can pivot on +1 and gain by it.",
    "MCGP": "the search for a sum of columns that leads to a better integer vertex. It works on a "
    "copy of the nonbasic columns, which is called the table.",
    "CGP": "the search for every sum of columns that leads to an integer vertex.",
    "PRC": "the routine that removes the columns that no step to an integer vertex can use.",
    "BLOCK PIVOT": "the routine that brings all the columns of a sum into the basis.",
    "artificial": "a variable that covers one row at a prohibitive cost, to give a first basis.",
    "z": "the top row. It holds minus the cost, and then each column's c̄.",
    "b̄": "the value of each row's basic variable.",
    "c̄": "a column's reduced cost, which is the change in cost if its variable rises to 1.",
    "θ": "the ratio test's result, which is how far the entering variable can rise.",
    "checked": "tried by PRIMAL since the last pivot, and refused. A checked variable is negative "
    "in CVN.",
    "degenerate": "said of a row whose b̄ is 0, and of a pivot in such a row, which moves nowhere.",
    "COMMON": "the variables that the FORTRAN routines share.",
    "NSB": "the number of artificials in the basis.",
    "MP1": "the number of rows, plus 1.",
    "NP1": "the number of nonbasic columns, plus 1.",
    "DEGN": "the number of degenerate rows. DEGN1 is one more.",
    "CVN": "the nonbasic variable of each column.",
    "RVN": "the basic variable of each row.",
    "H": "how many of the problem's m rows each column covers. It is 0 for a dead column, and is "
    "negated once the column is known to have no positive entry in a degenerate row, so that the "
    "search for t can pass it by.",
    "Q": "the variables that make up each column of the table, end to end.",
    "PQ": "where each column starts in Q, and where the last one ends.",
    "PS": "the number of positive entries in a degenerate row.",
    "NG": "the number of negative entries in a degenerate row. It is negated once the row is "
    "strongly marked.",
    "weak": "the mark of a row that has no positive entry left, until it becomes strong.",
    "strong": "the mark of a row that has no positive entry left, and none below -1.",
    "S_t": "the columns that are worth adding to t, cheapest first. (j,t) is the sum of j and t.",
    "S¹": "the test that two columns cover no row in common.",
    "S²": "the test that their sum is at least -1 in every strongly marked row.",
    "S³": "the test that their sum does not split into other columns of the table.",
    "improving edge": "a sum of columns that leads to a better integer vertex.",
    "CSC": "the rule that keeps only the cheaper of two columns that cover the same rows.",
    "eta": "the vector in which the product form records one pivot.",
    "FINAL": "the memo's code for why the program stopped.",
}


def terms_in(step: Step) -> list[str]:
    """Those that its text or its panels use, in the glossary's order."""
    words = [step.routine, step.text]
    for panel in step.panels:
        cells = (cell for row in panel.rows for cell in row if isinstance(cell, str))
        words += [panel.title, *panel.header, *cells]
    text = " ".join(words)
    return [t for t in TERMS if t in text and re.search(rf"\b(un)?{t}(s|ly)?(?!\w)", text)]
