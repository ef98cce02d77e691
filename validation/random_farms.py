"""The auditor of traces on many random farms: `python -m validation.random_farms [FIRST END]`."""

import sys
import traceback
from collections import Counter

from tests.audit.life import Life
from tests.audit.rules import RULES


def main(first=0, end=2000):
    seen, broken = Counter(), 0
    for seed in range(first, end):
        life = Life(seed, is_running=seed % 4 == 3)
        seen.update(events=len(life.rows), jobs=len(life.jobs), tows=sum(map(len, life.stays.values())))
        seen.update(superseded=sum(job.is_superseded for job in life.jobs), charters=life.count("vessel_released"))
        for name, rule in RULES.items():
            try:
                rule(life)
            except AssertionError as error:
                broken += 1
                line = traceback.extract_tb(error.__traceback__)[-1].lineno
                print(f"seed {seed}: {name}, line {line} {str(error)[:80]}", flush=True)
    print(
        f"{end - first:,} farms, {len(RULES)} rules, {broken} broken;", *(f"{n:,} {what};" for what, n in seen.items())
    )
    sys.exit(bool(broken))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
