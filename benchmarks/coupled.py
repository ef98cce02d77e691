"""The coupled life of 80 turbines beside logistics alone: `python -m benchmarks.coupled`."""

from benchmarks.logistics import best_speed
from tests.builders import scenario

CABLE = {"at": "cable", "rate_per_km_year": 0.003, "work_h": 100, "vessel": "fsv"}
EVERYTHING = {
    "failures": {"array_cable": CABLE, "minor_repair": {"wind_fragility_per_ms": 0.15}},
    "blades": {},
    "overspeed": {"system": "system2"},
    "typhoons": {},
    "exchange_rates": {"EUR": 0.85, "USD": 0.78},
    "finance": {},
}


def main():
    alone, coupled = (best_speed(scenario("dinwoodie2015", farm=farm), 200) for farm in ({}, EVERYTHING))
    print(f"Farm-years per CPU second\n  logistics alone {alone:6,.0f}\n  coupled         {coupled:6,.0f}")
    print(f"  ratio {coupled / alone:.2f}  (target 0.5)")


if __name__ == "__main__":
    main()
