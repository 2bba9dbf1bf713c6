"""Writing files so that nothing is lost."""

import os
import stat
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from polygon.errors import PolygonError, listing
from polygon.progress import counted

Content = bytes | Iterable[bytes]  # in pieces, if it may be too large to hold

_IN_USE = 32  # Windows' ERROR_SHARING_VIOLATION


def ending_of(path: Path, endings: Collection[str]) -> str:
    ending = path.suffix.lower().lstrip(".")
    if ending not in endings:
        choice = listing((f".{ending}" for ending in endings), "or")
        raise PolygonError(f"Cannot tell what to write as {path}. End its name with {choice}.")
    return ending


def write_files(contents: Mapping[Path, Content], inputs: Iterable[Path | None] = ()) -> None:
    """Write all the files whole or none at all, and never over one of `inputs`."""
    kept = [path for path in inputs if path is not None and path.exists()]
    drafts: dict[Path, Path] = {}
    _refuse_any_in_use(contents)
    try:
        for path, data in counted(contents.items(), "Writing file"):
            with _blamed(path):
                old = _replaceable(path, kept)
                if old and not stat.S_ISREG(old.st_mode):
                    _pour(data, path)  # a pipe or a device must not be replaced
                    continue
                draft = drafts[path] = path.resolve().with_name(f".polygon-{os.urandom(8).hex()}")
                _pour(data, draft, old)
        _refuse_any_in_use(drafts)  # one may have been opened while the drafts were made
        for path, draft in drafts.items():
            with _blamed(path):
                draft.replace(path.resolve())
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def _refuse_any_in_use(paths: Iterable[Path]) -> None:
    """Windows will not replace a file that another program has open, nor rename it.

    So renaming a file to its own name, which changes nothing, shows whether it can be replaced.
    """
    for path in paths:
        with _blamed(path):
            if path.is_file():
                target = path.resolve()
                target.rename(target)


def write_new(path: Path, text: str) -> None:
    """Write a file that must not exist yet, whole or not at all."""
    if os.path.lexists(path):
        raise PolygonError(f"{path} exists already. Choose another name.")
    with _blamed(path):
        file = path.open("x", encoding="utf-8")
        try:
            with file:
                file.write(text)
        except BaseException:
            path.unlink()
            raise


def _pour(data: Content, path: Path, like: os.stat_result | None = None) -> None:
    with path.open("wb") as file:
        if like:
            _copy_permissions(like, path)
        file.writelines([data] if isinstance(data, bytes) else data)


def _copy_permissions(old: os.stat_result, path: Path) -> None:
    """As far as can be: only an administrator may give a file away, and some disks keep none."""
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
    if not (old.st_mode & 0o222 and os.access(path, os.W_OK)):
        raise PolygonError(f"{path} is read-only, so it is not written over. Choose another name.")
    return old


@contextmanager
def _blamed(path: Path) -> Iterator[None]:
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
