import tomllib

import pytest
from PIL import Image

import polygon
from tests.benchmarks.linkages import chain
from tests.specimens import refusal, text_of

FOUR_BAR = text_of("four-bar")


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        path = tmp_path / "mine.toml"
        path.write_bytes(text.encode(encoding))
        return path

    return save


@pytest.mark.parametrize(
    ("wrong", "right", "line", "words"),
    [
        ("[link]", "[links]", 5, 'Did you mean "links"?'),
        ("sped =", "speed =", 19, 'Did you mean "speed"?'),
        ("rad/sx cw", "rad/s cw", 19, "Give the angular speed in rpm, rad/s, rev/s or deg/s"),
        ('link = "AX"', 'link = "AB"', 17, 'no link or block "AX"'),
        ("B2 = 80", "B = 80", 23, 'no point B2. Did you mean "B"?'),
        ("ar = 40", "at = 40", 12, '"ar" is not a known key'),
        ("speed = 10.5 rad/s cw", 'speed = "10.5 rad/s cw"', 19, 'speed = "10.5 rad/s cw"'),
        ("on = BC, at", 'on = "BC", at', 12, 'E = { on = "BC", at = 40 }'),
        ("AB = 66", "BC = 66", 7, "given twice"),
        ("1,200 rpm", "10.5 rad/s", 19, "decimals or thousands"),
    ],
)
def test_a_slip_is_named_with_its_line(saved, wrong, right, line, words):
    message = refusal(saved(FOUR_BAR.replace(right, wrong)))
    assert f"mine.toml, line {line}:" in message and words in message


def test_the_second_drive_has_its_own_lines(saved):
    assert "line 21:" in refusal(saved(text_of("five-bar").replace("4 rad/s", "4 m/s")))


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (FOUR_BAR, "utf-8-sig"),
        (FOUR_BAR, "utf-16"),
        (FOUR_BAR, "utf-16-be"),
        (FOUR_BAR.replace("angle = 60", 'angle = "60°"'), "cp1252"),
        (FOUR_BAR.replace("\n", "\r\n"), "utf-8"),
        (FOUR_BAR.replace(" = ", "\u00a0= ").replace('"AB"', "“AB”"), "utf-8"),
        (FOUR_BAR.replace('"AB"', "‘AB’"), "utf-8"),
        (f"```toml\n{FOUR_BAR}```\n", "utf-8"),
        (FOUR_BAR.replace("rad/s cw", "rad/s\u202fｃｗ"), "utf-8"),
        (FOUR_BAR.upper(), "utf-8"),
        (FOUR_BAR.lower(), "utf-8"),
        (FOUR_BAR.replace("10.5 rad/s cw", "10,5 rad/sec Clockwise"), "utf-8"),
        (FOUR_BAR.replace("10.5 rad/s cw", "−10.5 rad/s"), "utf-8"),
        (FOUR_BAR.replace("AB = 50", 'AB = "5cm"'), "utf-8"),
    ],
    ids=range(14),
)
def test_files_as_people_save_them(saved, text, encoding):
    found = polygon.solve(saved(text, encoding)).to_dict()
    assert found["points"] == polygon.solve("four-bar").to_dict()["points"]


def test_the_title_defaults_to_the_name_of_the_file(saved):
    assert polygon.load(saved(FOUR_BAR.split("\n", 1)[1])).title == "mine"


def test_a_missing_problem_suggests_a_shipped_one():
    assert 'Did you mean "shaper"?' in refusal("shapper")


def test_absurd_files(saved):
    assert "1 MB" in refusal(saved("#" * 1_000_001))
    assert "nested" in refusal(saved("a = " + "[" * 5000 + "]" * 5000))
    assert "200 links" in refusal(chain(204))
    assert "1000 characters" in refusal(chain(4) | {"title": "x" * 1001})


def test_a_missing_kind_is_suggested():
    assert 'kind = "flywheel"' in refusal({"speed": "90 rpm", "mass": "50 kg"})


@pytest.mark.parametrize("name", ["gas-engine", "flywheel-harmonic", "heavy-four-bar"])
@pytest.mark.parametrize("case", [str.upper, str.title])
def test_any_letter_case_in_any_kind(saved, name, case):
    found, clean = (
        polygon.solve(source).to_dict() for source in (saved(case(text_of(name))), name)
    )
    assert found.get("results", found.get("forces")) == clean.get("results", clean.get("forces"))


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (r'"C:\Users\me\scan.jpg"', r"C:\Users\me\scan.jpg"),
        (r'"C:\Users\me\Sheet #2.jpg"  # mine', r"C:\Users\me\Sheet #2.jpg"),
        (r"“D:\scans\one.jpg”", r"D:\scans\one.jpg"),
        (r"C:\Users\me\scan.jpg", r"C:\Users\me\scan.jpg"),
        ('"C:\\Users\\O\'Neil\\scan.jpg"', r"C:\Users\O'Neil\scan.jpg"),
        (r'"\\server\share\scan.jpg"', r"\\server\share\scan.jpg"),
        (r'"C:\temp\new.jpg"', r"C:\temp\new.jpg"),  # good TOML, with a tab and a new line
        (r'"\front.jpg"', r"\front.jpg"),
    ],
)
def test_a_windows_path_is_shown_mended(saved, typed, meant):
    with pytest.raises(polygon.PolygonError, match="line 2: ") as caught:
        polygon.check("four-bar", saved(f"[velocity]\nphoto = {typed}\n"))
    _, mended = str(caught.value).split("Write it as\n")
    assert tomllib.loads(mended) == {"photo": meant}


def test_a_drawing_from_a_windows_machine_finds_its_photo_or_says_where_it_is(saved):
    def drawing(photo):
        points = "{ a = [10, 10], b = [55, 36], c = [50, 9] }"
        return saved(f"[velocity]\nphoto = '{photo}'\npoints = {points}\n")

    folder = drawing("").parent
    (folder / "scans").mkdir()
    for name in ("scans/one.png", "two.png"):
        Image.new("L", (60, 60)).save(folder / name)
    assert (
        folder / "scans/one.png" in polygon.check("four-bar", drawing(r"scans\one.png")).work.files
    )
    with pytest.raises(polygon.PolygonError, match=r'(?s)beside this file.*photo = "two.png"'):
        polygon.check("four-bar", drawing(r"C:\Users\me\two.png"))


def test_a_backslash_that_swallows_a_letter_of_the_title_gets_a_note(saved):
    def notes(title):
        text = text_of("geneva").replace('title = "', f'title = "{title} ')
        return " ".join(polygon.solve(saved(text)).notes)

    assert r"write title = 'Find \theta and \beta " in notes(r"Find \theta and \beta")
    assert "backslash" not in notes(r"Sheet 1\nquestion 2") + notes("1\ta real tab")
