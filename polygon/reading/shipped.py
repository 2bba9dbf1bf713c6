"""Finding a problem: a file of the user's, or one that ships with Polygon."""

from pathlib import Path

from polygon.errors import PolygonError, suggestion


def shipped() -> dict[str, Path]:
    """The shipped problems by name, in order of topic."""
    package = Path(__file__).resolve().parents[1]
    # A wheel holds the folder inside the package; a checkout holds it beside the package.
    folder = package / "problems"
    if not folder.is_dir():
        folder = package.parent / "problems"
    return {path.stem: path for path in sorted(folder.glob("*/*.toml"))}


def find(problem: str | Path) -> Path:
    """The file that `problem` names. The user's own file comes before a shipped one."""
    name = str(problem)
    try:
        for path in (Path(name), Path(f"{name}.toml")):
            if path.exists() and not path.is_dir():
                return path
    except OSError as error:
        raise PolygonError(f"Cannot read {name}: {error.strerror}.") from None
    library = shipped()
    if name in library:
        return library[name]
    hint = suggestion(Path(name).stem, library)
    if not hint.startswith("Did you mean"):
        hint = '"polygon list" shows the shipped problems.'
    raise PolygonError(f'There is no file or shipped problem called "{name}".', hint)
