"""Run lives of a model one after another, in memory that is allocated once."""

import math

import numpy as np

from seaworth.arrays import FloatArray, Records
from seaworth.calendar import YEAR_H
from seaworth.engine.compiled import columns as ledger
from seaworth.engine.compiled import state
from seaworth.engine.compiled.events import no_events
from seaworth.engine.compiled.life import run_life
from seaworth.engine.compiled.output import BLOCK_H
from seaworth.engine.compiled.trace import ENTRY
from seaworth.engine.controls import Controls
from seaworth.engine.model import Model, cause_table
from seaworth.engine.results import PRICED, SOLD, TICKS, TURBINE_COLUMNS, Lives
from seaworth.engine.tables.port import call_choices, has_forecast
from seaworth.engine.tables.rows import Row, records
from seaworth.engine.tables.start import open_known_faults
from seaworth.engine.unknowns import factor
from seaworth.farm.connectivity import Grid
from seaworth.farm.network import Network
from seaworth.references import reference
from seaworth.risks.blade_cracks import allocate_blades
from seaworth.streams import stream_key
from seaworth.weather.life_weather import STEP_H, LifeWeather


class Simulator:
    def __init__(self, model: Model, seed: int) -> None:
        self.model, self.seed, self.controls = model, seed, Controls(model)
        life = _allocate(model, self.controls.tallies)
        self._use(life)
        changing = [life.farm, life.jobs, life.parts, life.clocks, life.assets, life.port.fleets, life.port.vessels]
        changing += [life.grid.fault, life.grid.cut_by, life.events.tree, life.accounts]
        changing += [life.wakes.lost_mwh, life.stores, life.units_due_h, life.tallies, life.surplus, life.crowd]
        self._fresh = [(table.view(np.uint8), table.view(np.uint8).copy()) for table in changing]
        self._rates = life.causes.rate.copy()  # before a fit's own variation

    def _use(self, life: state.Life) -> None:
        self.life, self._reference = life, reference(life)

    def draw_weather(self, number: int) -> LifeWeather:
        """The weather of life `number`. The arrays are used again for the next life."""
        model, weather = self.model, self.life.weather
        model.generator.draw(stream_key(self.seed, number, "weather"), weather.wind_row, weather.wave_row)
        if model.thunderstorms:
            key = stream_key(self.seed, number, "lightning")
            model.thunderstorms.draw(key, self.life.month_edges_h, weather.flashes_per_km2)
        return weather

    def run(self, number: int) -> FloatArray:
        """The ledger of life `number`, by [year, month, column]."""
        for table, fresh in self._fresh:
            table[...] = fresh
        self._vary_unknowns(number)
        self._vary_fit(number)
        if self.model.updated:
            self.model.updated.vary(self.life, self._rates, self.seed, number)
        open_known_faults(self.life.parts, self.model.open_faults, self.seed, number)
        if self.model.risks.storms:
            key, years = stream_key(self.seed, number, "typhoons"), self.model.span.calendar_years
            blows = self.model.risks.blows(key, years, self.life.grid.turbines, self.life.assets)
            self._use(self.life._replace(blows=blows))
            self.life.farm["next_blow"] = np.searchsorted(blows["time_h"], self.model.span.start_h)
        self.model.sums.fill(self.draw_weather(number), self.life.sums)
        model, life = self.model, self.life
        run_life(self._reference, stream_key(self.seed, number, "failures"))
        months = life.ledger[model.span.first_month :].reshape(model.years, 12, -1)
        if model.unknowns:
            model.unknowns.scale_energy(months, model.columns, self.seed, number)
            lost = [name.startswith("lost_mwh:") for name in model.columns]
            life.assets["lost_mwh"] *= months[..., lost].sum() / (life.assets["lost_mwh"].sum() or 1.0)
        return months

    def _vary_unknowns(self, number: int) -> None:
        model, life = self.model, self.life
        if not (unknowns := model.unknowns):
            return
        draws = unknowns.draw(self.seed, number)
        life.farm["wind_factor"] = wind_factor = factor(unknowns.errors.wind, draws)
        life.farm["wave_factor"] = wave_factor = factor(unknowns.errors.waves, draws)
        for allowed in model.sums.allowed:
            allowed.rescale(model.climate.wave_m, wind_factor, wave_factor)
        life.clocks["size"][unknowns.stated_clocks] *= factor(unknowns.rates, draws)
        life.jobs["work_h"][unknowns.stated_jobs] *= factor(unknowns.work_times, draws)
        if unknowns.fragility:
            drawn = unknowns.fragility(draws["wind_fragility"])
            for place, cause in enumerate(model.causes):
                self._rates[place] = drawn.rates.get(cause.name, cause.rate)
                if cause.name in drawn.rates and cause.name == f"{cause.task}_wind":
                    model.sums.fills[list(model.sums.fills)[cause.weather_sum]] = drawn.fill

    def _vary_fit(self, number: int) -> None:
        if self.model.variation:
            rate, work = self.model.variation.draw(self.seed, number)
            for kind, (causes, job, work_is_fitted) in enumerate(self.model.fitted_classes):
                for cause in causes:
                    self.life.causes.rate[cause] = self._rates[cause] * rate[kind]
                if work_is_fitted:
                    self.life.jobs["work_h"][job] *= work[kind]

    def trace(self, number: int) -> Records:
        """Every event of life `number`, warm-up included. A first run counts them."""
        self._use(self.life._replace(trace=np.zeros(1, ENTRY)))
        self.run(number)
        self._use(self.life._replace(trace=np.zeros(self.life.farm["traced"][0], ENTRY)))
        self.run(number)
        return self.life.trace


