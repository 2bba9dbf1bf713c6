"""Files that are there already, full disks, and how a command ends when it cannot finish."""

import codecs
import errno
import os
import signal
import stat
import subprocess
import sys
from pathlib import Path

import pytest

import polygon
from polygon.api.writing import write_files
from polygon.cli import main, solving
from polygon.errors import PolygonError
from tests.specimens import text_of

posix = pytest.mark.skipif(os.name != "posix", reason="needs modes, links and resource limits")
QUICK = ("draw", "geneva", "--diagram", "velocity")


def folder():
    return {path.name: path.read_text() for path in Path().iterdir()}


def on_a_full_disk(*words, room=0, **streams):
    """The command in a process that may put no more than `room` bytes in any file."""
    import resource

    def fill():
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
    command = [sys.executable, "-B", "-m", "polygon", *words]
    return subprocess.run(command, preexec_fn=fill, text=True, check=False, **streams)


def test_an_output_never_replaces_the_input(run):
    Path("odd.svg").write_text(text_of("geneva"))
    assert run("draw", "odd.svg", "-o", "odd.svg").exit_code == 2
    assert folder() == {"odd.svg": text_of("geneva")}


def test_an_interrupted_write_leaves_the_old_file_whole(run, monkeypatch):
    def half_written(swept):
        yield "input"
        raise KeyboardInterrupt

    Path("cycle.csv").write_text("old")
    monkeypatch.setattr("polygon.linkage.cycle.swept.SweptLinkage.csv_pieces", half_written)
    result = run("sweep", "geneva", "-o", "cycle.csv")
    assert (result.exit_code, result.output) == (130, "Interrupted.\n")
    assert folder() == {"cycle.csv": "old"}


@posix
@pytest.mark.parametrize("mode", [0o600, 0o664, 0o755], ids=oct)
def test_a_file_keeps_its_mode_and_a_link_stays_a_link(run, mode):
    real, link = Path("real.svg"), Path("link.svg")
    real.touch(), real.chmod(mode), link.symlink_to(real)
    assert run(*QUICK, "-o", link).exit_code == 0
    assert link.is_symlink() and "<svg" in real.read_text()
    assert stat.S_IMODE(real.stat().st_mode) == mode


@posix
def test_a_file_keeps_its_owner_and_group(run):
    Path("a.svg").touch()
    owner = (1234, 5678) if os.getuid() == 0 else (os.getuid(), [os.getgid(), *os.getgroups()][-1])
    os.chown("a.svg", *owner)
    assert run(*QUICK, "-o", "a.svg").exit_code == 0
    assert (Path("a.svg").stat().st_uid, Path("a.svg").stat().st_gid) == owner


