"""How a command ends when it cannot finish. Status 1 is kept for a drawing that is wrong."""

import errno
import mmap
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from click.exceptions import ClickException, Exit

from polygon.cli.console import say
from polygon.errors import PolygonError

RIGHT = 0
WRONG = 1
REFUSED = 2
UNSURE = 3
DEFECT = 70
_SIGNALLED = 128  # a shell adds the number of the signal that ended a process
INTERRUPTED = 130
PIPE_CLOSED = 141

# How libraries in C and C++, and the loading of them, say that memory has run out.
_SIGNS_OF_NO_MEMORY = ("bad_alloc", "failed to map segment", os.strerror(errno.ENOMEM))
_NO_MEMORY = "Error: There is not enough memory. Close other programs, or ask for less."
# Bytes, to load numpy and matplotlib. Either may hang or exit if memory runs out as it loads.
_ROOM = 200_000_000


@contextmanager
def whole_process() -> Iterator[None]:
    """See that the process ends with a status of Polygon's choosing, and its drafts removed."""
    former_handler = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(_SIGNALLED + number))
    try:
        with explained():
            if not _has_room():  # numpy's OpenBLAS would end the process itself, with status 1
                raise MemoryError
            yield
    except Exit as ending:
        sys.exit(ending.exit_code)
    except Exception:
        sys.excepthook(*sys.exc_info())
        sys.exit(DEFECT)
    finally:
        _drop_unwritten()
        signal.signal(signal.SIGTERM, former_handler)


@contextmanager
def explained() -> Iterator[None]:
    """End a failure inside with one line and a status, unless the fault is Polygon's own."""
    try:
        yield
    except (Exit, ClickException):
        raise
    except (Exception, KeyboardInterrupt) as error:
        ending = _ending(error)
        if ending is None:
            raise
        status, line = ending
        if line:
            with suppress(OSError):  # standard error may be on the full disk too
                say(line, is_note=True)
        raise Exit(status) from None


def _ending(error: BaseException) -> tuple[int, str] | None:
    """The status and the line for a failure, or None if it is a defect of Polygon's."""
    if isinstance(error, PolygonError):
        return REFUSED, f"Error: {error}"
    if isinstance(error, KeyboardInterrupt):
        return INTERRUPTED, "Interrupted."
    if isinstance(error, BrokenPipeError):  # its reader, such as `head`, has had enough
        return PIPE_CLOSED, ""
    if _is_lack_of_memory(error):
        return REFUSED, _NO_MEMORY
    if isinstance(error, OSError):
        where = f" at {error.filename}" if error.filename else ""
        return REFUSED, f"Error: Cannot finish{where}: {error.strerror or error}."
    # An import that is interrupted, or is short of memory, may raise something else instead.
    cause = error.__cause__ or error.__context__
    return _ending(cause) if isinstance(cause, KeyboardInterrupt | MemoryError) else None


def _is_lack_of_memory(error: BaseException) -> bool:
    if isinstance(error, MemoryError) or any(sign in str(error) for sign in _SIGNS_OF_NO_MEMORY):
        return True
    # Some libraries then fail with an error that says nothing of memory.
    return getattr(error, "errno", None) is None and not _has_room()


def _has_room() -> bool:
    """Whether there is memory to start work. It is asked for but not touched, at no cost."""
    try:
        mmap.mmap(-1, _ROOM).close()
    except (OSError, MemoryError):
        return False
    return True


def _drop_unwritten() -> None:
    """Discard output that cannot be printed, or Python would try again and exit with 120."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
