"""One PNG file for each experiment."""

from pathlib import Path
from typing import Any, Sequence

import numpy as np
from matplotlib import figure, ticker

from .plan import BEST_PEER, CHOSEN, OUTSIDE
from .results import Figure, read_csv, series

# Okabe and Ito's colours. A tree keeps its hue, and is drawn strong when partitioned.
STYLES = {"TPR*": ("#56B4E9", "o", "--"), "TPR*(VP)": ("#0072B2", "o", "-"),
          "Bx": ("#E69F00", "s", "--"), "Bx(VP)": ("#D55E00", "s", "-"),
          BEST_PEER: ("#666666", "^", ":"), "GiST": ("#666666", "^", ":"),
          "SP-GiST": ("#BBBBBB", "v", ":"), OUTSIDE: ("#009E73", "D", "-."),
          "analyzer": ("#009E73", "", "")}
MEASURES = {"pages": "Index pages a query", "us": "µs a query",
            "misses": "Index pages a query not in shared buffers",
            "update_pages": "Index pages an update", "update_us": "µs an update, with VACUUM",
            "analyzer_ms": "ms for 10,000 samples"}
AHEAD = "Seconds ahead"
CURVES = {"objects": ("Number of objects", "Objects"), "speed": ("Top speed", "m/s"),
          "radius": ("Radius of the circle", "Metres"), "slice": ("Predictive time", AHEAD),
          "rectangle": ("Squares of 1,000 m", AHEAD),
          "interval": ("Time-interval queries, from now", AHEAD),
          "moving": ("Moving circles, from now", AHEAD)}
BARS = {"data": ("Data sets", "data", ["pages", "us"]),
        "updates": ("Updates", "data", ["update_pages", "update_us"]),
        "analyzer": ("The velocity analyzer, two axes", "data", ["analyzer_ms"]),
        "buffers": ("Indexes several times larger than shared buffers", "buffers",
                    ["misses", "us"])}


def sheet(title: str, columns: int, **sharing: bool) -> tuple[Any, Any]:
    page = figure.Figure(figsize=(max(6.5, 5 * columns), 3.9), layout="constrained")
    page.suptitle(title)
    panels = page.subplots(1, columns, squeeze=False, **sharing)[0]
    for panel in panels:
        panel.spines[["top", "right"]].set_visible(False)
        panel.grid(axis="y", alpha=0.3)
        panel.set_axisbelow(True)
    return page, panels


def logarithmic(axis: Any) -> None:
    axis.axes.set(**{f"{axis.axis_name}scale": "log"})
    axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))
    axis.set_major_formatter(lambda value, _: f"{value:,g}")
    axis.set_minor_formatter(ticker.NullFormatter())


def legend(panel: Any, *others: Any) -> None:
    """Beside the last panel, where it hides nothing."""
    entries = {label: handle for each in (panel, *others)
               for handle, label in zip(*each.get_legend_handles_labels())}
    panel.legend(entries.values(), entries, loc="center left", bbox_to_anchor=(1, 0.5),
                 frameon=False)


def shown(figures: Sequence[Figure], experiment: str, measure: str) -> dict[str, dict[str, float]]:
    found = series(figures, experiment, measure)
    hidden = ("GiST", "SP-GiST") if BEST_PEER in found else ()
    return {method: values for method, values in found.items() if method not in hidden}


def curve(panel: Any, method: str, values: dict[str, float]) -> None:
    colour, marker, line = STYLES[method]
    panel.plot(*zip(*sorted((float(x), y) for x, y in values.items())), color=colour,
               marker=marker, linestyle=line, markersize=4, label=method)


def curves(figures: Sequence[Figure], experiment: str) -> Any:
    title, unit = CURVES[experiment]
    page, panels = sheet(title, 2)
    for panel, measure in zip(panels, ("pages", "us")):
        for method, values in shown(figures, experiment, measure).items():
            curve(panel, method, values)
        logarithmic(panel.yaxis)
        panel.locator_params(axis="x", nbins=6)
        panel.xaxis.set_major_formatter("{x:,.0f}")
        panel.set(xlabel=unit, ylabel=MEASURES[measure])
    legend(panels[-1])
    return page


def bars(figures: Sequence[Figure], name: str) -> Any:
    title, experiment, measures = BARS[name]
    page, panels = sheet(title, len(measures))
    for panel, measure in zip(panels, measures):
        methods = shown(figures, experiment, measure)
        names = list(next(iter(methods.values())))
        width = 0.8 / len(methods)
        for i, (method, values) in enumerate(methods.items()):
            drawn = panel.bar(np.arange(len(names)) - 0.4 + (i + 0.5) * width,
                              [values[x] for x in names], width, color=STYLES[method][0],
                              label=method)
            if len(names) == 1 or len(methods) == 1:
                panel.bar_label(drawn, fmt="%.1f")
        panel.set_xticks(range(len(names)), [x.replace("_", " ") for x in names], rotation=30,
                         ha="right", rotation_mode="anchor")
        panel.set_ylabel(MEASURES[measure])
        if name == "data":
            logarithmic(panel.yaxis)
    if len(methods) > 1:
        legend(panels[-1])
    return page


def thresholds(figures: Sequence[Figure], experiments: Sequence[str]) -> Any:
    page, panels = sheet("Fixed τ against the chosen one, with two axes", len(experiments))
    for panel, experiment in zip(panels, experiments):
        for method, values in series(figures, experiment, "pages").items():
            panel.axhline(values.pop(CHOSEN), color=STYLES[method][0], linestyle=":",
                          label=f"{method}, chosen τ")
            curve(panel, method, values)
        logarithmic(panel.xaxis)
        panel.set(title=experiment.partition("-")[2], xlabel="τ, m/s", ylabel=MEASURES["pages"],
                  ylim=(0, panel.get_ylim()[1] * 1.05))
    legend(panels[-1])
    return page


def growth(path: Path) -> Any:
    page, panels = sheet("How fast each leaf's bound grows", 2, sharex=True, sharey=True)
    leaves = read_csv(path)
    for panel, method, unaligned, colour in zip(panels, ("TPR*", "TPR*(VP)"),
                                                ("one tree", "outliers"), ("#009E73", "#444444")):
        ours = [leaf for leaf in leaves if leaf[0] == method]
        for angle in sorted({leaf[2] for leaf in ours}):
            along, across = np.array([leaf[4:] for leaf in ours if leaf[2] == angle], float).T
            panel.scatter(along, across, s=16, alpha=0.6, linewidths=0,
                          color=None if angle else colour,
                          label=f"axis at {float(angle):.0f}°" if angle else unaligned)
        area = np.mean([float(leaf[4]) * float(leaf[5]) for leaf in ours])
        panel.set(title=f"{method}: mean product {area:,.0f} m²/s²",
                  xlabel="Along the axis (or x), m/s")
    panels[0].set_ylabel("Across the axis (or y), m/s")
    legend(panels[1], panels[0])
    return page


def draw(figures: Sequence[Figure], bounds: Path, folder: Path) -> list[str]:
    """Draws whatever has been measured, and returns the files' names."""
    done = list(dict.fromkeys(each.experiment for each in figures))
    pages = {name: curves(figures, name) for name in CURVES if name in done}
    pages.update({name: bars(figures, name) for name in BARS if BARS[name][1] in done})
    if taus := [name for name in done if name.startswith("tau-")]:
        pages["tau"] = thresholds(figures, taus)
    if bounds.exists():
        pages["bounds"] = growth(bounds)
    for name, page in pages.items():
        page.savefig(folder / f"{name}.png", dpi=100)
    return [f"{name}.png" for name in pages]
