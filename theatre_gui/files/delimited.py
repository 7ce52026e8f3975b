"""CSV in any usual encoding, with any usual separator."""

import codecs
import csv
import io
import locale
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import chain, islice
from typing import BinaryIO, TextIO

from theatre_gui.files.source import past_limit
from theatre_gui.hospital.problems import InputError

_SAMPLE = 1 << 16
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = "cp1252"
_MOST_COLUMNS, _LONGEST_LINE = 16_384, 2_000_000


def delimited_rows(file: BinaryIO, name: str, most: int) -> list[list[str]]:
    """The first rows, empty ones too, so that they can be numbered as Excel would."""
    with delimited(file, name) as (lines, separator):
        rows = first_rows(split(lines, separator), name, most)
    # A stray quotation mark swallows every row below it.
    if rows and rows[-1] and rows[-1][-1].endswith(("\n", "\r")) and len(rows[-1][-1].splitlines()) > 1:
        raise InputError(f"{name}, row {len(rows)}: a quotation mark is never closed. Remove it.")
    return rows


def split(lines: Iterable[str], separator: str) -> Iterator[list[str]]:
    """Lines as rows of cells. A quoted cell may span several."""
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def first_rows(rows: Iterator[list[str]], name: str, most: int) -> list[list[str]]:
    """The first rows. Raises InputError at one that is wider than an Excel sheet."""
    taken = []
    for row in islice(rows, most):
        if len(row) > _MOST_COLUMNS:
            raise past_limit(f"{name} has", len(row), _MOST_COLUMNS, "columns")
        taken.append(row)
    return taken


def code_page_warning(file: BinaryIO, name: str) -> str:
    """What to tell the user if the file's encoding had to be guessed, or else ''."""
    encoding = codecs.lookup(encoding_of(file)).name
    if encoding.startswith("utf"):
        return ""
    page = re.sub(r"^cp(?=125)", "Windows-", encoding)
    return (
        f"{name} does not say its encoding, so the code page was guessed: {page}. "
        "If names with accents look wrong, save it from Excel as CSV UTF-8."
    )


@contextmanager
def delimited(file: BinaryIO, name: str) -> Iterator[tuple[Iterator[str], str]]:
    """The decoded lines, and the separator of their cells."""
    text = io.TextIOWrapper(file, encoding_of(file), newline="")
    try:
        sample = text.read(_SAMPLE)
        if _is_binary(sample):
            raise InputError(f"{name} is not a spreadsheet or CSV. Save it from Excel as .xlsx or .csv.")
        text.seek(0)
        if declared := re.match(r'"?sep=(.)"?\s*[\r\n]', sample, re.IGNORECASE):
            text.readline()
        lines = chain.from_iterable(io.StringIO(block, newline="") for block in _blocks(text, name))
        yield lines, declared[1] if declared else _separator(sample)
    except UnicodeError as error:
        raise InputError(f"{name} is cut short, or its text is damaged. Save it again as CSV UTF-8.") from error
    except csv.Error as error:
        raise InputError(f"{name} has a quotation mark that is never closed, or is not CSV. Mend it.") from error
    finally:
        if not file.closed:
            text.detach()


def _blocks(text: TextIO, name: str) -> Iterator[str]:
    """Of whole lines."""
    while block := text.read(_SAMPLE):
        rest = text.readline(_LONGEST_LINE + 1)
        if len(rest) > _LONGEST_LINE:
            limit = f"the limit of {_MOST_COLUMNS:,} columns or {_LONGEST_LINE:,} characters"
            raise InputError(f"{name} has a row that is past {limit}. Remove what is not needed.")
        yield (block + rest).replace("\0", "")


def _is_binary(sample: str) -> bool:
    """Databases leave a few NULs in their text, which are dropped. Other files have many, or other control codes."""
    nuls = sample.rstrip("\0").count("\0")
    return nuls > 0 and (20 * nuls > len(sample) or bool(re.search(r"[\x01-\x08\x0e-\x19]", sample)))


def encoding_of(file: BinaryIO) -> str:
    """What the file's mark declares; else UTF-8 if it all decodes; else the likeliest code page."""
    file.seek(0)
    head = file.read(_SAMPLE)
    try:
        for mark, encoding in _MARKS:
            if head.startswith(mark):
                return encoding
        if head.count(0) > len(head) // 4:
            return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
        decoder, block = codecs.getincrementaldecoder("utf-8")(), head
        try:
            while block:
                decoder.decode(block)
                block = file.read(_SAMPLE)
            decoder.decode(b"", final=True)
        except UnicodeDecodeError:
            return _code_page(block or head)
        return "utf-8"
    finally:
        file.seek(0)


def _code_page(block: bytes) -> str:
    """Excel writes in the PC's own code page. Failing that, a few accents are too little to detect from."""
    as_utf8 = block.decode(errors="replace")
    if len(re.findall(r"[^\x00-\x7f\ufffd]", as_utf8)) > as_utf8.count("\ufffd"):
        return "utf-8"  # damaged: a message is better than garbled names
    if (own := locale.getencoding()).startswith("cp") and own != "cp65001":
        with suppress(UnicodeDecodeError):
            codecs.getincrementaldecoder(own)().decode(block)
            return own
    if not re.search(rb"[\x81\x8d\x8f\x90\x9d]|[\x80-\xff]{4}", block):
        return _WESTERN
    from charset_normalizer import from_bytes

    best = from_bytes(block).best()
    return best.encoding if best else "latin-1"


def _separator(sample: str) -> str:
    """The one that cuts most lines into the same number of cells. csv.Sniffer is misled by titles."""

    def agreement(separator: str) -> tuple[int, int]:
        rows = split(io.StringIO(sample, newline=""), separator)
        widths = Counter(len(row) for row in islice(rows, 200) if len(row) > 1)
        return max(((lines, width) for width, lines in widths.items()), default=(0, 0))

    return max(",;\t|", key=agreement)
