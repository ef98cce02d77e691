"""A search of the user's ranges for the design with the lowest cost, within limits."""

from seaworth.studies.optimise.checks import check_study
from seaworth.studies.optimise.settings import OptimiseStudy
from seaworth.studies.study import Study

STUDY = Study("optimise", "The best strategy", OptimiseStudy, check=check_study, needs_farm=True)
