"""Threads, parts and journals."""

import re
import subprocess

import pytest
from checker.certificates import all_cases, question, run, write

from running import ROOT

TRUE, FALSE = question(9, 4, snake=True, at_least=29), question(9, 4, snake=True, at_least=28)


@pytest.fixture
def folder(tmp_path):
    return write(tmp_path, TRUE, all_cases(TRUE))


def nodes(done):
    return int(re.search(r"(\d+) nodes", done.stdout)[1])


def test_threads_and_parts_share_the_same_tree(program, folder):
    whole = run(program, folder)
    assert whole.returncode == 0
    assert run(program, folder, threads=3).stdout == whole.stdout
    parts = [run(program, folder, "--part", f"{i}/3") for i in (1, 2, 3)]
    assert all(part.returncode == 3 and part.stdout.startswith("PART VALID") for part in parts)
    assert all("Theorem" not in part.stdout and nodes(part) > 0 for part in parts)
    assert sum(map(nodes, parts)) == nodes(whole)


def test_some_part_finds_the_code(program, folder):
    write(folder, FALSE)
    assert 1 in {run(program, folder, "--part", f"{i}/3", threads=2).returncode for i in (1, 2, 3)}


def test_progress_ends_with_every_piece(program, folder):
    lines = [text.split() for text in run(program, folder, "--progress").stderr.splitlines()]
    assert lines[0][:2] == ["progress", "0"]
    assert lines[-1] == ["progress", lines[0][2], lines[0][2]]


def test_a_journal_resumes_wherever_it_was_cut(program, folder):
    journal = folder / "journal"
    whole = run(program, folder, "--journal", journal)
    text = journal.read_text()
    for size in (0, 30, text.index("piece") + 8, len(text) // 2, len(text) - 3, len(text)):
        journal.write_text(text[:size])
        done = run(program, folder, "--journal", journal, "--progress")
        assert done.stdout == whole.stdout
        assert int(done.stderr.split()[1]) == text[:size].count("done")
        assert journal.read_text().count("done\n") == text.count("done\n")


def test_parts_can_fill_one_journal(program, folder):
    journal = folder / "journal"
    for part in ("1/2", "2/2"):
        run(program, folder, "--journal", journal, "--part", part)
    done = run(program, folder, "--journal", journal, "--progress")
    assert done.returncode == 0
    assert done.stderr.split()[1] == done.stderr.split()[2]


def test_a_rejection_is_not_noted_as_done(program, folder):
    write(folder, FALSE)
    for _ in range(3):
        assert run(program, folder, "--journal", folder / "journal", threads=2).returncode == 1


@pytest.mark.parametrize("change", ["claim", "cases", "version", "file"])
def test_a_journal_serves_one_certificate_and_version(program, folder, change):
    journal = folder / "journal"
    run(program, folder, "--journal", journal)
    if change == "claim":
        write(folder, FALSE)
    elif change == "cases":
        write(folder, TRUE, [*all_cases(TRUE), "origin 0"])
    elif change == "version":
        journal.write_text(journal.read_text().replace("journal ", "journal 0", 1))
    else:
        journal.write_text("Something else.")
    before = journal.read_text()
    done = run(program, folder, "--journal", journal)
    assert done.returncode == 2
    assert done.stdout.startswith("STOPPED")
    assert journal.read_text() == before


@pytest.mark.parametrize(
    "options",
    [
        ["--part", "0/2"],
        ["--part", "3/2"],
        ["--part"],
        ["--threads", "0"],
        ["--fast"],
        ["other"],
        ["--journal", "."],
    ],
)
def test_a_bad_option(program, folder, options):
    done = run(program, folder, *options)
    assert done.returncode == 2
    assert done.stdout.startswith("STOPPED")


def test_the_version_changes_with_the_trees(program, folder):
    """If these counts change, so must kVersion: old journals and parts name other pieces."""
    counts = []
    coils = question(6, at_least=27), question(7, 2, 4, at_least=57), question(9, 4, at_least=31)
    for asked in (TRUE, *coils, question(8, 3, 3, at_least=31)):
        done = run(program, write(folder, asked, all_cases(asked)), "--part", "1/2")
        assert "version 6 " in done.stdout
        counts.append(nodes(done))
    assert counts == [101386, 5303, 656, 44365, 1166]


def test_the_build_with_no_tables_is_a_version_of_its_own():
    """It cuts other pieces, so its parts and journals must not mix with the usual ones."""

    def version(*flags):
        command = ["c++", "-std=c++20", "-E", "-P", *flags, ROOT / "checker/journal.hpp"]
        source = subprocess.run(command, capture_output=True, text=True, check=True).stdout
        return re.search(r'kVersion = "(.+)"', source)[1]

    assert version("-DCOILCHECK_NO_TABLES") != version() == version("-DCOILCHECK_PORTABLE")
