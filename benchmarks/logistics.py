"""The Dinwoodie base case beside WOMBAT, and its growth with the farm: `python -m benchmarks.logistics [PYTHON]`.

PYTHON is the interpreter of an environment that holds WOMBAT. Seaworth's time holds its weather generation, model
building and metrics; WOMBAT's holds its event loop alone.
"""

import subprocess
import sys
import time
from functools import partial
from pathlib import Path

from tests.builders import run, scenario, synthetic_climate

YEARS, LIVES, REPEATS, TARGET_RATIO = 10, 400, 3, 7000


def farm_years_per_cpu_s(case, lives, controlled):
    climate = synthetic_climate(years=9, wave_m=1.5)
    run(case, climate, 1, YEARS, controlled=controlled)
    start_s = time.process_time()
    run(case, climate, lives, YEARS, controlled=controlled)
    return lives * YEARS / (time.process_time() - start_s)


def best_speed(case, lives):
    return max(farm_years_per_cpu_s(case, lives, True) for _ in range(REPEATS))


def wombats_farm_years_per_cpu_s(python):
    script = Path(__file__).with_name("wombat_life.py")
    return float(subprocess.run([python, script], stdout=subprocess.PIPE, text=True, check=True).stdout.split()[-1])


def scaled(factor):
    vessels = {"ctv": {"count": 3 * factor}, "fsv": {"count": factor}, "hlv": {"count": factor}}
    logistics = {"technicians": 20 * factor, "vessels": vessels}
    return scenario("dinwoodie2015", farm={"layout": {"strings": 10 * factor}, "logistics": logistics})


def main():
    print(f"Dinwoodie base case in synthetic weather, with a fleet to match (best of {REPEATS})")
    speeds = {}
    for factor in (1, 2, 5, 10):
        speeds[factor] = speed = best_speed(scaled(factor), LIVES // factor)
        print(f"  {80 * factor:3} turbines  {speed:6,.0f} farm-years per CPU second, time x {speeds[1] / speed:4.1f}")
    for python in sys.argv[1:]:
        sides = [partial(farm_years_per_cpu_s, scaled(1), LIVES, controlled) for controlled in (True, False)]
        sides += [partial(wombats_farm_years_per_cpu_s, python)]
        turns = [[side() for side in sides] for _ in range(REPEATS)]  # so that a busy machine slows all alike
        baseline, other, wombat = map(max, zip(*turns, strict=True))
        print(f"In turns with WOMBAT, 80 turbines (best of {REPEATS}; target {TARGET_RATIO:,})\n  WOMBAT  {wombat:.3f}")
        for title, speed in ("a baseline, with its control variates", baseline), ("any other scenario", other):
            print(f"  {title}  {speed:,.0f}, ratio {speed / wombat:,.0f}")


if __name__ == "__main__":
    main()
