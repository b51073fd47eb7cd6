# Everything uses cargo's release profile, so that FLINT is compiled once.
CARGO ?= cargo
PREFIX ?= /usr/local
TARGET := $(or $(CARGO_TARGET_DIR),target)
NEED := sh cmake/prerequisites.sh
VENV := $(TARGET)/lint-venv
HOSTS := $(TARGET)/hosts
INSTALLED := sh tests/hosts/with-installed.sh
FUZZ_TARGETS ?= problem expression saved verify
FUZZ_SECONDS ?= 600

.PHONY: run build install test test-core test-hosts lint fuzz header bench bench-hosts bench-text bench-cluster tools

run: build ## Decompose an example
	$(TARGET)/release/thomas decompose examples/quadratic.thomas

tools:
	@$(NEED) rust build-essential m4 autoconf automake libtool libmpfr-dev

build: tools ## The command and the libraries
	$(CARGO) build --release

install: build ## The command, libraries, headers, and the Julia and Maple packages, under PREFIX
	@$(NEED) cmake
	cmake -S . -B $(TARGET)/cmake --log-level=WARNING
	cmake --build $(TARGET)/cmake
	cmake --install $(TARGET)/cmake --prefix "$(PREFIX)"
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install -s $(TARGET)/release/thomas "$(DESTDIR)$(PREFIX)/bin"

test: test-core test-hosts ## Every test

test-core: build ## The Rust and C tests alone
	@$(NEED) valgrind
	$(CARGO) test --release

test-hosts: $(HOSTS)/python/ready $(HOSTS)/julia/julia ## C, C++, SymPy, Sage, Julia, Singular, LaTeX and Maple's calls
	@$(NEED) pkg-config git singular-ui singular-modules singular-data texlive-latex-base graphviz
	$(INSTALLED) -m pytest -v -p no:cacheprovider "$(CURDIR)/tests/hosts" $(PYTEST_FLAGS)

$(HOSTS)/python/ready: tests/hosts/requirements.txt
	@$(NEED) python3 python3-venv
	python3 -m venv $(@D)
	$(@D)/bin/pip install -q --no-compile --only-binary :all: -r $<
	touch $@

$(HOSTS)/julia/julia:
	sh tests/hosts/install-julia.sh $(@D)

lint: tools $(VENV)/ready
	$(CARGO) fmt --check
	rustfmt --check --edition 2024 fuzz/*.rs
	$(CARGO) clippy --release --all-targets -- -D warnings
	$(VENV)/bin/ruff check --no-cache .
	$(VENV)/bin/ruff format --no-cache --check .
	$(VENV)/bin/mypy --cache-dir $(TARGET)/mypy

$(VENV)/ready:
	@$(NEED) python3 python3-venv
	python3 -m venv $(@D)
	$(@D)/bin/pip install -q ruff==0.17.8 mypy==2.5.0
	touch $@

fuzz: tools ## Each of FUZZ_TARGETS for FUZZ_SECONDS, on one core
	sh fuzz/run.sh $(FUZZ_SECONDS) $(FUZZ_TARGETS)

header: tools ## Regenerate include/thomas.h, and Julia's signatures from it
	THOMAS_WRITE_HEADER=1 $(CARGO) test --release --test suite header_is_current
	python3 bindings/julia_signatures.py > bindings/julia/src/signatures.jl

bench: tools bench-hosts bench-text bench-cluster ## Every benchmark
	$(CARGO) bench

bench-hosts: $(HOSTS)/python/ready $(HOSTS)/julia/julia ## Large polynomials in and out of each host
	$(INSTALLED) "$(CURDIR)/benches/transfer.py"

bench-text: $(HOSTS)/python/ready ## Reading, printing and refusing large input
	@$(NEED) time
	$(INSTALLED) "$(CURDIR)/benches/text.py"

bench-cluster: $(HOSTS)/python/ready ## Threads against Dask, and larger clusters simulated
	$(INSTALLED) "$(CURDIR)/benches/clusters.py"
