"""Draw a plot as a small SVG file."""

from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

from benchmarks.report import Plot


def draw(plot: Plot, directory: Path) -> None:
    figure = Figure(figsize=(8, 4), layout="constrained")
    axes = figure.subplots()
    curves = {name: curve for name, curve in plot.curves.items() if curve}
    for name, curve in curves.items():
        axes.loglog([x for x, _ in curve], [y for _, y in curve], marker=".", label=name)
    if curves:
        first = next(iter(curves.values()))
        (start, _), (end, seconds) = first[0], first[-1]
        guide = [2 * seconds * (start / end) ** plot.slope, 2 * seconds]
        axes.loglog([start, end], guide, "k:", label=f"slope {plot.slope:g}")
    axes.set(xlabel=plot.x_label, ylabel="seconds")
    figure.legend(loc="outside right upper", frameon=False)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "ssr"}):
        figure.savefig(directory / plot.file, metadata={"Date": None})
