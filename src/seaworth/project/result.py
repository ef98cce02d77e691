"""`seaworth.Result`."""

import html
import os
from collections.abc import Iterator
from functools import cached_property, partial
from pathlib import Path
from typing import Any

import pandas as pd

from seaworth.errors import InputError
from seaworth.execution.callers import CallersRunner
from seaworth.execution.runner import Runner
from seaworth.outcomes.forecast import forecast_table
from seaworth.outcomes.yearly_cash import cash_table
from seaworth.project.completion import completed
from seaworth.project.config import Run
from seaworth.project.data import SiteData
from seaworth.project.plan import SitePlan
from seaworth.project.setting_warnings import idle_warnings
from seaworth.project.steps.aggregate import aggregate
from seaworth.project.steps.farm_bench import SiteFarm
from seaworth.project.steps.handover import handover_text
from seaworth.project.steps.report import study_pages
from seaworth.project.steps.review import review_studies
from seaworth.project.steps.simulate import farm_experiments, simulate_all
from seaworth.project.steps.wakes import wake_inputs, wake_tables
from seaworth.project.steps.weather_check import check_weather
from seaworth.report.assessment import Assessment, Estimate, WeatherEvidence, estimates_of
from seaworth.report.cautions import cautions
from seaworth.report.drawing import Chart
from seaworth.report.forecasts import issued_forecast
from seaworth.report.numbers import quantile, with_error
from seaworth.report.page import charts_of, render_report
from seaworth.storage import write_json, write_text
from seaworth.studies.bench import Bench
from seaworth.studies.registry import STUDIES
from seaworth.studies.study import Study
from seaworth.weather.generators import make_generator
from seaworth.weather.limits import vessel_limits
from seaworth.weather.synthetic import synthetic_record

_HEADLINE = (
    "energy",
    "lost_energy",
    "time_availability",
    "energy_availability",
    "failures",
    "opex",
    "running_cost",
    "lcoe",
)