def simulate(model: Model, seed: int, numbers: range, controlled: bool = True) -> Lives:
    simulator, turbines, columns = Simulator(model, seed), len(model.network.turbines), len(model.columns)
    kept = PRICED if model.farm.finance else SOLD
    cash_columns = [name for name in model.columns if name.partition(":")[0] in kept]
    in_cash = [model.columns.index(name) for name in cash_columns]
    lost = [number for number, name in enumerate(model.columns) if name.startswith("lost_mwh:")]
    cash_columns += ["lost_mwh:all"]
    sources = model.unknowns.sources if model.unknowns else []
    names, of_runs = simulator.controls.names if controlled else [], []
    ahead = 12 if model.farm.start else 0
    lives = Lives(
        numbers.start,
        model.columns,
        model.network.turbines,
        by_year=np.empty((len(numbers), model.years, columns)),
        by_month=np.empty((len(numbers), 12, columns)),
        first_year=np.empty((len(numbers), ahead, columns)),
        by_turbine=np.empty((len(numbers), turbines, len(TURBINE_COLUMNS))),
        total_ticks=np.zeros((model.years, 12, columns), np.int64),
        cash_columns=cash_columns,
        cash=np.empty((len(numbers), 12 * model.years, len(cash_columns)), np.float32),
        sources=[*sources],
        draws=np.empty((len(numbers), len(sources))),
        control_names=names,
        control_events=simulator.controls.events[: len(names)],
        controls=np.empty((len(numbers), len(names))),
    )
    for place, number in enumerate(numbers):
        if model.unknowns:
            lives.draws[place] = [draw for name, draw in model.unknowns.draw(seed, number).items() if name in sources]
        months = simulator.run(number)
        lives.by_year[place], lives.first_year[place] = months.sum(axis=1), months[0, :ahead]
        lives.by_month[place] = np.roll(months.sum(axis=0), model.farm.first_calendar_month, axis=0)
        np.add(lives.total_ticks, np.rint(months * TICKS).astype(np.int64), out=lives.total_ticks)
        in_order = months.reshape(-1, columns)
        lives.cash[place] = np.column_stack([in_order[:, in_cash], in_order[:, lost].sum(axis=1)])
        if controlled:
            of_runs.append(simulator.controls.of_run(simulator.life, seed, number))
        for column, name in enumerate(TURBINE_COLUMNS):
            lives.by_turbine[place, :, column] = simulator.life.assets[name][:turbines]
    if of_runs:
        lives.controls[:] = simulator.controls.table(seed, numbers, of_runs)
    return lives


