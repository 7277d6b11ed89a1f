# Every target sets up .venv first, with the versions pinned in constraints.txt.
PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --no-compile -c constraints.txt
# pip would compile the libraries on one core, their tests included.
COMPILE := $(BIN)/python -m compileall -qq -j 0 -x /tests/ .venv/lib hcr_maple || true

LOWEST := import re, tomllib; print(*(re.sub('>=([^,]*).*', r'==\1', name) for name in \
  tomllib.load(open('pyproject.toml', 'rb'))['project']['dependencies']))

.PHONY: figures run shell notebook docs test test-lowest lint bench clean

figures: .venv/installed
	$(BIN)/hcr-maple figures --out figures

run: .venv/installed
	$(BIN)/hcr-maple run --b 500 --t 0.1 --digits 200

shell: .venv/installed
	$(BIN)/hcr-maple shell --b 500 --t 0.1

notebook: .venv/installed-notebook
	$(BIN)/jupyter notebook worksheets/sliders.ipynb

docs: .venv/installed-docs
	rm -rf build/site build/doctrees build/jupyter_execute
	$(BIN)/sphinx-build --quiet --fail-on-warning --jobs auto -c docs -d build/doctrees . build/site
	@echo "Open build/site/index.html"

test: .venv/installed-dev
	$(BIN)/pytest -q -n auto

test-lowest:
	$(PYTHON) -m venv --clear .venv-lowest
	.venv-lowest/bin/python -m pip install --quiet -e '.[dev]' $$($(PYTHON) -c "$(LOWEST)")
	.venv-lowest/bin/pytest -q -n auto

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: .venv/installed-dev
	$(BIN)/python -m benchmarks $(ONLY)

clean:
	rm -rf .venv .venv-lowest build dist *.egg-info

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
	  "hcr-maple needs Python 3.11 or later: try make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv
	$(INSTALL) -e .
	@$(COMPILE)
	@touch $@

# An extra of pyproject.toml.
.venv/installed-%: .venv/installed
	$(INSTALL) -e '.[$*]'
	@$(COMPILE)
	@touch $@