class Result:
    """What `Site.simulate` gives.

    `summary`, `ledger`, `cash` and `forecast` have the columns of the CSV files of those names. `lives` has a row for
    each life of the baseline, and a column for each metric. `weights` are what each life counts for in the means.
    """

    def __init__(
        self,
        name: str,
        plan: SitePlan,
        data: SiteData,
        run: Run,
        where: str,
        studies: bool,
        client: Any,
        progress: bool,
    ) -> None:
        self._name, self._plan, self._data, self._run, self._where = name, plan, data, run, where
        self._is_whole, self._client, self._progress = studies, client, progress
        site, simulation, fit = plan.settings, run.simulation, (data.failures.fit or None) if data.failures else None
        complete = partial(completed, lightning=data.lightning[0], blade_loads=data.blade_loads[0], learnt=data.learnt)
        every = complete(plan.studies)
        self._studies = every if studies else {"baseline": {"baseline": every["baseline"]["baseline"]}}
        self._years = every["baseline"]["baseline"].farm.years_left(simulation.years)
        self._names = [study.name for study in site.chosen] if studies else []
        wakes = wake_tables(wake_inputs(self._studies))
        self._reviews = review_studies(self._studies, data.climate, fit, simulation.years, where, wakes)
        self._idle_warnings = idle_warnings(plan.stated, every, fit)
        experiments = farm_experiments(self._studies, data.climate, fit, simulation.years, run.seed, wakes)
        farm = SiteFarm(plan.baseline, complete, data.climate, fit, wakes, simulation, run.seed)
        with CallersRunner(client, progress) as shards:
            size = simulation.lives_per_shard
            lives = simulate_all(experiments, simulation, shards, size)
            found = aggregate(
                experiments,
                site.settings_of_studies("summary.py") if studies else {},
                shards,
                lives,
                size,
                simulation.control_variates,
            )
            by_life = {name: one.spread for name, one in found.baseline.metrics.items() if one.quantiles_of is None}
            steps = site.settings_of_studies("step.py") if studies else {}
            own = {name: self._assess(STUDIES[name], shards, farm) for name in steps}
        self._spread = found.spread
        self._details = found.spread["details"] | {name: details for name, (_, details) in own.items()}
        self._summary = pd.concat([found.summary, *(rows for rows, _ in own.values())], ignore_index=True)
        self.summary: pd.DataFrame = self._summary.copy()  # the caller may change this one
        self.ledger: pd.DataFrame = found.ledger
        self.cash: pd.DataFrame = cash_table(found.spread, site.farm.currency)
        self.forecast: pd.DataFrame = forecast_table(found.spread)
        self.lives: pd.DataFrame = pd.DataFrame(by_life).rename_axis("life")
        self.weights: pd.Series = pd.Series(found.baseline.weighting.weights, self.lives.index, name="weight")

    def _assess(self, study: Study, shards: Runner, farm: SiteFarm) -> Any:
        site, data, size = self._plan.settings, self._data, self._run.simulation.lives_per_shard
        given = (study.settings_of(site), study.takes(site), self._run.seed, data.climate, data.blade_loads[0])
        return study.part("step").assess(Bench(*given, shards, size, self._where, farm if study.needs_farm else None))

    def __getitem__(self, metric: str) -> Estimate:
        """A metric of the baseline, with its `mean`, `se`, `q10`, `q50` and `q90`."""
        estimates = {
            key[2]: value for key, value in estimates_of(self._summary).items() if key[:2] == ("baseline",) * 2
        }
        if metric not in estimates:
            raise KeyError(f"there is no metric {metric!r}; the baseline has {', '.join(estimates)}")
        return estimates[metric]

    def __iter__(self) -> Iterator[str]:
        """The baseline's metrics."""
        return (key[2] for key in estimates_of(self._summary) if key[:2] == ("baseline",) * 2)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "figures"} | {"_client": None}

    @property
    def setting_warnings(self) -> list[str]:
        """Of values in an unlikely unit, and of settings that have no effect."""
        return [*self._plan.warnings, *self._idle_warnings]

    @property
    def warnings(self) -> list[str]:
        """All that the report's first page says to read before use."""
        return cautions(self._assessment)

    @cached_property
    def figures(self) -> dict[str, Chart]:
        """The report's figures by name. A notebook shows one; its `draw()` gives a matplotlib figure."""
        return charts_of(self._assessment, study_pages(self._names))

    def write_report(self, path: str | os.PathLike[str]) -> None:
        """The report of `seaworth run`. It needs all scenarios and studies, and runs them if they were left out."""
        if (path := Path(path).expanduser()).is_dir():
            raise InputError(path, "it is a folder", "Name a file in it, such as report.html")
        whole = self._whole()
        write_text(path, render_report(whole._assessment, study_pages(whole._names)))

    def write_handover(self, path: str | os.PathLike[str]) -> None:
        """The file `eya_def.json` of `seaworth run`."""
        if not (handover := self._plan.settings.handover):
            raise InputError(self._where, "the hand-over file needs the setting `handover`", "Add it with `override`")
        write_text(Path(path).expanduser(), handover_text(handover, self._whole()._assessment, self._where))

    def write_forecast(self, path: str | os.PathLike[str]) -> None:
        """The file `forecast.json` of `seaworth run`. Later runs score those in `resources/forecasts/<site>`."""
        if not self._plan.settings.as_of:
            raise InputError(self._where, "a forecast needs the setting `as_of`", "Add it with `override`")
        write_json(Path(path).expanduser(), issued_forecast(self._assessment))

    def _whole(self) -> "Result":
        client = self._client if getattr(self._client, "status", None) == "running" else None
        given = (self._name, self._plan, self._data, self._run, self._where)
        return self if self._is_whole else Result(*given, True, client, self._progress)

    @cached_property
    def _assessment(self) -> Assessment:
        plan, data, simulation = self._plan, self._data, self._run.simulation
        listed = [(file["name"], file["sha256"]) for listing in data.listings.values() for file in listing["files"]]
        return Assessment(
            site=self._name,
            seed=self._run.seed,
            target=(simulation.target_metric, simulation.target_se),
            years=self._years,
            learnt=data.learnt,
            studies=self._studies,
            reviews=self._reviews,
            summary=self._summary,
            spread=self._spread,
            details=self._details,
            weather=self._weather_evidence(),
            failures=data.failures,
            lightning=data.lightning[1],
            load_warnings=data.blade_loads[1],
            setting_warnings=plan.warnings,
            idle_warnings=self._idle_warnings,
            origins=plan.origins,
            raw_files=list(dict.fromkeys([*listed, *((file.name, file.sha256) for file in plan.raw_files)])),
        )

    def _weather_evidence(self) -> WeatherEvidence:
        site, data, seed = self._plan.settings, self._data, self._run.seed
        checked = check_weather(
            data.climate, site.generator, self._plan.turbine, vessel_limits(site.farm), seed, self._where
        )
        scaled = data.climate.scaled(site.generator)
        synthetic = synthetic_record(scaled, make_generator(scaled, site.generator, self._where), seed)
        return WeatherEvidence(data.states[0], synthetic, data.climate, data.weather[1], data.states[1], *checked)

    def _headline(self) -> tuple[str, pd.DataFrame]:
        units = dict(zip(self._summary["metric"], self._summary["unit"], strict=True))
        rows = {
            name: (
                with_error(self[name]),
                *(quantile(self[name], share, lives=len(self.lives)) for share in ("q10", "q50", "q90")),
                units[name],
            )
            for name in _HEADLINE
            if name in self
        }
        title = f"{self._name}: {self._spread['lives']:,} lives of {self._years} years"
        is_synthetic = self._data.weather[1]["synthetic"] or (
            self._data.failures and self._data.failures.quality["synthetic"]
        )
        table = pd.DataFrame.from_dict(rows, orient="index", columns=["mean ± se", "q10", "q50", "q90", "unit"])
        return title + ", on synthetic data" * bool(is_synthetic), table

    def __repr__(self) -> str:
        title, table = self._headline()
        return f"{title}\n{table.to_string()}"

    def _repr_html_(self) -> str:
        title, table = self._headline()
        return f"<p><b>{html.escape(title)}</b></p>{table.to_html()}"
