PYTHON ?= python3
BIN := .venv/bin

# Without bytecode, each process that a test starts compiles the package again.
unexport PYTHONDONTWRITEBYTECODE

# Installing compiles some of these, so it is done again when they change.
COMPILED := $(shell find convert/model convert/formats convert/engine convert/native -name '*.py')

.PHONY: demo test test-plain lint vscode

demo: .venv/installed
	$(BIN)/convert run rules/ptb2gr examples/english.mrg --text

test: .venv/installed-dev
	$(BIN)/pytest --numprocesses auto --dist worksteal

test-plain: .venv/installed-dev
	CONVERT_PURE_PYTHON=1 $(BIN)/pytest --numprocesses auto tests/engine tests/released/test_python.py tests/test_native.py

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

# Needs Node.js. It is built in a copy, so that the checkout stays clean.
vscode:
	rm -rf build/vscode && mkdir -p build dist && cp -r editors/vscode build/ && cp LICENSE build/vscode/
	cd build/vscode && npm install --silent --no-package-lock --omit=dev && npx --yes @vscode/vsce@3 package \
		--allow-missing-repository --out ../../dist/convert-rules.vsix

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml $(COMPILED) | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@touch $@

.venv/installed-dev: pyproject.toml $(COMPILED) | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@ .venv/installed
