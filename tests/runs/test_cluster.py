"""A real Dask scheduler and real workers, on loopback."""

import json
import signal
import socket
import subprocess
import sys
import threading
import time

import cloudpickle
import pytest
from distributed import Client, KilledWorker

import cpcoil
from cpcoil.runs import remote

from running import check_code

pytestmark = pytest.mark.xdist_group("cluster")  # They share one cluster, and kill it last.

DASK = [sys.executable, "-m", "dask"]
QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard"]


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    file = tmp_path_factory.mktemp("dask") / "scheduler.json"
    own = ["--port", "0", "--dashboard-address", "127.0.0.1:0", "--scheduler-file", file]
    processes = [subprocess.Popen([*DASK, "scheduler", *LOOPBACK, *own], **QUIET)]
    worker = [*DASK, "worker", *LOOPBACK, "--scheduler-file", file, "--nthreads=1", "--no-nanny"]
    worker += ["--dashboard-address", "127.0.0.1:0"]
    processes += [subprocess.Popen(worker, **QUIET) for _ in range(2)]
    try:
        with Client(scheduler_file=str(file), timeout=60) as client:
            client.wait_for_workers(2, timeout=60)
        yield json.loads(file.read_text())["address"], processes
    finally:
        for process in processes:
            process.kill()
            process.wait()


@pytest.mark.parametrize("engine", ["backtrack", "sat"])
def test_a_census(cluster, engine):
    result = cpcoil.census(dimension=5, engine=engine, scheduler=cluster[0])
    assert (result.status, result.length, result.count) == ("optimal", 14, 3)


def test_compare_warms_up_the_cluster(cluster):
    both = cpcoil.compare(dimension=4, engine="backtrack,sat", scheduler=cluster[0])
    assert [result.code.length for result in both.results] == [8, 8, 8]


def test_a_certificate(cluster, tmp_path):
    result = cpcoil.longest(dimension=7, period=8, scheduler=cluster[0], proof=tmp_path)
    assert (result.code.length, cpcoil.check(tmp_path).valid) == (40, True)


def test_a_hunt(cluster):
    check_code(cpcoil.hunt(dimension=9, time_limit=2, scheduler=cluster[0]).code, dimension=9)


def test_a_time_limit(cluster):
    result = cpcoil.longest(dimension=9, scheduler=cluster[0], time_limit=1)
    assert (result.status, result.stopped_by) == ("unknown", "time")


def test_a_worker_is_freed_from_a_task_that_nobody_wants(cluster):
    def for_ever(stop):
        while not stop.is_set():
            time.sleep(0.01)

    def on_a_worker(work):
        return client.submit(
            remote._perform, remote.fingerprint(), cloudpickle.dumps(work), pure=False
        )

    with Client(cluster[0], set_as_default=False) as client:
        tasks = [on_a_worker(for_ever) for _ in range(2)]
        while sum(client.run(lambda dask_worker: len(dask_worker.active_keys)).values()) < 2:
            time.sleep(0.01)
        client.cancel(tasks)
        assert on_a_worker(bool).result(timeout=30)


@pytest.mark.parametrize("command", [cpcoil.longest, cpcoil.hunt])
@pytest.mark.parametrize("early", [True, False])
def test_a_stopped_scheduler_does_not_defeat_the_limit(command, early, cluster):
    address, (scheduler, *_) = cluster

    def pause(_=None):
        scheduler.send_signal(signal.SIGSTOP)

    if early:
        pause()
    rescue = threading.Timer(60, scheduler.send_signal, [signal.SIGCONT])
    rescue.start()
    try:
        result = command(dimension=12, scheduler=address, time_limit=1.1, progress=pause)
        assert rescue.is_alive()
    finally:
        rescue.cancel()
        scheduler.send_signal(signal.SIGCONT)
    assert result.stopped_by == "time" or result.code


def test_a_task_that_kills_each_worker_ends_the_search(cluster, monkeypatch, caplog):
    def killed(*_, **__):
        tries.append(1)
        raise KilledWorker("task", None, allowed_failures=1)

    tries = []
    monkeypatch.setattr(Client, "submit", killed)
    result = cpcoil.longest(dimension=9, scheduler=cluster[0], workers=1)
    assert (result.status, result.stopped_by, len(tries)) == ("unknown", "memory", 2)
    assert "--memory-limit" in caplog.text


@pytest.mark.parametrize(
    ("owner", "name", "stand_in", "words"),
    [
        (remote, "fingerprint", lambda: "another", "another version of cpcoil"),
        (remote.Task, "__reduce__", lambda _: (__import__, ("not_there",)), "No module named"),
    ],
)
def test_workers_without_this_cpcoil(owner, name, stand_in, words, cluster, monkeypatch):
    monkeypatch.setattr(owner, name, stand_in)
    with pytest.raises(cpcoil.InputError, match=f"^.*{words}.*: install the same.*$"):
        cpcoil.longest(dimension=5, scheduler=cluster[0])


def test_a_worker_is_killed_and_no_node_is_lost(cluster, tmp_path):
    address, processes = cluster
    question = {"dimension": 7, "at_least": 54, "engine": "backtrack"}  # a tree with no sweeps

    def kill_a_worker(result):
        if result.work > 200_000:
            processes[1].kill()

    result = cpcoil.prove(
        scheduler=address, progress=kill_a_worker, ledger=tmp_path / "l", **question
    )
    assert processes[1].poll() is not None
    assert (result.status, result.work) == ("refuted", cpcoil.prove(**question).work)


def test_the_scheduler_is_killed(cluster):
    address, processes = cluster
    with pytest.raises(cpcoil.InputError, match="lost the Dask scheduler"):
        cpcoil.longest(
            dimension=9,
            scheduler=address,
            time_limit=90,
            progress=lambda result: result.work and processes[0].kill(),
        )


def test_no_scheduler_at_the_address(monkeypatch):
    monkeypatch.setattr("cpcoil.runs.cluster._CONNECT_SECONDS", 0.5)
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        with pytest.raises(cpcoil.InputError, match="cannot reach"):
            cpcoil.longest(dimension=4, scheduler=f"tcp://127.0.0.1:{unused.getsockname()[1]}")
