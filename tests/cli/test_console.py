"""No command fails on what it prints."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from support.grading import hand_in
from support.sheets import SHEETS, blank
from typer.testing import CliRunner

from prognose_edu.cli.app import app


@pytest.mark.parametrize(
    ("encoding", "shown"),
    [
        ("utf-8", "Łucja Müß".encode()),
        ("cp1252", b"\\u0141ucja M\xfc\xdf"),
        ("ascii", b"\\u0141ucja M\\xfc\\xdf"),
    ],
)
def test_a_name_is_printed_as_well_as_the_encoding_allows(tmp_path, encoding, shown):
    hand_in(tmp_path / "Łucja Müß.ipynb", blank(SHEETS[0]))
    runner = CliRunner(charset=encoding)
    listed = runner.invoke(app, ["grade", str(tmp_path), "--dry-run"])
    assert listed.exit_code == 0 and shown in listed.stdout_bytes
    refused = runner.invoke(app, ["Łucja Müß"])  # rich prints this
    assert refused.exit_code == 2 and shown in refused.stderr_bytes


@pytest.mark.parametrize("command", ["", *(c.callback.__name__ for c in app.registered_commands)])
def test_help_in_ascii(command):
    result = CliRunner(charset="ascii").invoke(app, [*command.split(), "--help"])
    assert result.exit_code == 0 and b"Usage" in result.stdout_bytes


@pytest.mark.skipif(sys.platform != "linux", reason="needs a name that is not Unicode")
def test_a_lone_surrogate_is_escaped(tmp_path):
    result = CliRunner().invoke(app, ["init", str(tmp_path / "M\udcfcller")])
    assert result.exit_code == 0 and "M\\udcfcller: " in result.stdout


def say_then_write(output, file):
    """A command that prints before it writes its results, as `grade` does."""
    code = f"""
from prognose_edu.cli import say
from prognose_edu.cli.app import app

@app.command()
def work():
    say("one", "two")
    open({str(file)!r}, "w").close()

app(["work"])
"""
    done = subprocess.run([sys.executable, "-c", code], stdout=output, stderr=subprocess.PIPE)
    return done.returncode, done.stderr.decode(), file.exists()


def test_a_closed_pipe_costs_no_results(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "wb") as pipe:
        assert say_then_write(pipe, tmp_path / "results") == (0, "", True)


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_a_full_disk_is_reported_after_the_work_is_done(tmp_path):
    with Path("/dev/full").open("wb") as full:
        code, said, written = say_then_write(full, tmp_path / "results")
    assert (code, written) == (1, True)
    assert said.startswith("Error: Not all of the output could be printed: [Errno 28]")
