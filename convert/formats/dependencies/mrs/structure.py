"""An MRS as it is written: predications, their variables, and the constraints on handles."""

from dataclasses import dataclass, field

OWN_ROLE = "ARG0"
RESTRICTION = "RSTR"


def sort_of(variable: str) -> str:
    """`x` for `x12`."""
    return variable.rstrip("0123456789")


@dataclass(eq=False)
class Predication:
    predicate: str
    handle: str
    span: tuple[int, int] | None
    """Its characters in the sentence."""
    arguments: dict[str, str] = field(default_factory=dict)
    """The variable in each role."""
    constant: str | None = None

    @property
    def variable(self) -> str | None:
        """Its own, or the one that it binds."""
        return self.arguments.get(OWN_ROLE)

    @property
    def is_quantifier(self) -> bool:
        return RESTRICTION in self.arguments

    @property
    def is_surface(self) -> bool:
        """Whether a word of the sentence names it."""
        return self.predicate.startswith("_")


@dataclass
class Mrs:
    text: str = ""
    top: str | None = None
    index: str | None = None
    predications: list[Predication] = field(default_factory=list)
    properties: dict[str, dict[str, str]] = field(default_factory=dict)
    """Those of each variable."""
    outscoped: dict[str, str] = field(default_factory=dict)
    """The handle that each hole is constrained to."""