@posix
def test_a_pipe_is_written_into_and_not_replaced(run):
    os.mkfifo("pipe.svg")
    with os.fdopen(os.open("pipe.svg", os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        assert run(*QUICK, "-o", "pipe.svg").exit_code == 0
        assert reader.read().endswith(b"</svg>\n")
    assert Path("pipe.svg").is_fifo()


def test_one_read_only_page_stops_them_all(run):
    before = {"a.svg": "old", "a-page2.svg": "handed in"}
    for name, text in before.items():
        Path(name).write_text(text)
    Path("a-page2.svg").chmod(0o444)
    result = run("draw", "geneva", "-o", "a.svg")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "a-page2.svg is read-only" in result.stderr
    assert folder() == before


@pytest.fixture
def open_in_office(monkeypatch):
    """The names of files that are held open. Moving one, or onto one, fails as on Windows."""
    held = set()

    def guarded(move):
        def moved(source, target):
            for path, code in ((source, 32), (target, 5)):  # a sharing violation; access denied
                if Path(path).name in held:
                    error = PermissionError(errno.EACCES, "Permission denied")
                    error.winerror = code
                    raise error
            return move(source, target)

        return moved

    monkeypatch.setattr(os, "rename", guarded(os.rename))
    monkeypatch.setattr(os, "replace", guarded(os.replace))
    return held


def test_one_file_that_is_open_in_office_stops_them_all(run, open_in_office):
    before = {"a.csv": "old", "b.csv": "old"}
    for name, text in before.items():
        Path(name).write_text(text)
    open_in_office.add("b.csv")
    result = run("sweep", "geneva", "--positions", 4, "-o", "a.csv", "-o", "b.csv")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "b.csv: it is open in another program. Close it" in result.stderr
    assert folder() == before


def test_a_file_that_is_opened_during_the_work_stops_them_all(run, open_in_office):
    def slowly():
        open_in_office.add("b")
        yield b"new"

    Path("b").write_text("old")
    with pytest.raises(PolygonError, match="Close it"):
        write_files({Path("a"): b"new", Path("b"): slowly()})
    assert folder() == {"b": "old"}


def test_a_sweeps_table_tells_excel_that_it_is_utf_8(run):
    assert run("sweep", "geneva", "--positions", 4, "-o", "a.csv").exit_code == 0
    text = polygon.sweep("geneva", 4).to_csv()
    assert text.startswith("input")
    assert Path("a.csv").read_bytes() == codecs.BOM_UTF8 + text.encode()


@posix
@pytest.mark.parametrize(
    "words",
    [
        "new mine",
        "check geneva --template",
        "draw geneva --diagram velocity -o old.svg",
        "sweep geneva -o old.csv",
    ],
)
def test_a_full_disk_is_one_line_and_leaves_no_stump(run, words):
    before = {"old.svg": "old", "old.csv": "old"}
    for name, text in before.items():
        Path(name).write_text(text)
    done = on_a_full_disk(*words.split(), room=100)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert done.stderr.startswith("Error: Cannot write")
    assert folder() == before


@posix
@pytest.mark.parametrize("words", ["solve geneva", "--help"])
def test_printing_to_a_full_disk(run, words):
    with Path("answers.txt").open("w") as file:
        done = on_a_full_disk(*words.split(), stdout=file)
        assert on_a_full_disk(*words.split(), stdout=file, stderr=file).returncode == 2
    assert (done.returncode, done.stderr) == (2, "Error: Cannot finish: File too large.\n")


@posix
def test_a_mistyped_option_on_a_full_disk_is_still_bad_input(run):
    with Path("log.txt").open("w") as file:
        assert on_a_full_disk("solve", "--no-such-option", stderr=file).returncode == 2


@posix
def test_a_first_run_on_a_full_disk_is_one_line_too(run, monkeypatch, tmp_path_factory):
    monkeypatch.setenv("MPLCONFIGDIR", str(tmp_path_factory.mktemp("cache")))
    done = on_a_full_disk(*QUICK, "-o", "a.png")
    assert (done.returncode, done.stderr) == (2, "Error: Cannot write a.png: File too large.\n")


@posix
def test_a_closed_pipe_loses_no_file_and_is_not_a_wrong_drawing(run):
    reader, writer = os.pipe()
    os.close(reader)
    done = on_a_full_disk("sweep", "geneva", "-o", "cycle.csv", room=10**9, stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, "")
    assert Path("cycle.csv").read_text().count("\n") > 360


@posix
def test_a_closed_pipe_loses_no_marks_to_an_error_about_one_drawing(run):
    reader, writer = os.pipe()
    os.close(reader)
    words = ("check", "geneva", "a.toml", "b.toml", "-o", "marks.csv")
    on_a_full_disk(*words, room=10**9, stdout=writer, stderr=writer)
    os.close(writer)
    assert Path("marks.csv").read_text(encoding="utf-8").count("Cannot read") == 2


def test_two_writes_at_once_in_one_folder_keep_their_own_drafts(run):
    def interleaved():
        yield b"first"
        write_files({Path("b"): b"second"})

    write_files({Path("a"): interleaved()})
    assert folder() == {"a": "first", "b": "second"}


def failing(monkeypatch, error):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr(solving, "solve_problem", fail)


@pytest.mark.parametrize("error", [MemoryError(), RuntimeError("std::bad_alloc")])
def test_lack_of_memory_is_one_line(run, monkeypatch, error):
    failing(monkeypatch, error)
    result = run("solve", "geneva")
    assert (result.exit_code, result.stderr.count("\n")) == (2, 1)
    assert "not enough memory" in result.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on address space")
@pytest.mark.parametrize("megabytes", [90, 130, 150, 184, 190, 210, 250, 290])
def test_a_real_lack_of_memory_is_one_line_wherever_it_strikes(run, megabytes):
    import resource

    done = subprocess.run(
        [sys.executable, "-m", "polygon", *QUICK, "--dpi", "1000", "-o", "a.png"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes * 10**6,) * 2),
        capture_output=True,
        text=True,
        timeout=60,
    )
    assert (done.returncode, done.stderr.count("\n"), folder()) == (2, 1, {})
    assert "not enough memory" in done.stderr


def test_an_encoder_that_fails_without_memory_is_not_blamed_on_the_file(run, monkeypatch):
    def fail(*_):
        raise OSError("codec configuration error when writing image file")

    monkeypatch.setattr("polygon.render.formats.painting.encode_png", fail)
    monkeypatch.setattr("polygon.cli.exits._has_room", lambda: False)
    assert "not enough memory" in run(*QUICK).stderr


@posix
@pytest.mark.parametrize(("name", "status"), [("SIGINT", 130), ("SIGTERM", 143)])
def test_a_signal_leaves_no_draft(run, name, status):
    os.mkfifo("pipe.csv")  # it holds the command up, with the first file drafted
    script = "from polygon.cli import main; main()"
    with (
        subprocess.Popen(
            [sys.executable, "-c", script, "sweep", "geneva", "-o", "a.csv", "-o", "pipe.csv"],
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as command,
        Path("pipe.csv").open("rb") as pipe,
    ):
        command.send_signal(getattr(signal, name))
        pipe.read()
    assert (command.returncode, [path.name for path in Path().iterdir()]) == (status, ["pipe.csv"])


def test_a_defect_is_not_taken_for_a_wrong_drawing(monkeypatch, capsys):
    failing(monkeypatch, ZeroDivisionError())
    with pytest.raises(SystemExit) as caught:
        main(["solve", "geneva"])
    assert caught.value.code == 70
    assert "ZeroDivisionError" in capsys.readouterr().err


def test_pages_left_from_a_longer_run_are_named_and_kept(run):
    assert "earlier run" not in run("draw", "geneva", "-o", "a[1].svg").stderr
    Path("a[1]-page3.png").touch()
    note = run("draw", "shaper", "-o", "a[1].svg").stderr.splitlines()[-1]
    assert note.startswith("Note: a[1]-page3.svg seems to be left from an earlier run")
    assert "a[1]-page2.svg and a[1]-page3.svg seem" in run(*QUICK, "-o", "a[1].svg").stderr
    assert len(folder()) == 4


def test_frames_left_from_a_longer_run_are_named(run):
    for name in ("f-01.svg", "f-98.svg", "f-99.svg", "f-2024.svg"):
        Path(name).touch()
    assert "Note: f-98.svg and f-99.svg seem" in run(*QUICK, "--steps", "-o", "f.svg").stderr
    for number in range(1, 101):
        Path(f"f-{number:03}.svg").touch()
    assert "f-001.svg to f-100.svg (102 files)" in run(*QUICK, "--steps", "-o", "f.svg").stderr
