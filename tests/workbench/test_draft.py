"""How a text gets back to its file."""

import os

import pytest

from planengine import shipped
from planengine_cli.workbench.draft import Draft
from support import refusal


def edited(path, content):
    path.write_bytes(content)
    draft = Draft(path)
    draft.text += "b: ü\n"
    return draft


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("a:   ä # so\n".encode(), "a:   ä # so\nb: ü\n".encode()),
        ("a: ä\r\n".encode("utf-8-sig"), "a: ä\r\nb: ü\r\n".encode("utf-8-sig")),
        ("a: ä\r\n".encode("cp1252"), "a: ä\r\nb: ü\r\n".encode()),
        ("a: ä\r\n".encode("utf-16"), "a: ä\r\nb: ü\r\n".encode()),
    ],
)
def test_a_file_keeps_its_line_breaks(tmp_path, before, after):
    draft = edited(tmp_path / "plan.yaml", before)
    draft.save()
    assert (draft.path.read_bytes(), draft.is_edited) == (after, False)


def test_a_private_file_stays_private_and_a_link_a_link(tmp_path):
    file, link = tmp_path / "plan.yaml", tmp_path / "link.yaml"
    file.touch(mode=0o600)
    link.symlink_to(file)
    edited(link, b"a: 1\n").save()
    assert (link.is_symlink(), file.stat().st_mode & 0o777) == (True, 0o600)
    assert file.read_text(encoding="utf-8") == "a: 1\nb: ü\n"


def test_a_change_that_keeps_size_and_time_is_seen(tmp_path):
    draft = edited(tmp_path / "plan.yaml", b"a: 1\n")
    status = draft.path.stat()
    draft.path.write_bytes(b"a: 2\n")
    os.utime(draft.path, ns=(status.st_atime_ns, status.st_mtime_ns))
    assert "changed on disk" in refusal(draft.save)
    assert (draft.path.read_bytes(), draft.is_edited) == (b"a: 2\n", True)


def test_a_file_that_was_moved_away_is_not_put_back(tmp_path):
    draft = edited(tmp_path / "plan.yaml", b"a: 1\n")
    draft.path.unlink()
    assert "moved or deleted" in refusal(draft.save)
    assert not draft.path.exists()


def test_a_read_only_file_is_left_alone(tmp_path):
    draft = edited(tmp_path / "plan.yaml", b"a: 1\n")
    draft.path.chmod(0o444)
    assert "read-only" in refusal(draft.save)


def test_a_shipped_plan_is_not_saved():
    assert "stays as it is" in refusal(Draft(shipped.complete_plans()["manz-2021"]).save)


@pytest.mark.parametrize("name", ["", "..", "../a", "a/b", "a\\b", "/tmp/a", "C:a", ".hidden"])
def test_a_copy_goes_nowhere_but_beside_the_plan(tmp_path, name):
    draft = edited(tmp_path / "plan.yaml", b"a: 1\n")
    assert "cannot be a file's name" in refusal(draft.save_as, name)
