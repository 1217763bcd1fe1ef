import pytest

from planengine.files.safety import inert, printable
from planengine.files.text import read_text, write_atomically, write_new
from support import refusal


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_break", ["\n", "\r\n", "\r"])
def test_encodings_and_line_breaks(encoding, line_break, tmp_path):
    (tmp_path / "f").write_bytes(f"Bezüge{line_break}5 €".encode(encoding))
    assert read_text(tmp_path / "f", 1000) == "Bezüge\n5 €"


def test_what_is_not_text_is_refused(tmp_path):
    (tmp_path / "f").write_bytes(b"%PDF-1.7 and then \x00\x81")
    assert "not a text file" in refusal(read_text, tmp_path / "f", 1000)
    assert "no such file" in refusal(read_text, tmp_path, 1000)


def test_a_failed_write_leaves_no_draft(tmp_path):
    (tmp_path / "taken").mkdir()
    assert "cannot be written" in refusal(write_atomically, tmp_path / "taken", b"x")
    assert [path.name for path in tmp_path.iterdir()] == ["taken"]


def test_new_files_are_written_all_or_none(tmp_path):
    (tmp_path / "sub").write_text("a file where a folder should be")
    assert "Nothing was written" in refusal(write_new, tmp_path, {"a": b"1", "sub/b": b"2"})
    assert [path.name for path in tmp_path.iterdir()] == ["sub"]


def test_a_link_to_nowhere_is_not_written_through(tmp_path):
    (tmp_path / "a").symlink_to(tmp_path / "elsewhere")
    assert "exists already" in refusal(write_new, tmp_path, {"a": b"1"})
    assert not (tmp_path / "elsewhere").exists()


def test_users_text_stays_text():
    assert printable("a\x1b[31m\u202eb") == "a\ufffd[31m\ufffdb"
    assert [inert(text) for text in ("=1+1", " @x", "plain")] == ["'=1+1", "' @x", "plain"]
