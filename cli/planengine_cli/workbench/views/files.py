"""Files: what was read and what is missing, and the documents to download."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from nicegui import ui

from planengine.translation import tr, tr_n
from planengine_cli.workbench.jobs.files import DocumentKind, Download, as_read, download
from planengine_cli.workbench.views.parts import Bench, Panel, box, document, heading

_FORMATS = {".docx": "Word", ".xlsx": "Excel", ".html": tr("Web page")}
_DOCUMENTS: dict[DocumentKind, tuple[str, tuple[str, ...]]] = {
    "report": (tr("Remuneration report"), (".docx", ".xlsx", ".html")),
    "annex": (tr("The calculation, for the auditor"), (".docx", ".html")),
    "description": (tr("The plan in words"), (".docx", ".html")),
}


class FilesView:
    def __init__(self, bench: Bench) -> None:
        self.bench, self.session = bench, bench.session
        with box("view files", "main") as self.frame:
            with box("side scrolls"):
                self._build_downloads()
                bench.label(tr("Files in use"), "group")
                self.names = ui.label().classes("names")
                bench.label(tr("Save one of them, in Excel too, and every view follows."), "hint")
            with box("scrolls").props("tabindex=0"):
                heading(bench.say(tr("The inputs as they were read")))
                self.review = Panel(bench, bench.workers.quick, tr("Reading the files"))
        with self.review.body:
            self.as_read = document()

    def _build_downloads(self) -> None:
        bench = self.bench
        for kind, (title, suffixes) in _DOCUMENTS.items():
            bench.label(title, "group")
            with box("bar downloads"):
                for suffix in suffixes:
                    button = bench.button(_FORMATS[suffix], partial(self._download, kind, suffix))
                    button.props["aria-label"] = bench.say(tr("{}: {}", title, _FORMATS[suffix]))
        note = tr("These come from the saved files, without what you try or edit here.")
        bench.label(note, "hint")
        self.written = box()

    def refresh(self) -> None:
        assert self.session.survey
        files = {each.name for each in self.session.survey.files if each.is_file()}
        self.names.set_text("\n".join(sorted(files)))
        self.review.ask(partial(as_read, self.session.request()), self.as_read.set_content)

    def _download(self, kind: DocumentKind, suffix: str) -> None:
        session = self.session
        assert session.opened
        request = session.request(with_edits=False)
        request = replace(request, readings=session.opened.readings, members=session.opened.members)
        plan = session.plan or session.opened.path
        stems = {
            "report": tr("remuneration-report-{}", request.year),
            "annex": tr("calculation-{}", request.year),
            "description": plan.stem,
        }
        name = Path(self.bench.say(stems[kind]) + suffix)
        with self.written:  # a panel for each, so that a second download does not replace the first
            panel = Panel(self.bench, self.bench.workers.writing, tr("Writing the document"))
        panel.ask(partial(download, request, kind, name, plan), partial(self._hand_over, name))

    def _hand_over(self, name: Path, made: Download) -> None:
        ui.download.content(made.content, name.name)
        self.bench.label(tr("Downloaded: {}", name), "good")
        if made.missing:
            count = len(made.missing)
            told = tr_n("{} disclosure is missing:", "{} disclosures are missing:", count)
            with ui.expansion(self.bench.say(told)).props("dense").classes("missing"):
                for each in made.missing:
                    ui.label(each).classes("hint")
