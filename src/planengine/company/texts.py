"""What § 162 AktG asks a company to say in its own words."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from planengine.compiler.texts import text
from planengine.errors import refuse
from planengine.files.dates import read_year
from planengine.files.nodes import NOT_AVAILABLE, MapNode, Scalar, as_scalar
from planengine.translation import in_each_language, tr

EVERY_YEAR = "every_year"
_WORDS_FOR_NONE = ("none", "no", "not applicable", "keine", "nein", "entfällt", "nicht zutreffend")
_PLACEHOLDERS = {"", "todo", "xxx", "...", "…", "?", *NOT_AVAILABLE}

# What the report says where a company writes just 'none'.
IF_NONE = {
    "group_pay": tr("No member was paid by another company of the group."),
    "share_changes": tr("The terms of shares and options were not changed."),
    "clawback": tr("No variable pay was reclaimed."),
    "deviations": tr("There was no deviation from the remuneration system."),
    "third_parties": tr("No third party promised or granted a member benefits for the office."),
    "early_end": tr(
        "Nothing is promised for an early end beyond what the system provides, and no promise was"
        " changed in the year."
    ),
    "pensions": tr("No benefits are promised for the regular end of office."),
    "leavers": tr("Those who left in the year were promised nothing beyond the amounts shown."),
    "former_members": tr("No further pay was granted or owed to former members."),
}


@dataclass(frozen=True)
class Texts:
    """A text stands under its year, so that last year's is never printed unseen."""

    by_year: Mapping[int | str, Mapping[str, str]] = field(default_factory=dict)

    def get(self, year: int, topic: str) -> str:
        own = self.by_year.get(year, {}).get(topic)
        return own or self.by_year.get(EVERY_YEAR, {}).get(topic, "")

    @property
    def years(self) -> list[int]:
        return [each for each in self.by_year if isinstance(each, int)]

    def says_none(self, year: int, topic: str) -> bool:
        return self.get(year, topic) is IF_NONE[topic]


def read_texts(node: MapNode) -> Texts:
    by_year: dict[int | str, dict[str, str]] = {}
    for key in node.keys.values():
        when = key.text if key.text == EVERY_YEAR else read_year(key)
        if when in by_year:
            raise refuse(tr("the year {} stands twice", when), key.place, tr("Merge the two."))
        texts = node.map(key.text)
        by_year[when] = {topic: _text(texts, topic) for topic in texts.keys}
    return Texts(by_year)


def _text(node: MapNode, topic: str) -> str:
    """Empty for a placeholder, which leaves the item missing."""
    written = text(node, topic)
    given = node[topic]
    scalars = list(given.values.values()) if isinstance(given, MapNode) else [given]
    for each in scalars:
        _refuse_cut_off(as_scalar(each))
    versions = {each.lower().rstrip(".") for each in in_each_language(written)}
    if versions & _PLACEHOLDERS:
        return ""
    if not versions <= set(_WORDS_FOR_NONE):
        return written
    if topic not in IF_NONE:
        message = tr("'{}' cannot be answered with '{}'", topic, written)
        raise refuse(message, node[topic].place, tr("Write a sentence, or remove the entry."))
    return IF_NONE[topic]


def _refuse_cut_off(written: Scalar) -> None:
    """In YAML, 'item #6 passed' is 'item' and a comment."""
    if written.text.strip() and re.search(rf"{re.escape(written.text)} #\S", written.place.text):
        message = tr("the text ends at the #, which starts a comment")
        raise refuse(message, written.place, tr("Put the whole text in quotes."))
