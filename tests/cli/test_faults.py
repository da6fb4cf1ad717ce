"""Workers, interruptions and output files."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest
from support import COMMAND, SMALL_RULES, TREE, cli

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="looks at /proc and /dev/full")


def trees(count):
    return "".join(TREE.replace("owl", f"owl{number}") for number in range(count))


@pytest.fixture
def rules(rule_file):
    return rule_file(SMALL_RULES)


@pytest.fixture
def corpus(tmp_path):
    (tmp_path / "corpus.mrg").write_text(trees(12_000))
    return tmp_path / "corpus.mrg"


@pytest.fixture
def earlier(tmp_path):
    (tmp_path / "results").mkdir()
    (tmp_path / "results/out.sd").write_text("earlier")
    return tmp_path / "results/out.sd"


def untouched(earlier):
    return [path.read_text() for path in earlier.parent.iterdir()] == ["earlier"]


@pytest.mark.parametrize("options", [[], ["--keep-going"]])
def test_workers_give_the_same_bytes_and_messages(rules, corpus, options):
    corpus.write_text(trees(7000) + "(S (NN a(b)))\n(ZP (A a) (B b))\n" + trees(5000))
    one, three = (cli("run", rules, corpus, "--jobs", jobs, *options) for jobs in (1, 3))
    assert (one.returncode, one.stdout, one.stderr) == (three.returncode, three.stdout, three.stderr)
    assert one.stdout.count("sent_id") == (12_002 if options else 7000)


def test_a_failed_run_keeps_the_earlier_result(rules, earlier):
    assert cli("run", rules, "-", "-o", earlier, input=TREE + "(S (NN").returncode == 1
    assert untouched(earlier)


def test_the_output_may_not_be_an_input(rules, corpus, tmp_path):
    (tmp_path / "link").symlink_to(corpus)
    with corpus.open() as stdin:
        results = [cli("run", rules, name, "-o", tmp_path / "link", stdin=stdin) for name in (corpus, "-")]
    assert [result.returncode for result in results] == [2, 2]
    assert corpus.read_text() == trees(12_000)


@linux_only
def test_a_full_disk(rules, corpus):
    with open("/dev/full", "w") as full:
        result = subprocess.run(
            [*COMMAND, "run", rules, corpus], stdout=full, stderr=subprocess.PIPE, text=True
        )
    assert (result.returncode, result.stderr) == (1, "convert: output: No space left on device\n")


@linux_only
def test_a_file_that_cannot_grow_keeps_the_earlier_result(rules, corpus, earlier):
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    result = cli("run", rules, corpus, "-o", earlier, preexec_fn=limit)
    assert (result.returncode, result.stderr) == (1, f"convert: {earlier}: File too large\n")
    assert untouched(earlier)


def test_a_reader_that_leaves_early(rules, corpus):
    with subprocess.Popen(
        [*COMMAND, "run", rules, corpus], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as run:
        run.stdout.readline()
        run.stdout.close()
        assert (run.stderr.read(), run.wait()) == (b"", 141)


@pytest.fixture
def running(rules, earlier):
    """A run that has started its workers and waits for more input."""
    command = [*COMMAND, "run", rules, "-", "--jobs", "2", "-o", earlier]

    def allow_interrupts():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, text=True, process_group=0, preexec_fn=allow_interrupts, **pipes) as run:
        run.stdin.write(trees(30_000))
        run.stdin.flush()
        workers = [int(pid) for pid in Path(f"/proc/{run.pid}/task/{run.pid}/children").read_text().split()]
        assert len(workers) == 2
        yield run, workers
        run.kill()


def have_ended(workers):
    def has_ended(pid):
        try:
            return ") Z " in Path(f"/proc/{pid}/stat").read_text()
        except OSError:
            return True

    for _ in range(600):
        if all(map(has_ended, workers)):
            return True
        time.sleep(0.1)
    return False


@linux_only
def test_ctrl_c(running, earlier):
    run, workers = running
    os.killpg(run.pid, signal.SIGINT)
    assert (run.wait(60), run.stderr.read()) == (130, "convert: interrupted\n")
    assert untouched(earlier)
    assert have_ended(workers)


@linux_only
def test_a_dead_worker(running, earlier):
    run, workers = running
    os.kill(workers[0], signal.SIGKILL)
    _, errors = run.communicate(trees(30_000), timeout=120)
    assert run.returncode == 1
    assert errors.startswith("convert: a worker process was killed by signal 9")
    assert untouched(earlier)
    assert have_ended(workers)


@linux_only
def test_workers_do_not_outlive_a_killed_run(running, earlier):
    run, workers = running
    run.kill()
    assert have_ended(workers)
    assert earlier.read_text() == "earlier"


def test_the_output_may_not_be_a_rule_file_or_a_folder(rules, tmp_path):
    for name in (rules, f"{tmp_path}/new/"):
        assert cli("run", rules, "-", "-o", name, input=TREE).returncode == 2
    assert Path(rules).read_text() == SMALL_RULES
    assert not (tmp_path / "new").exists()


def test_standard_output_may_not_lead_into_an_input(rules, earlier):
    with earlier.open("a") as out:
        done = subprocess.run([*COMMAND, "run", rules, earlier], stdout=out, stderr=subprocess.PIPE)
    assert (done.returncode, untouched(earlier)) == (2, True)
    assert b"leads into this input" in done.stderr


@linux_only
@pytest.mark.parametrize(("stream", "status"), [(0, 0), (1, 1), (2, 0)])
def test_a_closed_stream(rules, stream, status):
    done = cli("run", rules, "-", input="(ZP (A a) (B b))", preexec_fn=lambda: os.close(stream))
    assert done.returncode == status
    assert "Traceback" not in done.stderr
    assert "warning" not in done.stdout


@linux_only
def test_a_progress_bar_shows_on_a_terminal_only(rules, corpus, earlier):
    corpus.write_text((TREE + " " * 2000) * 600)
    screen, terminal = os.openpty()
    command, shown = [*COMMAND, "run", rules, corpus, "-o", earlier, "--jobs", "1"], b""
    with subprocess.Popen(command, stderr=terminal, env={**os.environ, "TERM": "xterm"}) as process:
        os.close(terminal)
        with suppress(OSError), open(screen, "rb", buffering=0) as reader:
            while block := reader.read(4096):
                shown += block
    assert (process.returncode, b"100%" in shown) == (0, True)
    plain = cli("run", rules, corpus, "--jobs", 1)
    assert (plain.stdout, plain.stderr) == (earlier.read_text(), "")
