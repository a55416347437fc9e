"""What one cell holds: a number, a sign that the value is missing, a date or other text.

People write numbers with currencies, brackets, grouped thousands and footnote marks. One pattern,
`_NUMBER`, takes such a cell apart. Its digits may have two readings, as 1,234 has, so `parse` is
told the decimal mark. A *mark* is a flag, a footnote's reference, a second figure in brackets, or a
sign of debit or credit.
"""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

UNCALCULATED = "=(a formula with no saved value)"  # stands in a workbook's cell for that
MIDNIGHT = " 00:00:00"  # which Python adds to a workbook's date
DEBITS = {"DR", "Dr", "dr", "DB", "Db", "D", "S"}  # S and H are German: Soll and Haben
CREDITS = {"CR", "Cr", "cr", "C", "H"}

# Eurostat's flags, which come in this order. "bn" is a billion, and "in" an inch.
_FLAG = r"(?!bn|cr|dr|in)(?=[a-z])b?c?d?e?f?i?n?p?r?s?u?z?"
# Most such letters also spell units: 7 d, 5 s, 25 bp, 36.60 C, 1.5 Cr (crore). Only the commonest
# flags, and DR and CR, are believed on sight. For the others, `is_ledger` or `has_flags` must hold.
_SURE_FLAG = re.compile("[bepr]|be|b?ep")
_MAY_BE_UNIT = re.compile(rf"(?!({_SURE_FLAG.pattern}|[EPR]|DR|Dr|CR)$)[A-Za-z]+")
_REFERENCE = rf"(?:(?:[Nn]ote\s|nb?\s)?\d\d?(?:,\s?\d)?|[aA]|[C-FPR]|{_FLAG}|citation\sneeded)"
_SECOND_FIGURE = r"\([-+±]?\.?\d[-\d.,' %]*\)"  # another unit, a share, an error or a range
_MARK = rf"""(?:
    \s*(?:\({_REFERENCE}\)|\[(?:{_REFERENCE}|\d+)\]|[*†‡§ᵃᵇᶜᵈᵉᶠᵖʳ])  # 12(1), 12 [note 2], 12*
    |\s*{_SECOND_FIGURE}                                         # 48,210 (18,614), 12 (4.5%)
    |\s*(?:[DC][Rr]|[dc]r)\.?                                    # 12 DR
    |(?<=[.,]\d\d)\s*(?:D[Bb]|[DCSH])                            # 12.00 D, but not 62 DB
    |\s+(?:{_FLAG}|[EPR]|\d\))                                   # 12 p, 12 1)
    |[rE]|(?<=[\d.,]{{3}})e                                      # 12r, 1.2e, but not the ordinal 2e
    |(?:\s+|(?<=[\d.,]{{3}}))⁽?[⁰¹²³⁴-⁹]{{1,2}}[⁾)]?             # 4182¹, but not the power 10³
)"""
_CURRENCY = (
    r"(?:[A-Z]{0,3}[$¢£¤¥฿\u20a0-\u20c0￥円元]|USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|CNY|RMB|INR|BRL|MXN"
    r"|SEK|NOK|DKK|PLN|CZK|HUF|RUB|TRY|ZAR|KRW|HKD|SGD|(?:[Kk]r|Fr|Rs|Rp|руб)\.?|zł|Kč|Ft)"
)
_NUMBER = re.compile(
    rf"""
    (?P<side>[DC][Rr]\s(?=.*[.,]\d\d$)|)               # DR 12.00, but not the code CR 1001
    (?P<before>(?:[-+(]\s*|{_CURRENCY}\s*){{0,3}})
    (?P<digits>[.,]?\d(?:[\d.,]|[ '](?=\d{{3}}))*)
    (?:[eE](?P<exponent>[-+]?\d{{1,4}}))?
    (?P<after>(?:\s*(?:[-)%]|{_CURRENCY})){{0,3}})
    (?P<mark>{_MARK}{{0,3}})
    """,
    re.VERBOSE,
)
_PLAIN = re.compile(r"-?\d+(?:\.\d+)?")  # most cells, which need no taking apart
_LOOKALIKES = str.maketrans(
    "−–‐‑’\xa0\u202f\u2009（），．", "----'   (),.", "\u200b\u200e\u200f\ufeff"
)
_MISSING = re.compile(
    rf": {_FLAG}|\[[a-z]\]|"
    r"[-–—−.:?*_…]+|[$€£] *-|n\.?/?[ad]\.?|-?nan|null|none|nil|missing|unknown|not available"
    r"|k\.a\.|x|\([a-z]{1,2}\)|<na>|\\n|#[a-z/0]+[!?]|#n/a|#nv|###+",
    re.IGNORECASE,
)
_YEAR = re.compile(r"(18|19|20)\d\d|2100")
_DATE = re.compile(r"\d{1,4}([-/.])\w{1,3}\1\d{1,4}([ T].*)?|\d+:\d\d.*")


