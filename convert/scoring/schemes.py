"""Finding the scheme in which the sides meet, and starting them towards it."""

from collections.abc import Sequence
from typing import NamedTuple

from convert.bundled import rule_set_names, rules_folder
from convert.formats.base import Note, Record
from convert.formats.comments import read_header
from convert.formats.dependencies.grs.depbank import has_relations
from convert.model.errors import Place, RuleError, UsageError
from convert.model.graph import Graph
from convert.model.scheme import Scheme
from convert.ruleset import RuleSet, load, pipeline_of
from convert.scoring.loading import DEFAULT_SCHEME, bundled_scheme
from convert.scoring.sides import SCHEME_FORMATS, Side


class RuleSets(NamedTuple):
    """In the order in which they apply."""

    rules: RuleSet | None = None
    map_test: RuleSet | None = None
    map: RuleSet | None = None


class _Claim(NamedTuple):
    claimant: str
    scheme: Scheme


def start_sides(sides: Sequence[Side], used: RuleSets, note: Note) -> Scheme | None:
    """Start the gold side and then the test sides. Return the scheme in which they meet, if one is known."""
    gold, *tests = sides
    named = [
        rule_set.scheme for rule_set in (used.map_test, used.rules, used.map) if rule_set and rule_set.scheme
    ]
    own = {side: _own_scheme(side, named, note) for side in sides}
    claims = _claims(used, own)
    if not used.map:
        _check_agreement(claims)
    shared = claims[0].scheme if claims else None
    meets_grs = is_gr(shared) if shared else any(side.format == "gr" for side in tests)
    if meets_grs and not used.map and _is_extended_depbank(gold):
        gold.read_as("depbank")
    for side in sides:
        scheme = own[side]
        if side.format in SCHEME_FORMATS and not scheme:
            scheme = shared or next(filter(is_gr, named), None) or bundled_scheme(DEFAULT_SCHEME)
        mappings = [used.map_test, used.map] if side in tests else [used.map]
        converter = pipeline_of(used.rules) if used.rules else None
        side.start(scheme, converter, [pipeline_of(mapping) for mapping in mappings if mapping])
    return (used.map and used.map.scheme) or shared or _scheme_in_headers(sides, note)


def is_gr(scheme: Scheme) -> bool:
    return scheme.setting("output") == "gr" or any(len(kind.slots) > 2 for kind in scheme.relations.values())


def is_same_scheme(one: Scheme, other: Scheme) -> bool:
    """By its name, or because nothing but its name differs."""
    if one.name == other.name:
        return True
    return (one.is_tree, one.relations, one.settings) == (other.is_tree, other.relations, other.settings)


def _claims(used: RuleSets, own: dict[Side, Scheme | None]) -> list[_Claim]:
    """Who says what scheme the sides are in, before a mapping of both. The rules come first."""
    claims = []
    for rule_set in (used.map_test, used.rules):
        if rule_set and rule_set.scheme:
            claims.append(_Claim(rule_set.name, rule_set.scheme))
            break
    for side, scheme in own.items():
        is_mapped_alone = used.map_test and side.role != "gold"
        if scheme and not is_mapped_alone:
            claims.append(_Claim(f"the {side.role} side", scheme))
    return claims


def _is_extended_depbank(side: Side) -> bool:
    return side.format == "parc" and isinstance(side.first, Record) and has_relations(side.first)


def _check_agreement(claims: list[_Claim]) -> None:
    for claim in claims[1:]:
        first = claims[0]
        if not is_same_scheme(first.scheme, claim.scheme):
            cause = (
                f"{first.claimant} has the scheme {first.scheme.name}, "
                f"but {claim.claimant} has {claim.scheme.name}"
            )
            raise UsageError(cause, hint="bring the test side to the gold scheme with --map-test")


def _own_scheme(side: Side, known: Sequence[Scheme], note: Note) -> Scheme | None:
    """The scheme that a GR file says it was written under, or that given graphs carry."""
    first = side.first
    if isinstance(first, Graph):
        return first.scheme
    if not (isinstance(first, Record) and first.format == "gr"):
        return None
    header = _header(side)
    if "scheme" in header:
        name = header["scheme"]
        if found := next((scheme for scheme in known if scheme.name == name), None) or bundled_scheme(name):
            return found
        cause = f"the file was written under the scheme '{name}'"
        raise UsageError(cause, Place(first.file), "name a rule set with that scheme, with --rules")
    scheme = _writers_scheme(side, note)
    if (writer := header.get("rules")) and not (scheme or known):
        note(f"{first.file}: written by '{writer}'; if its scheme is not {DEFAULT_SCHEME}, use --rules")
    return scheme


def _header(side: Side) -> dict[str, str]:
    return read_header(side.first.text.split("\n")) if isinstance(side.first, Record) else {}


def _writers_scheme(side: Side, note: Note) -> Scheme | None:
    """The scheme of the bundled rule set that the file's header names."""
    header = _header(side)
    if (name := header.get("rules", "")) not in rule_set_names():
        return None
    try:
        return load(rules_folder() / name, header.get("variants", "").split()).scheme
    except (RuleError, UsageError) as error:
        note(f"the {side.role} side was written by {name}, whose scheme is not used: {error.cause}")
        return None


def _scheme_in_headers(sides: Sequence[Side], note: Note) -> Scheme | None:
    """Plain dependencies can be scored without a scheme, so a disagreement is only noted."""
    plain = [side for side in sides if side.format != "gr" and not side.mapped]
    found = {scheme.name: scheme for side in plain if (scheme := _writers_scheme(side, note))}
    if len(found) > 1:
        note(f"the sides were written under different schemes: {' and '.join(found)}")
        return None
    return next(iter(found.values()), None)
