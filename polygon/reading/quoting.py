"""The quotes that TOML needs, put into a file or a line that was typed without them."""

import re
import tomllib

_NUMBER = re.compile(r"-?\d+(\.\d+)?")
_STRING = re.compile(r'"([^"]*)"')
_BARE_WORD = re.compile(r'([=\[,]\s*)([^\s=,{}\[\]"][^=,{}\[\]"]*?)(?=\s*[,}\]])')
# A file in pieces, so that nothing inside a comment or a sound string is touched. The
# alternatives are a comment or a long string, a sound string, a heading with dots, a string that
# holds a mark of inches or of minutes, and a bare key or value.
_PIECE = re.compile(
    r"""
      \#.* | "{3}[\s\S]*?"{3} | '{3}[\s\S]*?'{3}
    | (?: "(?:[^"\\\n]|\\.)*" | '[^'\n]*' ) (?=[ \t]*(?:[=.,}\]\#]|$))
    | (?P<opening>^[ \t]*\[+) (?P<heading>[A-Za-z]+\.[^\[\],\n]+) (?=\])
    | (?P<quote>["']) (?P<marked>[^"'\n]*\d["'][^,\n=\#]{0,80}?) (?P=quote)
      (?=[ \t]*(?:[,}\]\#]|$))
    | (?P<bare>[^\s=,{}\[\]\#] (?:[^=,{}\[\]\#\n]*[^\s=,{}\[\]\#])?) (?=(?P<equals>[ \t]*=)?)
    """,
    re.VERBOSE | re.MULTILINE,
)
_KEY_MARK = re.compile(r"[^\x00-\x7f]|\w'")
_VALUE_MARK = re.compile(r"[₀-₉°º˚⁰′″’]|\w'|(?<![A-Za-z\d])\d+ ?\"|[¼½¾]\"")

BACKSLASHES = "Between double quotes, a backslash starts a code."


def quoting_advice(line: str) -> str | None:
    """Advice that shows a line put right, or None unless quotes are all that is wrong with it."""
    backslashes_kept = _STRING.sub(lambda found: quoted(found[1]), line)
    if backslashes_kept != line and _is_toml(backslashes_kept):
        return f"{BACKSLASHES} Write it as\n    {backslashes_kept}"
    words_quoted = _with_quotes(line)
    if words_quoted != line and _is_toml(words_quoted):
        return f"Write it as\n    {words_quoted}"
    return None


def with_marks_quoted(text: str) -> str:
    """A file with quotes round each key and value that has a subscript, a prime or a degree sign.

    A mark of inches or of minutes that would end a string early is kept inside it.
    """
    return _PIECE.sub(_quoted_piece, text)


def _quoted_piece(piece: re.Match[str]) -> str:
    """One match of `_PIECE`, with any quotes that it needs."""
    if piece["heading"]:
        return piece["opening"] + _quoted_keys(piece["heading"])
    if piece["marked"]:
        return quoted(piece["marked"])
    bare = piece["bare"]
    if not bare or bare[0] in "\"'":
        return piece[0]
    if piece["equals"]:
        return _quoted_keys(bare)
    return quoted(bare) if _VALUE_MARK.search(bare) else bare


def _quoted_keys(dotted: str) -> str:
    return ".".join(map(_quoted_key, dotted.split(".")))


def _quoted_key(key: str) -> str:
    is_bare = not key.lstrip().startswith(('"', "'"))
    return quoted(key.strip()) if is_bare and _KEY_MARK.search(key) else key


def quoted(text: str) -> str:
    """Text as a TOML string, in the quotes that keep its backslashes as they are."""
    if "\\" in text and "'" not in text:
        return f"'{text}'"
    escaped = text.replace("\\", "\\\\").replace('"', '\\"')
    return f'"{escaped}"'


def _with_quotes(line: str) -> str:
    """The line with quotes round the words that need them."""
    uncommented, _, _ = line.partition("#")
    key, equals, value = (part.strip() for part in uncommented.partition("="))
    if not equals:
        return line
    if not re.fullmatch(r'[\w-]+|".*"', key, re.ASCII):
        key = f'"{key}"'
    if value.startswith(("{", "[")):
        value = with_marks_quoted(value)
        value = _BARE_WORD.sub(lambda found: found[1] + _value(found[2]), value)
        return f"{key} = {value}"
    return f"{key} = {_value(value)}"


def _value(word: str) -> str:
    """A word as a TOML value. A quote at an end is dropped, unless it is a prime or inches."""
    if _NUMBER.fullmatch(word):
        return word
    if word.startswith(('"', "'")):
        word = word[1:].removesuffix(word[0])
    return quoted(word if _VALUE_MARK.search(word) else word.rstrip("\"'"))


def _is_toml(line: str) -> bool:
    try:
        tomllib.loads(line)
    except tomllib.TOMLDecodeError:
        return False
    return True