def _notation(point: str, thousands: str) -> re.Pattern[str]:
    western = rf"[1-9]\d{{0,2}}(?P<gap>[{thousands} '])\d{{3}}(?:(?P=gap)\d{{3}})*"  # 1,234,567
    indian = rf"[1-9]\d?(?:[{thousands}]\d\d)+[{thousands}]\d{{3}}"  # 12,34,567
    return re.compile(rf"(?P<whole>\d*|{western}|{indian})(?:[{point}](?P<fraction>\d*))?")


_REMEMBERED = 2**15  # cells, enough for a table's sample, which is looked at several times
_NOTATIONS = {".": _notation(".", ","), ",": _notation(",", ".")}


class Stored(str):
    """A number that a workbook stores as one, as a Python literal. Its point is never in doubt."""


@lru_cache(maxsize=_REMEMBERED)
def normal(name: str) -> str:
    """Return a name without the differences of case, spacing, Unicode form or a date's 0:00."""
    words = unicodedata.normalize("NFKC", name).casefold().split()
    return " ".join(words).removeprefix("# ").replace(MIDNIGHT, "")


@lru_cache
def _take_apart(cell: str) -> re.Match[str] | None:
    # Spreadsheets protect text as '123 or ="123".
    text = cell.translate(_LOOKALIKES).removeprefix("=").strip("'\" ")
    if text.endswith(")"):
        text = re.sub(r"([*†‡§]+)\)$", r")\1", text)  # (4,138*) is (4,138)*
    return _NUMBER.fullmatch(text)


@lru_cache(maxsize=_REMEMBERED)
def mark_of(cell: str) -> str:
    """Return the mark that comes with a number, or ""."""
    parts = not _PLAIN.fullmatch(cell) and _take_apart(cell)
    return (parts["side"] + parts["mark"]).strip().rstrip(".") if parts else ""


@lru_cache(maxsize=_REMEMBERED, typed=True)
def parse(cell: str, decimal: str) -> str | None:
    """Return the cell as a Python literal, given its decimal mark, or None if it is no number."""
    if isinstance(cell, Stored) or cell.isdecimal() or (decimal == "." and _PLAIN.fullmatch(cell)):
        return cell
    parts = _take_apart(cell)
    digits = parts and _NOTATIONS[decimal].fullmatch(parts["digits"])
    if not parts or not digits:
        return None
    signs = re.sub(r"[^-+()]", "", f"{parts['before']}{parts['after']}")
    if DEBITS.intersection(re.findall(r"\w+", mark_of(cell))):
        signs += "-"
    if signs not in ("", "+", "-", "()"):
        return None
    sign = "-" if signs in ("-", "()") else ""
    exponent = int(parts["exponent"] or 0) - 2 * parts["after"].count("%")
    whole = re.sub(r"\D", "", digits["whole"])
    fraction = f".{digits['fraction']}" if digits["fraction"] else ""
    return f"{sign}{whole}{fraction}e{exponent}" if exponent else f"{sign}{whole}{fraction}"


def has_digits(cell: str) -> bool:
    """Say whether the cell is written as a number, whatever its mark may mean."""
    return bool(parse(cell, ".") or parse(cell, ","))


def is_number(cell: str) -> bool:
    """Say whether the cell is a number, with nothing after it that may be a unit."""
    return has_digits(cell) and not _MAY_BE_UNIT.fullmatch(mark_of(cell))


def is_year(cell: str) -> bool:
    """Say whether the cell is a year from 1800 to 2099, perhaps with a mark, or is 2100."""
    return bool(_YEAR.match(cell)) and cell[4:].lstrip() == mark_of(cell)


@lru_cache(maxsize=_REMEMBERED)
def kind(cell: str) -> str:
    """Return "number", or the reason why the cell has to be skipped."""
    if cell == "":
        return "empty"
    if is_number(cell) or cell == UNCALCULATED:
        return "number"
    if _MISSING.fullmatch(cell):
        return "missing"
    if re.fullmatch(r"(?i)[-+]?(inf|infinity|∞)", cell):
        return "infinite"
    return "date" if _DATE.fullmatch(cell) else "text"


@lru_cache(maxsize=_REMEMBERED)
def evidence(cell: str) -> str:
    """Return what a cell says of its column: n for numbers, t for text, or "" for nothing.

    A marked number gives m, since "3 p" or "1(2)" may be a label. "3 (1.5)" is too long for one.
    """
    mark = mark_of(cell)
    if mark and not (re.match(_SECOND_FIGURE, mark) and len(mark) > len("(12)")):
        return "m"
    return {"number": "n", "text": "t", "date": "t"}.get(kind(cell), "")


def is_ledger(cells: Iterable[str]) -> bool:
    """Say whether the cells have both debits and credits, or a mark that can be nothing else."""
    marks = set(map(mark_of, cells))
    return bool((marks & DEBITS and marks & CREDITS) or marks & {"DR", "Dr", "CR"})


def has_flags(cells: Iterable[str]) -> bool:
    """Say whether the cells have a flag that is no unit, or Eurostat's colon for a gap."""
    return any(cell == ":" or _SURE_FLAG.fullmatch(mark_of(cell)) for cell in cells)
