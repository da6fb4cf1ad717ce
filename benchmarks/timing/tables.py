"""The results, as the Markdown tables of docs/reference/performance.md."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from timing.measuring import Run

_PEERS = ("Work", "Seconds", "MB", "Peer", "Its seconds", "Its MB", "Times as fast", "Target")
_ALONE = ("Work", "Seconds", "MB", "Target")


class Peer(NamedTuple):
    name: str
    run: Run
    target: float | None
    """How many times as fast we want to be."""


class Tables:
    def __init__(self) -> None:
        self._with_peers: list[Sequence[str]] = []
        self._alone: list[Sequence[str]] = []
        self.remarks: list[str] = []
        self.missed = False

    def add_with_peers(self, work: str, ours: Run, peers: Sequence[Peer]) -> None:
        if not peers:
            self.add(work, ours)
        start = (work, *_cost(ours))
        for peer in peers:
            ratio = peer.run.seconds / ours.seconds
            target = self._target(f"{peer.target:g}", ratio >= peer.target) if peer.target else ""
            self._with_peers.append((*start, peer.name, *_cost(peer.run), f"{ratio:.2f}", target))
            start = ("", "", "")

    def add(self, work: str, ours: Run, target: str = "", met: bool = True) -> None:
        self._alone.append((work, *_cost(ours), self._target(target, met)))

    def _target(self, text: str, met: bool) -> str:
        self.missed |= not met
        return text if met else f"{text}: missed"

    def lines(self) -> Iterator[str]:
        for heading, rows in ((_PEERS, self._with_peers), (_ALONE, self._alone)):
            if rows:
                yield from ("", _row(heading), "|---" * len(heading) + "|", *map(_row, rows))
        for remark in self.remarks:
            yield from ("", remark)


def _cost(run: Run) -> tuple[str, str]:
    digits = 2 if run.seconds < 10 else 1
    return f"{run.seconds:.{digits}f}", f"{run.megabytes:,.0f}"


def _row(cells: Sequence[str]) -> str:
    return "| " + " | ".join(cells) + " |"
