PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed
WOMBAT := .venv-wombat/installed
LOWEST := .venv-lowest/installed

.PHONY: run engine test test-slurm test-lowest lint benchmark validate docs lock

run: $(INSTALLED)
	$(BIN)/seaworth run

# Compiles the engine once, where several test processes would each do so.
engine: $(INSTALLED)
	$(BIN)/python -c "from tests.builders import run, scenario; run(scenario(), lives=1, years=1)"

test: engine
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile --no-loadscope-reorder

# Needs root on Debian, and a machine without a Slurm configuration.
test-slurm: $(INSTALLED)
	tests/slurm/with_slurm.sh $(BIN)/pytest -m slurm tests/slurm

# Needs uv. TESTS narrows it, as in `make test-lowest TESTS=tests/engine`.
test-lowest: $(LOWEST)
	$(dir $(LOWEST))bin/pytest --numprocesses auto --maxprocesses 4 --dist loadfile --no-loadscope-reorder $(TESTS)

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy src
	$(BIN)/mypy scripts
	PATH="$(CURDIR)/$(BIN):$$PATH" snakefmt --check Snakefile workflow
	$(BIN)/snakemake --lint

benchmark: $(INSTALLED) $(WOMBAT)
	$(BIN)/python -m benchmarks.engine
	$(BIN)/python -m benchmarks.logistics $(dir $(WOMBAT))bin/python
	for name in reading log_reading blades resilience coupled energy_yield precision start workflow; do $(BIN)/python -m benchmarks.$$name || exit; done

validate: $(INSTALLED) $(WOMBAT)
	$(BIN)/pytest -m slow
	for name in random_farms dinwoodie weather wakes long_term calibration horns_rev horns_rev_forecast kelmarsh_forecasts updated_rates failure_models blades resilience optimise; do $(BIN)/python -m validation.$$name || exit; done
	$(BIN)/python -m validation.wombat $(dir $(WOMBAT))bin/python

$(WOMBAT):
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/pip install --quiet wombat==0.13.5
	touch $@

# Without the Slurm plugin, which would raise numpy and numba above what an Intel Mac gets.
$(LOWEST): pyproject.toml
	uv venv --quiet --clear --python 3.11 $(@D)
	echo snakemake-executor-plugin-slurm > $(@D)/excluded.txt
	uv pip compile pyproject.toml --quiet --python $(@D) --excludes $(@D)/excluded.txt --resolution lowest-direct \
		--output-file $(@D)/lowest.txt
	uv pip install --quiet --python $(@D) --excludes $(@D)/excluded.txt --constraints $(@D)/lowest.txt --editable '.[dev]'
	touch $@

docs: $(INSTALLED)
	$(BIN)/python -m seaworth.project.reference > docs/config.md

# Needs uv. The lock covers every platform and Python from 3.11 on.
lock:
	uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 --generate-hashes \
		--no-header --no-annotate --quiet --output-file requirements.lock

$(INSTALLED): requirements.lock pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --no-compile --require-hashes --no-deps --requirement requirements.lock
	$(BIN)/pip install --quiet --no-deps --no-build-isolation --editable .
	$(BIN)/python -m compileall -q src
	-$(BIN)/python -m compileall -qq -j 0 -x '/tests?/' .venv/lib
	touch $@
