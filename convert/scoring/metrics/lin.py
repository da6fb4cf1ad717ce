"""Lin's (1995) error count: the words whose head is known in the key, and is another in the answer."""

from convert.model.graph import Graph
from convert.model.scheme import Scheme
from convert.scoring.counting import Counts, Figures, Options, Tally
from convert.scoring.metrics.attachment import Attachment


class ErrorCount(Attachment):
    name = "lin"
    accepts = ("punctuation", "only")
    headline = ("errors", "uas")

    def __init__(self, options: Options, scheme: Scheme | None) -> None:
        super().__init__(options._replace(labelled=False, subtypes=True), scheme)

    def compare(self, gold: Graph, test: Graph) -> Tally:
        tally = super().compare(gold, test)
        tally.loss = len(tally.missing)
        return tally

    def figures(self, counts: Counts) -> Figures:
        figures = super().figures(counts)
        del figures["las"]
        return {"errors": counts["gold"] - counts["paired"], **figures}
