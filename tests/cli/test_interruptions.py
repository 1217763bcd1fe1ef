"""A full disk and Ctrl-C end without a traceback."""

import subprocess
import sys
from pathlib import Path

import pytest

# Raises what Ctrl-C raises, at the moment when the first library is imported.
INTERRUPTED = """
import sys
class Interrupt:
    def find_spec(self, name, *_):
        if name in ("typer", "planengine"):
            raise KeyboardInterrupt
sys.meta_path.insert(0, Interrupt())
from planengine_cli.main import main
main(["plans"])
"""


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
@pytest.mark.parametrize("format_", ["table", "json"])
def test_output_to_a_full_disk(format_):
    command = [sys.executable, "-m", "planengine_cli", "run", "rational-2024", "--example"]
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([*command, "--format", format_], stdout=full, stderr=subprocess.PIPE)
    assert done.returncode == 2
    assert done.stderr.decode().strip() == "the output is incomplete: no space is left on the disk"


def test_ctrl_c_during_start_up():
    done = subprocess.run([sys.executable, "-c", INTERRUPTED], capture_output=True)
    assert (done.returncode, done.stderr) == (130, b"")
