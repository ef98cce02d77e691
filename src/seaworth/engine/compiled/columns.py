"""The columns of the ledger: those of the farm, and those that each fleet, task, store and cause has."""

from seaworth.engine.compiled.state import PHASES

FARM_COLUMNS = (
    *(f"phase_h:{phase}" for phase in PHASES),
    *("gra_h", "own_down_h", "open_job_h", "technician_h", "gross_mwh", "hours", "final_backlog", "exposures_found"),
    *("tows", "port_days"),
    "hidden_failures",  # of turbines that a failure has stopped already, which a log would not show
)
GRA_H, OWN_DOWN_H, OPEN_JOB_H, TECHNICIAN_H, GROSS_MWH, HOURS, FINAL_BACKLOG, EXPOSURES_FOUND, TOWS, PORT_DAYS = range(
    len(PHASES), len(FARM_COLUMNS) - 1
)
HIDDEN_FAILURES = len(FARM_COLUMNS) - 1
TASK_COLUMNS = ("jobs", "ordered", "work_h", "open_h")
JOBS_DONE, ORDERED, WORK_H, OPEN_H = range(4)
FLEET_COLUMNS = ("hire_h", "trip_h", "charters", "trips", "transfers", "sailing_h", "turned_back")
HIRE_H, TRIP_H, CHARTERS, TRIPS, TRANSFERS, SAILING_H, TURNED_BACK = range(7)
STORE_COLUMNS = ("stock_h", "stockouts", "stock_wait_h")
STOCK_H, STOCKOUTS, STOCK_WAIT_H = range(3)
CAUSE_COLUMNS = ("failures", "down_h", "lost_mwh")
ARRIVALS, DOWN_H, LOST_MWH = range(3)
