"""Writes a document as one HTML page that loads nothing and prints on A4."""

from functools import cache, partial
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from planengine import __version__
from planengine.document.drawing import BarDrawing, LineDrawing
from planengine.document.model import Document, said
from planengine.translation import Language, tr

_CONTENTS = tr("Contents")
_MADE_WITH = tr("Calculated with planengine")


def to_html(document: Document, language: Language = "en") -> str:
    return (
        _templates()
        .get_template("page.html")
        .render(document=document, language=language, say=partial(said, language=language))
    )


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
    environment.filters["kind"] = lambda block: type(block).__name__
    environment.globals.update(
        LineDrawing=LineDrawing,
        BarDrawing=BarDrawing,
        contents=_CONTENTS,
        limit_stroke=tr("A red stroke marks the limit."),
        made_with=_MADE_WITH,
        version=__version__,
    )
    return environment
