"""What a cell holds."""

import re
from functools import lru_cache

Cell = str | int | float  # only a workbook has cells that are not text

# Eurostat's flags, which come in this order. "bn" is a billion.
_FLAG = r"(?!bn|cr|dr|in)(?=[a-z])b?c?d?e?f?i?n?p?r?s?u?z?"
_MISSING = re.compile(
    rf": {_FLAG}|\[[a-z]\]|"
    r"[-–—−.:?*_…]+|[$€£] *-|n\.?/?[ad]\.?|-?nan|null|none|nil|missing|unknown|not available"
    r"|k\.a\.|x|\([a-z]{1,2}\)|<na>|\\n|#[a-z/0]+[!?]|#n/a|#nv|###+",
    re.IGNORECASE,
)
_DATE = re.compile(r"\d{1,4}([-/.])\w{1,3}\1\d{1,4}([ T].*)?|\d+:\d\d.*")
_CURRENCY = (
    r"(?:[A-Z]{0,3}[$¢£¤¥฿\u20a0-\u20c0￥円元]|USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|CNY|RMB|INR|BRL|MXN"
    r"|SEK|NOK|DKK|PLN|CZK|HUF|RUB|TRY|ZAR|KRW|HKD|SGD|(?:[Kk]r|Fr|Rs|Rp|руб)\.?|zł|Kč|Ft)"
)
_REFERENCE = rf"(?:(?:[Nn]ote\s|nb?\s)?\d\d?(?:,\s?\d)?|[aA]|[C-FPR]|{_FLAG}|citation\sneeded)"
_NOTE = rf"""(?:\s*(?:\({_REFERENCE}\)|\[(?:{_REFERENCE}|\d+)\]|[*†‡§ᵃᵇᶜᵈᵉᶠᵖʳ]|(?i:[DC]R|DB)\.?)
    |(?<=[.,]\d\d)\s*[DCSH]  # debit and credit, or Soll and Haben
    |\s+(?:{_FLAG}|[EPR]|\d\))|[erE]
    |(?:\s+|(?<=[\d.,]{{3}}))⁽?[⁰¹²³⁴-⁹]{{1,2}}[⁾)]?  # on a short number, it may be a power
    )"""
_NUMBER = re.compile(
    rf"""(?P<side>(?i:[DC]R)\s|)(?P<before>(?:[-+(]\s*|{_CURRENCY}\s*){{0,3}})
    (?P<digits>[.,]?\d(?:[\d.,]|[ '](?=\d{{3}}))*)(?:[eE](?P<exponent>[-+]?\d{{1,4}}))?
    (?P<after>(?:\s*(?:[-)%]|{_CURRENCY})){{0,3}})(?P<note>{_NOTE}{{0,3}})""",
    re.VERBOSE,
)
_PLAIN = re.compile(r"-?\d+(?:\.\d+)?")
_LOOKALIKES = str.maketrans(
    "−–‐‑’\xa0\u202f\u2009（），．", "----'   (),.", "\u200b\u200e\u200f\ufeff"
)


def _notation(point: str, thousands: str) -> re.Pattern[str]:
    western = rf"[1-9]\d{{0,2}}(?P<mark>[{thousands} '])\d{{3}}(?:(?P=mark)\d{{3}})*"
    indian = rf"[1-9]\d?(?:[{thousands}]\d\d)+[{thousands}]\d{{3}}"
    return re.compile(rf"(?P<whole>\d*|{western}|{indian})(?:[{point}](?P<fraction>\d*))?")


_NOTATIONS = {".": _notation(".", ","), ",": _notation(",", ".")}


@lru_cache(maxsize=256)
def _match(cell: str) -> re.Match[str] | None:
    # Spreadsheets protect text as '123 or ="123".
    return _NUMBER.fullmatch(cell.translate(_LOOKALIKES).removeprefix("=").strip("'\" "))


def note(cell: Cell) -> str:
    """Return the flag, footnote mark, DR or CR that follows a number, or ""."""
    match = isinstance(cell, str) and not _PLAIN.fullmatch(cell) and _match(cell)
    return _note(match) if match else ""


def _note(match: re.Match[str]) -> str:
    return (match["side"] + match["note"]).strip()


def is_debit(mark: str) -> bool:
    return bool(mark) and re.search(r"(?i:D[RB])|^[DS]$", mark) is not None


def is_year(cell: Cell) -> bool:
    year = re.match(r"(18|19|20)\d\d|2100", text := str(cell))
    return year is not None and text[4:].strip() == note(cell)


@lru_cache(maxsize=2**14, typed=True)
def parse(cell: Cell, decimal: str) -> str | None:
    """Return the cell as a Python literal, given its decimal mark, or None if it is no number."""
    if not isinstance(cell, str):
        return repr(cell)
    if cell.isdecimal() or (decimal == "." and _PLAIN.fullmatch(cell)):
        return cell
    match = _match(cell)
    parts = match and _NOTATIONS[decimal].fullmatch(match["digits"])
    if not match or not parts:
        return None
    marks = re.sub(r"[^-+()]", "", f"{match['before']}{match['after']}")
    marks += "-" * is_debit(_note(match))
    if marks not in ("", "+", "-", "()"):
        return None
    sign = "-" if marks in ("-", "()") else ""
    exponent = int(match["exponent"] or 0) - 2 * match["after"].count("%")
    whole = re.sub(r"\D", "", parts["whole"])
    fraction = f".{parts['fraction']}" if parts["fraction"] else ""
    return f"{sign}{whole}{fraction}e{exponent}" if exponent else f"{sign}{whole}{fraction}"


def is_number(cell: Cell) -> bool:
    """Say whether the cell is a number with either decimal mark."""
    return bool(parse(cell, ".") or parse(cell, ","))


def kind(cell: Cell) -> str:
    """Return "number", or the reason why the cell has to be skipped."""
    if cell == "":
        return "empty"
    if not isinstance(cell, str) or is_number(cell):
        return "number"
    if _MISSING.fullmatch(cell):
        return "missing"
    if cell.lower().lstrip("+-") in ("inf", "infinity", "∞"):
        return "infinite"
    return "date" if _DATE.fullmatch(cell) else "text"
