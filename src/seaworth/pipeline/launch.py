"""`python -m snakemake`, less the searches for garbage, which take a fifth of a run with nothing to do."""

import gc
import runpy

if __name__ == "__main__":
    gc.set_threshold(1_000_000)
    runpy.run_module("snakemake", run_name="__main__", alter_sys=True)
