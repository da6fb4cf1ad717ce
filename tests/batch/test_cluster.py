import os
import signal
import subprocess
from pathlib import Path

import pytest
from support import COMMAND, SMALL_RULES, TREE, cli

distributed = pytest.importorskip("distributed", reason="needs the 'cluster' extra")


@pytest.fixture(scope="module")
def client():
    loopback = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
    }
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **loopback) as cluster,
        distributed.Client(cluster) as connected,
    ):
        yield connected


def test_a_lost_worker_changes_nothing(client, rule_file, tmp_path):
    rules, corpus = rule_file(SMALL_RULES), tmp_path / "corpus.mrg"
    corpus.write_text("".join(TREE.replace("owl", f"owl{number}") for number in range(40_000)))
    expected = cli("run", rules, corpus, "--jobs", 1).stdout
    victim = next(iter(client.run(os.getpid).values()))
    command = [*COMMAND, "run", rules, corpus, "--scheduler", client.scheduler.address]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as run:
        start = run.stdout.read(len(expected) // 4)
        Path(rules).unlink()  # the rules travel with the work
        os.kill(victim, signal.SIGKILL)
        assert start + run.stdout.read() == expected
    assert run.returncode == 0


def test_a_bad_sentence_is_reported_from_the_cluster(client, rule_file):
    result = cli(
        "run", rule_file(SMALL_RULES), "-", "--scheduler", client.scheduler.address, input=TREE + "(S (A"
    )
    assert result.returncode == 1
    assert result.stderr.startswith("<stdin>:2:")
