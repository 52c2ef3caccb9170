"""The main figures as Markdown tables."""

from typing import Sequence

from ..report import cell, print_table
from .plots import BARS, CURVES, MEASURES, shown
from .results import Figure, series

# The greatest gains that the paper's text gives, in pages and in time.
PAPER = {("data", "Bx"): (3.8, None),
         ("objects", "TPR*"): (1.8, 1.9), ("objects", "Bx"): (3.4, 2.8),
         ("speed", "TPR*"): (2.0, 2.1), ("speed", "Bx"): (3.4, 2.8),
         ("radius", "TPR*"): (3.6, 3.8), ("radius", "Bx"): (3.5, 2.8),
         ("updates", "TPR*"): (1.7, 1.9)}


def gains(figures: Sequence[Figure], experiment: str, tree: str, measure: str) -> str:
    found = series(figures, experiment, measure)
    ratios = [plain / max(found[f"{tree}(VP)"][x], 1e-9) for x, plain in found[tree].items()]
    return " to ".join(dict.fromkeys([cell(min(ratios)), cell(max(ratios))]))


def print_summary(figures: Sequence[Figure]) -> None:
    done = {figure.experiment for figure in figures}
    compared = {}
    for name, (title, experiment, measures) in BARS.items():
        if experiment not in done:
            continue
        for measure in measures + ["mb"] * (name == "buffers"):
            found = shown(figures, experiment, measure)
            print_table(f"{title}: {MEASURES.get(measure, 'index size, MB')}", ["Data", *found],
                        [[x, *(values[x] for values in found.values())]
                         for x in next(iter(found.values()))])
        if name != "analyzer":
            compared[name] = title, experiment, measures
    compared.update({name: (title, name, ["pages", "us"])
                     for name, (title, _) in CURVES.items() if name in done})
    print_table("Gain from partitioning: unpartitioned over partitioned",
                ["Experiment", "Tree", "Pages", "Time", "Paper, pages", "Paper, time"],
                [[title, tree, *(gains(figures, experiment, tree, m) for m in measures),
                  *(gain and f"{gain:.1f}" for gain in PAPER.get((name, tree), (None, None)))]
                 for name, (title, experiment, measures) in compared.items()
                 for tree in ("TPR*", "Bx")])
