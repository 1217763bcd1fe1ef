"""Writes a document as HTML: a page that loads nothing and prints on A4, or part of a page."""

import json
from collections.abc import Iterable
from functools import cache, partial
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from planengine import __version__
from planengine.document.drawing import BarDrawing, LineDrawing
from planengine.document.model import Document, PlanLine, Section, StepsOf, said
from planengine.translation import Language, tr

_CONTENTS = tr("Contents")
_MADE_WITH = tr("Calculated with planengine")


def to_html(document: Document, language: Language = "en") -> str:
    return _filled("page.html", language, document=document, shows_links=False)


def to_fragment(sections: Iterable[Section], language: Language) -> str:
    """HTML to put into an element of the class `document`. The page around it follows its links."""
    return _filled("sections.html", language, sections=sections, shows_links=True)


def fragment_style() -> str:
    return _templates().get_template("sections.css").render()


def _filled(template: str, language: Language, **values: object) -> str:
    say = partial(said, language=language)
    return _templates().get_template(template).render(values, language=language, say=say)


def _class_name(block: object) -> str:
    return type(block).__name__


def _link_as_json(link: StepsOf | PlanLine) -> str:
    return json.dumps(vars(link))


def _line_words(number: int) -> str:
    return tr("line {}", number)


def _last_index(items: list[str], wanted: str) -> int | None:
    return max((index for index, each in enumerate(items) if each == wanted), default=None)


@cache
def _templates() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["kind"] = _class_name
    environment.filters["as_json"] = _link_as_json
    environment.filters["last_index"] = _last_index
    environment.globals.update(
        LineDrawing=LineDrawing,
        BarDrawing=BarDrawing,
        contents=_CONTENTS,
        limit_stroke=tr("A red stroke marks the limit."),
        line_words=_line_words,
        made_with=_MADE_WITH,
        version=__version__,
    )
    return environment
