# Needs only Python 3.11+ and make. Everything is installed into .venv.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo test lint docs check-wheel bench clean

demo: $(VENV)/.examples
	$(BIN)/byway design topohub:sndlib/germany50 --source Frankfurt --stretch 1.25 -o design.csv --report report.html

test: lint docs check-wheel
	$(BIN)/python -m tests.browser
	$(BIN)/pytest -q -n auto --dist loadgroup

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/biome lint --error-on-warnings src/byway/reports/*.js src/byway/reports/*.css
	cat src/byway/reports/*.js > $(VENV)/report.js
	$(BIN)/biome lint --error-on-warnings --only=noUndeclaredVariables --only=noUnusedVariables $(VENV)/report.js

docs: $(VENV)/.docs
	$(BIN)/mkdocs build --strict

check-wheel: $(VENV)/.dev
	$(BIN)/python .ci/check_wheel.py

bench: $(VENV)/.bench
	$(BIN)/python -m benchmarks

clean:
	rm -rf $(VENV) design.csv report.html dist site

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else "Byway needs Python 3.11 or later: run make PYTHON=/path/to/python3.11")'
	$(PYTHON) -m venv $(VENV)

# One stamp for each extra, so that the demo does not wait for the test tools.
$(VENV)/.examples $(VENV)/.dev $(VENV)/.docs $(VENV)/.bench: $(VENV)/.%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	@touch $@
