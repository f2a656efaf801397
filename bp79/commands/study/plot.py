"""A study's plot. No name from a user's file goes into it."""

from bp79.presenting.drawing import BLUE, RED, as_svg, new_figure, own_settings
from cost_model.studies import Finding


@own_settings()
def finding_plot(finding: Finding) -> str:
    """A box for each label: the median, the quartiles, and whiskers to the extremes."""
    counts = [len(measure.samples) + 1 for measure in finding.measures]
    figure, panels = new_figure(0.25 * sum(counts) + 0.5 * len(counts), len(counts), counts)
    for axes, measure in zip(panels, finding.measures, strict=True):
        samples = {label: values for label, values in measure.samples.items() if values}
        everything = [value for values in samples.values() for value in values]
        axes.set_title(measure.title, loc="left", fontsize=10)
        if not everything:
            continue
        axes.boxplot(
            list(samples.values()),
            tick_labels=list(samples),
            orientation="horizontal",
            whis=(0, 100),
            widths=0.6,
            medianprops={"color": RED, "linewidth": 2},
        )
        axes.invert_yaxis()
        if "against" in measure.title:
            axes.axvline(1, color=BLUE, linestyle="--", linewidth=1)
        if 0 < 20 * min(everything) < max(everything):
            axes.set_xscale("log")
            axes.xaxis.set_major_formatter("{x:g}")
        else:
            axes.ticklabel_format(axis="x", useOffset=False)
    return as_svg(figure, finding.name)