def _allocate(model: Model, tallies: Records) -> state.Life:
    farm, port, turbines = model.farm, model.port, len(model.network.turbines)
    edges_h, months, hours = model.span.edges_h, model.span.months, YEAR_H * model.span.calendar_years
    start: Row = {
        # The criterion is strict: 40 of 50 turbines do not meet 0.8, however 0.8 x 50 rounds.
        "gra_capacity": farm.gra_threshold * turbines + 1e-7,
        "first_month": model.span.first_month,
        "start_h": model.span.start_h,
        "fail_while_stopped": farm.stops.fail_while_stopped,
        "fail_while_open": farm.stops.fail_while_open,
        "begun_first": bool(farm.logistics and farm.logistics.begun_first),
        "network_derates": _network_derates(model),
        "wind_factor": 1.0,
        "wave_factor": 1.0,
        "calls_on_loss": np.any((port.fleets["hire"] == state.ON_CALL) & np.isfinite(port.fleets["after_lost"])),
        "cause_column": len(model.columns) - len(ledger.CAUSE_COLUMNS) * len(model.causes),
        "wake_column": model.columns.index("wake_mwh:all") if model.waked else state.NONE,
        "capacity": turbines,
        "ashore": farm.logistics.technicians_ashore if farm.logistics else 0,
        "call_choices": call_choices(model.jobs, port),
        "month_bit": 1,
        "hires_due": True,
        "next_call_h": np.inf,
        "first_emptied": state.NONE,
    }
    if has_forecast(farm) and farm.logistics and (forecast := farm.logistics.forecast):
        log_sd = math.sqrt(math.log1p(forecast.error_at_24_h**2))
        start |= {"has_forecast": True, "forecast_margin": forecast.margin, "forecast_log_sd": log_sd}
    accounts = np.zeros(len(model.columns), state.ACCOUNT)
    accounts["count"][ledger.GRA_H] = 1
    shortfall, cell = model.waked or (np.zeros((0, 0), np.float32), np.zeros((0, 0), np.uint32))
    return state.Life(
        farm=records(state.FARM, [start | model.risks.farm_fields]),
        jobs=model.jobs.copy(),
        parts=model.parts.copy(),
        clocks=model.clocks.copy(),
        assets=model.assets.copy(),
        causes=cause_table(model.causes, farm, months),
        tallies=tallies.copy(),
        crowd=np.zeros(hours // STEP_H + 1),
        surplus=np.zeros((len(model.causes), len(state.HIRE_STAGES))),
        blows=np.zeros(0, state.BLOW),
        cascades=model.risks.cascades,
        cracks=model.risks.cracks,
        blades=allocate_blades(model.risks.cracks, turbines * model.risks.farm_fields.get("blades", 0)),
        port=port._replace(fleets=port.fleets.copy(), vessels=port.vessels.copy()),
        calling=np.zeros(len(model.parts), np.int64),
        stores=model.stores.copy(),
        units_due_h=model.units_due_h.copy(),
        grid=healthy_grid(model.network),
        events=no_events(len(model.parts), len(port.vessels), len(port.fleets), len(model.clocks)),
        month_edges_h=edges_h,
        hours=int(edges_h[-1]),
        weather=LifeWeather(np.zeros(hours, np.uint32), np.zeros(hours, np.uint32), np.zeros(hours)),
        sums=np.zeros((len(model.sums.fills), hours + 1)),
        wakes=state.Wakes(shortfall, cell, np.zeros((BLOCK_H + 1, shortfall.shape[1]))),
        accounts=accounts,
        ledger=np.zeros((months, len(model.columns))),
        trace=np.zeros(0, ENTRY),
    )


def _network_derates(model: Model) -> bool:
    jobs = model.jobs[model.parts["first_job"][model.parts["asset"] >= len(model.network.turbines)]]
    return any((jobs[name] % 1).any() for name in ("lost_waiting", "lost_working", "lost_paused"))


def healthy_grid(network: Network) -> Grid:
    neighbours = network.neighbours()
    return Grid(
        len(network.turbines),
        len(network.assets_at("export_cable")),
        np.cumsum([0, *map(len, neighbours)]),
        np.array([other for row in neighbours for other in row], np.int64),
        *np.full((3, len(neighbours)), -1),
    )
