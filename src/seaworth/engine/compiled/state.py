"""The tables that the engine works on. Fields below a "changes" line start each life afresh."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seaworth.arrays import BoolArray, FloatArray, IntArray, Records
from seaworth.engine.compiled.events import Events
from seaworth.farm.connectivity import Grid
from seaworth.risks.blade_cracks import BladeStates, CrackModel
from seaworth.weather.life_weather import LifeWeather

NONE = -1
PLAIN_TIME = -1  # in place of a running sum: one for each hour, whatever the weather
WORK_DISTRIBUTIONS = ("fixed", "exponential", "lognormal")
FIXED, EXPONENTIAL, LOGNORMAL = range(3)
BY_MONTH, BY_AGE, PERIODIC, SET_OFF = range(4)  # kinds of clock
NO_EFFECT, INSPECTS_BLADE, REPAIRS_BLADE, NEW_BLADE, INSPECTS_SAFETY, NEW_TURBINE = range(6)  # of a finished job
OFF_HIRE, MOBILISING, IDLE, OUT, HOMEWARD = range(5)  # states of a vessel
ALWAYS, SEASONAL, ON_CALL = range(3)  # kinds of hire
ON_SITE, TOW_IN, AT_QUAY, TOW_BACK, TEST = range(5)  # stages of a job
AT_HOME, UNDER_TOW, IN_PORT = range(3)  # where a turbine is; under tow from the moment that its tug leaves

# What a job is doing. The first eight are also the ledger's columns for the downtime spent so.
PHASES = ("parts", "vessel", "crew", "weather", "shift", "travel", "work", "stock")
FOR_PARTS, FOR_VESSEL, FOR_CREW, FOR_WEATHER, FOR_SHIFT, TRAVELLING, WORKING, FOR_STOCK, QUEUED = range(9)

# A kind of job, with its queue. Each stage of a job is a kind of its own.
JOB = np.dtype(
    [
        ("work_h", "f8"),
        ("log_sd", "f8"),
        ("distribution", "i8"),
        ("lead_h", "f8"),
        ("lead_log_sd", "f8"),
        ("store", "i8"),  # of its spare part, or NONE
        ("lost_waiting", "f8"),  # shares of the output lost before, during and between this stage's visits
        ("lost_working", "f8"),
        ("lost_paused", "f8"),
        ("work_phase", "i8"),
        ("stage", "i8"),
        ("next_stage", "i8"),
        ("quay_stage", "i8"),  # in place of this one, if another job has brought the turbine to port; or NONE
        ("is_repair", "i8"),
        ("replacement", "i8"),
        ("effect", "i8"),
        ("first_cascade", "i8"),
        ("end_cascade", "i8"),
        ("column", "i8"),
        ("work_sum", "i8"),  # with its own crew: the running sum of progress
        ("travel_h", "f8"),
        ("waits_first", "i8"),  # the published rule: all waiting comes before one unbroken visit
        ("fleets", "i8"),  # how many kinds of vessel it names; 0 if it has its own crew
        ("may_call", "i8"),  # whether one of them is on call
        ("technicians", "i8"),
        ("unbroken", "i8"),
        ("stage_h", "f8"),  # of a tow or a test, in place of the drawn work
        ("before_h", "f8"),  # a tug's way out
        ("after_h", "f8"),  # and its way home
        ("round_tow_h", "f8"),
        ("priority", "i8"),
        ("months", "i8"),  # bit m: it may be begun in calendar month m
        # changes
        ("first", "i8"),  # of the queued parts: those begun, and then the oldest
        ("last", "i8"),
        ("waiting_for", "i8"),
        ("stopped", "i8"),  # turbines that stand still for the queued parts
    ]
)

# One failure mode or service on one asset. It has at most one open job.
PART = np.dtype(
    [
        ("first_job", "i8"),
        ("asset", "i8"),
        ("subassembly", "i8"),
        ("copy", "i8"),
        ("first_clock", "i8"),
        ("end_clock", "i8"),
        # changes
        ("ready_h", "f8"),  # of a fault that is known at the start: no work is done before then. Otherwise 0.
        ("cause", "i8"),  # of its open job, or NONE
        ("job", "i8"),
        ("phase", "i8"),
        ("opened_h", "f8"),
        ("parts_due_h", "f8"),
        ("days_visited", "i8"),
        ("work_h", "f8"),  # left in this stage
        ("drawn_h", "f8"),  # once it is superseded, the work that was never done
        ("begun", "i8"),
        ("held", "i8"),  # out of its queue until the turbine is back, or may go back
        ("superseded", "i8"),  # its part has been replaced
        ("lost", "f8"),
        ("lost_since_h", "f8"),
        ("stopped", "i8"),  # turbines whose stop is booked to it
        ("next", "i8"),  # in its queue
        ("previous", "i8"),
        ("calling_at", "i8"),  # its place in `Life.calling`, or NONE
        ("overflows", "i8"),  # bit c: it has waited long enough to call its choice c, though another is at hand
        ("vessel", "i8"),
        ("visit_end_h", "f8"),
        ("turns_back", "i8"),  # its team will not land
        ("overdue", "i8"),  # services that fell due, or failures that came, while this job was open
    ]
)

# One cause acting on one part. Its arrivals do not depend on repairs, so scenarios meet the same failures at the same
# times; only a replacement moves those that follow age.
CLOCK = np.dtype(
    [
        ("part", "i8"),
        ("cause", "i8"),
        ("kind", "i8"),
        ("size", "f8"),  # factor on the cause's hazard, such as a cable's length
        ("shape", "f8"),
        ("scale_h", "f8"),  # Weibull scale, or a service's interval
        ("first_h", "f8"),
        ("stream", "i8"),
        # changes
        ("key", "i8"),
        ("arrivals", "i8"),
        ("hazard", "f8"),  # the cause's cumulative hazard at the next arrival
        ("born_h", "f8"),
    ]
)

ASSET = np.dtype(
    [
        ("first_part", "i8"),
        ("end_part", "i8"),
        ("first_clock", "i8"),
        ("energy_sum", "i8"),  # a turbine's type, which is also the running sum of its lone output in MWh
        ("size", "f8"),  # its rating over the farm's mean
        ("east_km", "f8"),
        ("north_km", "f8"),
        ("blades_born_h", "f8"),  # these four are 0 on a new farm
        ("blades_seen_h", "f8"),  # their last inspection
        ("blade_interval_h", "f8"),
        ("safety_seen_h", "f8"),
        # changes
        ("losing", "i8"),  # parts that cost it output
        # in the network
        ("derating", "i8"),  # the part that has it pass only a share of the power, or NONE
        ("derate", "f8"),
        ("derated_by", "i8"),  # the same for the deepest on its way to the shore
        ("path_lost", "f8"),
        # on turbines
        ("blamed", "i8"),  # the part that its present loss is booked to, or NONE
        ("cause", "i8"),
        ("lost", "f8"),
        ("booked_h", "f8"),
        ("booked_mwh", "f8"),
        ("month_start_mwh", "f8"),
        ("down_h", "f8"),
        ("lost_mwh", "f8"),
        ("place", "i8"),
        ("towed_by", "i8"),  # the part whose job takes it to port and back, or NONE
        ("visits", "i8"),  # teams at it or on their way
        ("destroyed", "i8"),  # open jobs that will replace the whole turbine
        ("exposed_h", "f8"),  # from when its safety system has a fault
        ("blade_draws", "i8"),
        ("safety_draws", "i8"),
    ]
)

# A kind of vessel.
FLEET = np.dtype(
    [
        ("first_vessel", "i8"),
        ("end_vessel", "i8"),
        ("column", "i8"),
        ("fears_weather", "i8"),
        ("travel_h", "f8"),  # on its fastest day
        ("slows", "i8"),  # whether it has slower ones
        ("h_per_km", "f8"),  # from job to job
        ("longest_hop_h", "f8"),
        ("transfer_h", "f8"),
        ("min_work_h", "f8"),
        ("seats", "i8"),
        ("teams", "i8"),
        ("keeps_crew", "i8"),  # its seats are always filled
        ("pool_crew", "i8"),
        ("redeploys", "i8"),
        ("plans_at_h", "i8"),  # if it leaves once a shift, the hour of the day at which that starts; or NONE
        ("hire", "i8"),
        ("after_requests", "i8"),
        ("after_lost", "f8"),
        ("mobilisation_h", "f8"),
        ("charter_h", "f8"),
        ("extend", "i8"),
        ("finishes_jobs", "i8"),
        ("usable_sum", "i8"),  # if it shares jobs with other fleets: the running sum of the hours that it could be out
        ("day_h", "f8"),  # its working hours in a day
        # changes
        ("requests", "i8"),  # jobs for which a vessel called now would be of use
        ("ready", "i8"),  # jobs for which one on hire is of use now
        ("expired", "i8"),  # vessels whose charter has just run out
        ("hired_since_h", "f8"),
        ("released_h", "f8"),  # when one last left
        ("called", "i8"),  # vessels on hire or mobilising
        ("hired", "i8"),
        ("queues", "i8"),  # that are not empty, of the kinds of job that name it
        ("idle", "i8"),  # a vessel that is ready to leave, or NONE
        ("first_offered", "i8"),  # of the vessels that are out and may take another job
        ("watching", "i8"),  # whether a change of window is scheduled
        ("closed_for", "i8"),  # FOR_WEATHER, FOR_SHIFT, or NONE while vessels may leave
        ("planned_h", "f8"),  # when this window's trips were planned, if they are
        ("planned_until_h", "f8"),
        ("window_end_h", "f8"),  # the earliest of the next two, and of the next forecast
        ("true_end_h", "f8"),
        ("forecast_end_h", "f8"),
        ("ends_for", "i8"),
        ("truly_ends_for", "i8"),
    ]
)

VESSEL = np.dtype(
    [
        ("fleet", "i8"),
        # changes
        ("state", "i8"),
        ("hired_until_h", "f8"),
        ("expired", "i8"),
        ("leaving", "i8"),  # it is on hire only to finish its trip
        ("overtime", "i8"),  # or to finish the jobs that are begun
        ("left_h", "f8"),
        ("travel_h", "f8"),
        ("turns_h", "f8"),  # when weather that was not forecast ends this trip's work
        ("at", "i8"),  # the asset that it last went to, or NONE
        ("free_h", "f8"),  # when its last planned transfer ends
        ("leave_by_h", "f8"),  # when it must start for home
        ("aboard", "i8"),
        ("spare", "i8"),  # technicians aboard without a job
        ("teams", "i8"),
        ("offered", "i8"),
        ("next_offered", "i8"),
        ("next_emptied", "i8"),
    ]
)

FARM = np.dtype(
    [
        ("gra_capacity", "f8"),  # in mean turbines; GRA counts the time above it
        ("first_month", "i8"),  # after the warm-up
        ("start_h", "f8"),  # before which no clock runs
        ("fail_while_stopped", "i8"),
        ("fail_while_open", "i8"),
        ("begun_first", "i8"),
        ("network_derates", "i8"),  # whether a cable or substation can pass only a share
        ("has_forecast", "i8"),  # that is not perfect
        ("forecast_margin", "f8"),
        ("forecast_log_sd", "f8"),  # a day ahead
        ("calls_on_loss", "i8"),  # whether lost output can call a vessel
        ("call_choices", "i8"),  # how far down any job's list a vessel on call stands
        ("cause_column", "i8"),
        ("wake_column", "i8"),
        ("blades", "i8"),  # on each turbine; 0 if they are not simulated
        ("load_sum", "i8"),
        ("blade_repair_clock", "i8"),  # these three count from a turbine's first clock
        ("collapse_clock", "i8"),
        ("overspeed_clock", "i8"),
        ("exposures_per_h", "f8"),
        ("overspeeds_per_h", "f8"),
        ("detection", "f8"),
        # changes
        ("risk_key", "i8"),
        ("next_blow", "i8"),
        ("wind_factor", "f8"),  # by which this life's weather is rougher than the record
        ("wave_factor", "f8"),
        ("in_port", "i8"),  # turbines
        ("port_paid_days", "i8"),  # from the start of the life
        ("month", "i8"),
        ("month_bit", "i8"),  # of the calendar month
        ("now_h", "f8"),
        ("capacity", "f8"),
        ("ashore", "i8"),  # technicians in port
        ("dispatch_due", "i8"),
        ("hires_due", "i8"),
        ("waits_due", "i8"),  # whether what the queued jobs wait for may have changed
        ("next_call_h", "f8"),  # when time alone next makes a job ask for a vessel
        ("calling", "i8"),  # how much of `Life.calling` is in use
        ("first_emptied", "i8"),  # of the vessels that have just fetched their last team
        ("waked_until_h", "i8"),
        ("traced", "i8"),
    ]
)

# One day of one kind of vessel.
DAY = np.dtype(
    [
        ("is_hired", "i8"),  # by its terms, if it is not on call
        ("hire_changes_h", "f8"),
        ("is_open", "i8"),  # it may sail
        ("open_changes_h", "f8"),
        ("travel_h", "f8"),
    ]
)

# Spare parts of one kind. The units that are not yet promised stand in a ring in `Life.units_due_h`.
STORE = np.dtype(
    [
        ("stock", "i8"),
        ("reorder_point", "i8"),
        ("lead_h", "f8"),
        ("first_unit", "i8"),
        ("places", "i8"),  # in the ring
        ("column", "i8"),
        # changes
        ("next", "i8"),
        ("free", "i8"),  # in store or on order, and not promised
    ]
)

BLOW = np.dtype([("time_h", "f8"), ("clock", "i8")])  # a typhoon's damage to one turbine
CASCADE = np.dtype([("clock", "i8"), ("chance", "f8")])

# The arrivals of a cause whose hazard does not follow age.
TALLY = np.dtype(
    [
        ("fleet", "i8"),  # the one on call that its jobs name first, or NONE
        ("crowds", "i8"),  # whether it counts in `Life.crowd`
        # changes
        ("size", "f8"),  # of all its clocks
        ("arrivals", "i8"),
        ("booked", "f8"),
    ]
)
HIRE_STAGES = ("away", "coming", "here")  # of a fleet on call

# A column of the ledger in the present month. Some are the integral of a count over time.
ACCOUNT = np.dtype([("booked", "f8"), ("count", "i8"), ("since_h", "f8")])


class Causes(NamedTuple):
    """The hazard of a cause is its rate in the month, times the growth of a running sum over the weather."""

    weather_sum: IntArray
    rate: FloatArray  # [cause, month]
    hazard_sum: FloatArray  # [cause, month + 1]; changes
    is_logged: BoolArray  # whether a turbine's log shows its failures


class Port(NamedTuple):
    fleets: Records
    vessels: Records
    fleets_of_job: IntArray  # [job, choice]
    is_able: BoolArray  # [job, choice]: whether it can be relied on for such a job
    hour_of_day: IntArray  # on the clock of the shifts, by hour of the life
    wind_allows: BoolArray  # [fleet, row of the climate]
    wave_allows: BoolArray
    duty: NDArray[np.int8]  # [fleet, hour of the life]: NONE, or FOR_SHIFT, or FOR_VESSEL in a closed season
    days: Records  # [fleet, day of the life]
    of_limit: FloatArray  # [wind or waves, fleet, row of the climate], as a share of the limit; only for a forecast


class Wakes(NamedTuple):
    """Empty if wakes are not modelled."""

    shortfall: NDArray[np.float32]  # [cell, turbine]: the share of its output that wakes take
    cell: NDArray[np.uint32]  # [type, row of the climate]; a type's cells are 0 for the other turbines
    lost_mwh: FloatArray  # [hour of the block before `waked_until_h`, turbine]: a running sum; changes


class Life(NamedTuple):
    farm: Records  # one record
    jobs: Records
    parts: Records
    clocks: Records
    assets: Records
    causes: Causes
    tallies: Records  # by cause
    surplus: FloatArray  # [cause, stage of its fleet's hire]; changes
    crowd: FloatArray  # arrivals in each step of the weather's outline; changes
    blows: Records
    cascades: Records
    cracks: CrackModel
    blades: BladeStates
    port: Port
    calling: IntArray  # the parts with an open job that names a vessel on call
    stores: Records
    units_due_h: FloatArray
    grid: Grid
    events: Events
    month_edges_h: IntArray
    hours: int
    weather: LifeWeather
    sums: FloatArray  # [running sum, hour + 1]
    wakes: Wakes
    accounts: Records
    ledger: FloatArray  # [month, column]
    trace: Records  # empty unless the life is traced
