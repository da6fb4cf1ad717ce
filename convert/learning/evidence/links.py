"""One-to-many links between numbered things, followed for a whole corpus at once."""

from collections.abc import Sequence
from typing import NamedTuple, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

Numbers: TypeAlias = NDArray[np.intp]
Weights: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]

NONE = -1
"""Stands where there is no number, as for the parent of a root."""


def numbers(items: Sequence[int]) -> Numbers:
    return np.array(items, dtype=np.intp)


def starts_of_runs(items: Numbers) -> Flags:
    """Which items differ from the one before."""
    starts = np.ones(len(items), dtype=bool)
    starts[1:] = items[1:] != items[:-1]
    return starts


class Links(NamedTuple):
    """Source `n` leads to `counts[n]` of the `targets`, from `starts[n]` on."""

    starts: Numbers
    counts: Numbers
    targets: Numbers

    @classmethod
    def to_one(cls, targets: Numbers) -> Self:
        """From the target of each source, which may be `NONE`."""
        return cls(np.arange(len(targets)), (targets != NONE).astype(np.intp), targets)

    @classmethod
    def of_pairs(cls, sources: Numbers, targets: Numbers, size: int) -> Self:
        counts = np.bincount(sources, minlength=size)
        return cls(np.cumsum(counts) - counts, counts, targets[np.argsort(sources, kind="stable")])

    @classmethod
    def of_lists(cls, lists: Sequence[Sequence[int]]) -> Self:
        counts = numbers([len(targets) for targets in lists])
        flat = numbers([target for targets in lists for target in targets])
        return cls(np.cumsum(counts) - counts, counts, flat)

    def follow(self, sources: Numbers) -> tuple[Numbers, Numbers]:
        """For each link from these sources: the source's place among them, and the target."""
        counts = self.counts[sources]
        places = np.arange(len(sources)).repeat(counts)
        shifts = self.starts[sources] - (counts.cumsum() - counts)
        return places, self.targets[np.arange(len(places)) + shifts[places]]

    def then(self, further: "Links") -> "Links":
        """One of these links, and then one of the others."""
        sources, between = self.follow(np.arange(len(self.counts)))
        places, targets = further.follow(between)
        return Links.of_pairs(sources[places], targets, len(self.counts))

    def repeated(self, at_least_once: bool = True) -> "Links":
        """Any number of these links in a row. They must not form a cycle."""
        sources = reached = np.arange(len(self.counts))
        rounds = [(sources, reached)]
        while len(reached):
            places, reached = self.follow(reached)
            sources = sources[places]
            rounds.append((sources, reached))
        if at_least_once:
            del rounds[0]
        all_sources, all_targets = zip(*rounds, strict=True)
        return Links.of_pairs(np.concatenate(all_sources), np.concatenate(all_targets), len(self.counts))


def family_links(parents: Numbers) -> dict[str, Links]:
    """The operators that trees and graphs share. Sisters are in the order of their numbers."""
    size = len(parents)
    attached = np.flatnonzero(parents != NONE)
    children = Links.of_pairs(parents[attached], attached, size)
    in_order = children.targets
    place, earlier, later = (np.zeros(size, dtype=np.intp) for _ in range(3))
    place[in_order] = np.arange(len(in_order))
    earlier[attached] = place[attached] - children.starts[parents[attached]]
    later[attached] = children.counts[parents[attached]] - earlier[attached] - 1
    leftwards = Links(len(in_order) - place, earlier, in_order[::-1])
    rightwards = Links(place + 1, later, in_order)
    has_children = np.minimum(children.counts, 1)
    return {
        ">": Links.to_one(parents),
        "<": children,
        "<,": Links(children.starts, has_children, in_order),
        "<-": Links(children.starts + children.counts - 1, has_children, in_order),
        "$--": leftwards,
        "$++": rightwards,
        "$-": leftwards._replace(counts=np.minimum(earlier, 1)),
        "$+": rightwards._replace(counts=np.minimum(later, 1)),
    }
