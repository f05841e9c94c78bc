"""A ledger may lose a moment's work, but never makes an answer wrong."""

import json
import resource
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing

import pytest

import cpcoil
from cpcoil.engines import forest_search
from cpcoil.runs import ledger, search

from running import COMMAND, ENGINES, label

SLOW = ["longest", "-d", "11", "-P", "22..", "--json"]


def query(path, sql):
    with closing(sqlite3.connect(path)) as database, database:
        return database.execute(sql).fetchall()


@pytest.fixture
def stopping(monkeypatch):
    """Runs a command until it has an answer, ending each run after a few slices."""
    monkeypatch.setattr(forest_search, "SLICE_EFFORT", 20_000)
    record = search.Scheduler._record

    def run(command, slices, **question):
        def stop_soon(scheduler, task, step):
            record(scheduler, task, step)
            turns.append(step)
            if len(turns) % slices == 0:
                scheduler._stop.set()

        turns = []
        monkeypatch.setattr(search.Scheduler, "_record", stop_soon)
        results = [command(**question)]
        while results[-1].status == "unknown":
            results.append(command(**question))
        assert len(results) > 2
        return results

    return run


@pytest.mark.parametrize("engine", ENGINES, ids=label)
def test_every_engine_resumes(engine, stopping, tmp_path):
    *_, last = stopping(cpcoil.longest, 4, dimension=6, period=4, ledger=tmp_path / "l", **engine)
    assert (last.status, last.code.length) == ("optimal", 24)


def test_a_census_that_is_stopped_often_loses_no_code(stopping, tmp_path):
    expected = cpcoil.census(dimension=6, length=24).codes
    results = stopping(cpcoil.census, 100, dimension=6, length=24, ledger=tmp_path / "l", workers=3)
    assert results[-1].codes == expected


def test_no_node_is_searched_twice(stopping, tmp_path):
    """In the whole cube, which has no sweeps: their counts of nodes depend on the slices."""
    question = {"dimension": 8, "spread": 3, "at_least": 38, "engine": "backtrack", "workers": 1}
    whole = cpcoil.prove(**question).work
    results = stopping(cpcoil.prove, 40, ledger=tmp_path / "l", **question)
    assert len(results) > 1
    assert sum(result.work for result in results) == whole


def test_kills_and_a_second_process(tmp_path):
    command = [*COMMAND, *SLOW, "--ledger", tmp_path / "l"]
    for seconds in (0.6, 2.0):
        with subprocess.Popen(command) as process:
            time.sleep(seconds)
            process.kill()
    both = [subprocess.Popen(command, stdout=subprocess.PIPE) for _ in range(2)]
    for process in both:
        answer = json.loads(process.communicate()[0])
        assert (answer["status"], answer["code"]["length"]) == ("optimal", 638)
    assert json.loads(subprocess.check_output(command))["work"] == 0


def test_a_full_disk_is_a_clear_error_and_spoils_nothing(tmp_path):
    def fill():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (path.stat().st_size, resource.RLIM_INFINITY))

    path = tmp_path / "l"
    cpcoil.longest(dimension=5, ledger=path)
    command = [*COMMAND, "census", "-d", "6", "--length", "22", "--json", "--ledger", path]
    done = subprocess.run(command, preexec_fn=fill, capture_output=True, text=True)
    assert (done.returncode, "what it holds is safe" in done.stderr) == (2, True)
    assert cpcoil.longest(dimension=5, ledger=path).work == 0
    assert (
        json.loads(subprocess.check_output(command))["count"]
        == cpcoil.census(dimension=6, length=22).count
    )


def test_opening_a_ledger_keeps_the_locks_of_this_process(tmp_path):
    cpcoil.longest(dimension=4, ledger=(path := tmp_path / "l"))
    rival = (
        "import sqlite3, sys; sqlite3.connect(sys.argv[1], timeout=0).execute('BEGIN IMMEDIATE')"
    )
    with closing(sqlite3.connect(path)) as writer:
        writer.execute("BEGIN IMMEDIATE")
        began = time.monotonic()
        with pytest.raises(cpcoil.InputError, match="locked"):
            cpcoil.longest(dimension=5, ledger=path, time_limit=0.2)
        assert time.monotonic() - began < ledger._PATIENCE_SECONDS
        done = subprocess.run([sys.executable, "-c", rival, path], capture_output=True, text=True)
    assert "database is locked" in done.stderr


def test_a_ledger_that_is_cut_short_is_still_known_as_one(tmp_path):
    cpcoil.longest(dimension=4, ledger=(path := tmp_path / "l"))
    path.write_bytes(path.read_bytes()[:5000])
    with pytest.raises(cpcoil.InputError, match="damaged"):
        cpcoil.longest(dimension=4, ledger=path)


def test_questions_share_a_file_but_no_results(tmp_path):
    question = {"dimension": 7, "period": 8, "ledger": tmp_path / "l"}
    assert cpcoil.prove(length=32, **question).status == "refuted"
    assert cpcoil.prove(at_least=32, **question).code.length == 40
    assert cpcoil.longest(**question).code.length == 40
    assert cpcoil.longest(spread=3, **question).code.length < 40


def test_finished_cases_count_only_with_the_code_that_they_rest_on(tmp_path):
    cpcoil.longest(dimension=6, period=4, ledger=tmp_path / "l")
    query(tmp_path / "l", "DELETE FROM codes")
    assert cpcoil.longest(dimension=6, period=4, ledger=tmp_path / "l").code.length == 24
    query(
        tmp_path / "l",
        """UPDATE codes SET code = replace(code, '"initial": "', '"initial": "00')""",
    )
    with pytest.raises(cpcoil.InputError, match="damaged"):
        cpcoil.longest(dimension=6, period=4, ledger=tmp_path / "l")


def test_pieces_of_another_tree_are_redone(tmp_path, monkeypatch):
    cpcoil.longest(dimension=6, ledger=tmp_path / "l")
    query(tmp_path / "l", "UPDATE cases SET pieces = '[[9, null, true]]'")
    monkeypatch.setattr(ledger, "TREE_VERSION", 2)
    assert cpcoil.longest(dimension=6, ledger=tmp_path / "l").work > 0


@pytest.mark.parametrize("kind", ["text", "database", "newer"])
def test_other_files_are_refused_untouched(kind, tmp_path):
    path = tmp_path / "l"
    if kind == "text":
        path.write_text("012012")
    elif kind == "database":
        query(path, "CREATE TABLE notes (text)")
    else:
        cpcoil.longest(dimension=4, ledger=path)
        query(path, "PRAGMA user_version = 2")
    before = path.read_bytes()
    with pytest.raises(cpcoil.InputError, match="version 2" if kind == "newer" else "not a cpcoil"):
        cpcoil.longest(dimension=4, ledger=path)
    assert path.read_bytes() == before
