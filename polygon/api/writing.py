"""Writing files so that nothing is lost."""

import os
import stat
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from polygon.errors import PolygonError, listing
from polygon.progress import counted

Content = bytes | Iterable[bytes]  # in pieces, if it may be too large to hold

_WRITABLE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
_IN_USE = 32  # Windows' ERROR_SHARING_VIOLATION


def ending_of(path: Path, endings: Collection[str]) -> str:
    """A file's ending in small letters, without its dot. One not among `endings` is refused."""
    ending = path.suffix.lower().lstrip(".")
    if ending not in endings:
        offered = listing((f".{each}" for each in endings), "or")
        raise PolygonError(f"Cannot tell what to write as {path}.", f"End its name with {offered}.")
    return ending


def write_files(contents: Mapping[Path, Content], inputs: Iterable[Path | None] = ()) -> None:
    """Write all the files whole or none at all, and never over one of `inputs`."""
    kept = [path for path in inputs if path is not None and path.exists()]
    drafts: dict[Path, Path] = {}
    _refuse_any_in_use(contents)
    try:
        for path, data in counted(contents.items(), "Writing file"):
            with _explained(path):
                old = _replaceable(path, kept)
                if old and not stat.S_ISREG(old.st_mode):
                    _write(data, path)  # a pipe or a device must not be replaced
                    continue
                drafts[path] = path.resolve().with_name(f".polygon-{os.urandom(8).hex()}")
                _write(data, drafts[path], old)
        _refuse_any_in_use(drafts)  # one may have been opened while the drafts were made
        for path, draft in drafts.items():
            with _explained(path):
                draft.replace(path.resolve())
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def _refuse_any_in_use(paths: Iterable[Path]) -> None:
    """Refuse a file that another program has open, which Windows will not replace.

    Nor will it rename one, so the test is to rename the file to its own name.
    """
    for path in paths:
        with _explained(path):
            if path.is_file():
                target = path.resolve()
                target.rename(target)


def write_new(path: Path, text: str) -> None:
    """Write a file that must not exist yet, whole or not at all."""
    if os.path.lexists(path):
        raise PolygonError(f"{path} exists already. Choose another name.")
    with _explained(path):
        file = path.open("x", encoding="utf-8")
        try:
            with file:
                file.write(text)
        except BaseException:
            path.unlink()
            raise


def _write(data: Content, path: Path, like: os.stat_result | None = None) -> None:
    """Write a file, with the owner and the mode of the one that it is `like`."""
    with path.open("wb") as file:
        if like:
            _copy_permissions(like, path)
        file.writelines([data] if isinstance(data, bytes) else data)


def _copy_permissions(old: os.stat_result, path: Path) -> None:
    """Give a file the owner and the mode of the `old` one, as far as the system allows."""
    if hasattr(os, "chown"):
        with suppress(OSError):
            os.chown(path, -1, old.st_gid)
            os.chown(path, old.st_uid, -1)
    with suppress(OSError):
        path.chmod(stat.S_IMODE(old.st_mode))


def _replaceable(path: Path, inputs: Iterable[Path]) -> os.stat_result | None:
    """The file that is there, if there is one. It must be one that may be replaced."""
    try:
        old = path.stat()
    except FileNotFoundError:
        return None
    if any(map(path.samefile, inputs)):
        raise PolygonError(f"{path} is an input, so it is not written over.")
    # An administrator has access to everything, so the mode itself is looked at too.
    if not (old.st_mode & _WRITABLE and os.access(path, os.W_OK)):
        raise PolygonError(f"{path} is read-only, so it is not written over. Choose another name.")
    return old


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    """Turn the system's failure to write a file into an error for the user."""
    try:
        yield
    except FileNotFoundError:
        raise PolygonError(f"Cannot write {path}: there is no folder {path.parent}.") from None
    except OSError as error:
        if error.errno is None:  # an encoder's, and no fault of the file
            raise
        if getattr(error, "winerror", None) == _IN_USE:
            raise PolygonError(
                f"Cannot write {path}: it is open in another program. Close it, and try again."
            ) from None
        raise PolygonError(f"Cannot write {path}: {error.strerror}.") from None
