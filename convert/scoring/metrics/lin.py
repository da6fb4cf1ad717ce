"""Lin's (1995) error count: the words whose head is known in the key, and is another in the answer."""

from convert.model.scheme import Scheme
from convert.scoring.alignment import Pair
from convert.scoring.counting import Counts, Figures, Tally
from convert.scoring.metrics.attachment import Attachment
from convert.scoring.metrics.base import Options


class ErrorCount(Attachment):
    name = "lin"
    accepts = ("punctuation", "only")
    headline = ("errors", "uas")

    def __init__(self, options: Options, scheme: Scheme | None) -> None:
        super().__init__(options._replace(labelled=False, subtypes=True), scheme)

    def compare(self, pair: Pair) -> Tally:
        tally = super().compare(pair)
        tally.loss = len(tally.missing)
        return tally

    def figures(self, counts: Counts) -> Figures:
        figures = super().figures(counts)
        del figures["las"]
        return {"errors": counts["gold"] - counts["paired"], **figures}
