"""Counts the index pages that the posed queries read."""

from dataclasses import dataclass
from typing import Sequence

from .server import Session
from .trial import Table


@dataclass(frozen=True)
class Pages:
    """Means over the queries, summed over the trees."""

    leaves: float
    all: float
    candidates: float
    size: int  # bytes


def count_pages(session: Session, indexes: Sequence[str]) -> Pages:
    leaves, pages, candidates = map(float, session.rows("""
        SELECT sum(leaf_pages) / count, sum(leaf_pages + inner_pages) / count,
               sum(candidates) / count
        FROM (SELECT count(*)::float8 FROM queries) total, queries q,
             unnest(%s::text[]) name, vp_explain(name::regclass, q.region)
        GROUP BY count""", list(indexes))[0])
    return Pages(leaves, pages, candidates, sum(map(session.size, indexes)))


def pages_of(table: Table) -> Pages:
    return count_pages(table.session, table.indexes)


def pages_rebuilt(table: Table) -> Pages:
    """The same for a new index on the same rows."""
    table.session.run(table.contender.create_index("rebuilt", table.name))
    pages = count_pages(table.session, ["rebuilt"])
    table.session.run("DROP INDEX rebuilt")
    return pages


def layout(table: Table) -> str:
    """The trees' angles and thresholds, and their shares of the entries."""
    trees = [tree for index in table.indexes for tree in table.session.rows(
        "SELECT angle, tau, retired, entries FROM vp_index_stats(%s::regclass)", index)]
    entries = max(1, sum(tree[3] for tree in trees))
    return ", ".join(("rest" if angle is None else f"{angle:.0f}° τ {tau:.3g}")
                     + (" retired" if retired else "") + f" {count / entries:.0%}"
                     for angle, tau, retired, count in trees)
