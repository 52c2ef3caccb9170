"""Draws the fleet with a query and its hits, beside its velocities and their axes."""

from typing import Any, NamedTuple, Optional, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from vpindex_load.catalog import Connection

from .ground import Vectors
from .scene import AHEAD, Scene

SAMPLE = 30_000
GREY, RED, BLACK = "#8d99a6", "#d1342f", "#1b1f24"
AXIS_COLOURS = ("#1f77b4", "#e58a00", "#2ca02c", "#9467bd", "#8c564b", "#e377c2", "#17becf",
                "#bcbd22")


class Tree(NamedTuple):
    partition: int
    angle: Optional[float]
    tau: Optional[float]
    entries: int
    pages: int
    height: int


def fetch(db: Connection, scene: Scene, tail: str, value: Any) -> tuple[Vectors, Vectors]:
    """Positions at the time of the query, and velocities."""
    rows = db.execute(f"""
        SELECT place[0], place[1], velocity[0], velocity[1]
        FROM fleet, vp_position(motion, %s) AS place, {scene.ground.velocity} AS velocity
        {tail}""", (scene.soon, value)).fetchall()
    pairs = np.array(rows, dtype=np.float64).reshape(-1, 4).view(np.complex128)
    return pairs[:, 0], pairs[:, 1]


def draw(db: Connection, scene: Scene, hits: Sequence[Any], trees: Sequence[Tree],
         unused: Sequence[float], title: str, path: str) -> None:
    unit = scene.ground.unit
    places, velocities = fetch(db, scene, "ORDER BY md5(id::text) LIMIT %s", SAMPLE)
    found, found_velocities = fetch(db, scene, "WHERE id = ANY (%s)", list(hits))
    # The close-up shows where the hits came from, unless that is very far.
    travel = np.abs(found_velocities).max(initial=0) * AHEAD.total_seconds()
    reach = min(max(2 * scene.radius, scene.radius + travel), 7 * scene.radius)
    near, _ = fetch(db, scene, f"WHERE motion && {scene.ground.circle}({scene.place}, "
                               f"{1.5 * reach}, %s)", scene.soon)

    figure = Figure(figsize=(13.5, 5), dpi=100, layout="constrained")
    figure.suptitle(title, parse_math=False)
    whole, close, speeds = figure.subplots(1, 3)
    draw_fleet(whole, scene, places)
    draw_query(close, scene, near, found, found_velocities, reach, unit)
    draw_velocities(speeds, velocities, trees, unused, unit)
    figure.savefig(path)


def square(axes: Axes, middle: complex, reach: float, labels: str, units: complex = 1 + 1j) -> None:
    """`units` holds the length of one step along each axis, in the unit of `reach`."""
    wide, high = reach / units.real, reach / units.imag
    axes.set(xlim=(middle.real - wide, middle.real + wide),
             ylim=(middle.imag - high, middle.imag + high), aspect=wide / high, xlabel=labels)
    axes.locator_params(nbins=5)
    axes.ticklabel_format(style="plain", useOffset=False)


def dot_size(count: int) -> float:
    return float(np.clip(20_000 / max(count, 1), 1.5, 14))


def draw_fleet(axes: Axes, scene: Scene, places: Vectors) -> None:
    ground = scene.ground
    places = ground.on_map(places, scene.centre)
    [query] = ground.on_map(np.array([scene.centre]), scene.centre)
    # A stray position must not shrink the rest to a dot.
    (west, east), (south, north) = (np.percentile(part, (1.5, 98.5))
                                    for part in (places.real, places.imag))
    middle = complex(west + east, south + north) / 2
    units = ground.map_units(middle)
    axes.scatter(places.real, places.imag, dot_size(len(places)), GREY, linewidths=0)
    axes.plot(query.real, query.imag, "s", color=RED, markersize=11, fillstyle="none",
              markeredgewidth=2, label="the query")
    square(axes, middle,
           0.62 * max((east - west) * units.real, (north - south) * units.imag, scene.radius),
           ground.map_label, units)
    axes.set_title(f"The fleet at {scene.soon:%H:%M:%S} UTC")
    axes.legend(loc="upper right")


def draw_query(axes: Axes, scene: Scene, near: Vectors, found: Vectors, velocities: Vectors,
               reach: float, unit: str) -> None:
    near, found = (scene.ground.offsets(places, scene.centre) for places in (near, found))
    size = 18 if len(found) < 100 else 7
    before = found - velocities * AHEAD.total_seconds()
    axes.scatter(near.real, near.imag, dot_size(len(near)), GREY, linewidths=0)
    axes.plot([before.real, found.real], [before.imag, found.imag], color=RED, linewidth=0.6,
              alpha=0.5)
    axes.scatter(before.real, before.imag, size, "white", edgecolors=RED, zorder=3,
                 label="where they are now")
    axes.scatter(found.real, found.imag, size, RED, zorder=4, label=f"{len(found)} hits")
    axes.add_patch(Circle((0, 0), scene.radius, fill=False, color=BLACK, zorder=5))
    square(axes, 0, 1.05 * reach, f"{unit} from the centre")
    axes.set_title(f"Within {scene.radius:,.0f} {unit}, a minute from now")
    axes.legend(loc="upper right")


def draw_velocities(axes: Axes, velocities: Vectors, trees: Sequence[Tree],
                    unused: Sequence[float], unit: str) -> None:
    reach = 1.2 * max(float(np.percentile(np.abs(velocities), 99.5)), 1)
    axes.scatter(velocities.real, velocities.imag, dot_size(len(velocities)), GREY, linewidths=0)
    total = max(sum(tree.entries for tree in trees), 1)
    found = [(tree.angle, tree.tau or 0, tree.entries) for tree in trees if tree.angle is not None]
    for (angle, tau, entries), colour in zip(found, AXIS_COLOURS):
        turn = np.exp(1j * np.radians(angle))
        line = 2 * reach * np.array([-1, 1]) * turn
        # A threshold that leaves no outliers would tint the whole panel.
        if tau < reach / 2:
            band = np.concatenate([line + 1j * turn * tau, line[::-1] - 1j * turn * tau])
            axes.fill(band.real, band.imag, color=colour, alpha=0.15, linewidth=0)
        axes.plot(line.real, line.imag, color=colour, linewidth=1,
                  label=f"{angle:.1f}°: {entries / total:.0%} of the fleet")
    for angle in unused:
        line = 2 * reach * np.array([-1, 1]) * np.exp(1j * np.radians(angle))
        axes.plot(line.real, line.imag, ":", color=BLACK, linewidth=1,
                  label=f"{angle:.1f}°, not used")
    square(axes, 0, reach, f"{unit}/s")
    axes.set_title("Velocities, and the axes found" if found
                   else "Velocities: no axis is worth a tree")
    if found or unused:
        axes.legend(loc="upper right")
