"""Where the workflow keeps its work and its results, relative to the project's top."""

from pathlib import Path

CONFIG_VARIABLE = "SEAWORTH_CONFIG"  # names another config file
RESULTS = Path("results")
# Steps work here, and only finished results are copied to `results`, so a failed run leaves those as they were.
WORK = Path(".seaworth")
SHARDS = WORK / "shards"
USED_SHARDS = WORK / "used"
PUBLISHED = WORK / "published.json"
RECEIPTS = WORK / "receipts"  # what each step last made, and from what
SET_ASIDE = WORK / "set_aside"  # during a run, the earlier outputs of its steps
ERRORS = WORK / "errors"
LOG = WORK / "logs" / "snakemake.log"
TARGET_VARIABLE = "SEAWORTH_TARGET"  # a working file to make in place of the results
CLIMATE_FILES = ("weather/states.parquet", "weather/transitions.json")  # under a site's working folder
