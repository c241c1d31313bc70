# Each target checks for the tools that it needs, and none touches the user's own cluster.

MAVEN = JAVA_HOME="$$(bin/find-java)" mvn --batch-mode --no-transfer-progress
BUILT = cli/target/.built
CLI_BUILT = cli/target/.built-cli
SOURCES := .mvn/jvm.config $(wildcard pom.xml */pom.xml) \
  $(shell find crds $(wildcard */src/main) -type f ! -name '* *')
CLI_SOURCES := $(filter-out operator/% benchmarks/% testenv/%,$(SOURCES))

.PHONY: build dhallctl test test-unit test-data lint-scripts record format crds install demo cluster cluster-stop testenv \
  soak fuzz bench bench-cluster dist image clean help tools

build: $(BUILT) ## Build what bin/dhallctl and bin/dhall-operator run

$(BUILT): $(SOURCES) | tools
	@echo "Building. The first build downloads its libraries, and takes a few minutes." >&2
	@$(MAVEN) --quiet -Dquick -DskipTests package >&2
	@cli/train
	@touch $@ $(CLI_BUILT)

dhallctl: $(CLI_BUILT) ## Build only what bin/dhallctl runs, in under a minute

$(CLI_BUILT): $(CLI_SOURCES) | tools
	@echo "Building dhallctl. The first build downloads its libraries." >&2
	@$(MAVEN) --quiet -Dquick -Dcli-only -Dmaven.test.skip --projects cli --also-make package >&2
	@cli/train
	@touch $@

test: tools ## Run the format and lint checks and every test
	@testenv/run-tests all

test-unit: tools ## Run the quick tests, which need no control plane
	@testenv/run-tests unit

test-data: dhallctl ## Download the public data that some tests and the benchmarks read
	@testenv/test-data download

lint-scripts: ## Run shellcheck on every script
	@testenv/lint-scripts

record: tools ## Add new API, options, fields, settings and chart values to compatibility/
	@compatibility/record

format: tools ## Format the Java source
	$(MAVEN) --quiet spotless:apply

crds: tools ## Generate crds/ from the Java model
	$(MAVEN) --quiet -Dquick --projects operator --also-make test -Dtest=CrdTest \
	  -Dsurefire.failIfNoSpecifiedTests=false -Dcrds.update=true

install: tools ## Install dhall-core in the local Maven repository
	$(MAVEN) --quiet -Dquick -DskipTests --projects dhall-core --also-make install

demo: build ## Show the operator at work on a throwaway control plane
	@testenv/demo

# Its output is meant for eval. After a failure, the commands that follow must not reach the user's cluster.
cluster: ## Leave that control plane and the operator running
	@$(MAKE) --no-print-directory build >&2 && testenv/cluster || { echo 'export KUBECONFIG=/dev/null; false'; exit 1; }

cluster-stop: ## Stop what `make cluster` started
	@testenv/cluster stop

testenv: ## Build the control plane's binaries once, and print their folder
	@testenv/build

soak: tools testenv ## Edit configs at random through 200 faults, or FAULTS=n
	$(MAVEN) -Dquick --projects operator --also-make verify -Dtest=none -Dit.test=SoakIT \
	  -Dsurefire.failIfNoSpecifiedTests=false -Dfailsafe.failIfNoSpecifiedTests=false -Dsoak.faults=$(or $(FAULTS),200)

fuzz: tools ## Fuzz the parser and the CBOR decoder
	@fuzz/run

bench: build ## Benchmark the language beside Haskell Dhall; ONLY=name runs one part
	@benchmarks/run $(ONLY)

bench-cluster: build ## Benchmark the operator beside plain server-side apply
	@benchmarks/cluster $(ONLY)

dist: dhallctl ## Pack dhallctl into an archive
	@cli/dist

image: build ## Build the operator's container image
	@operator/image

clean: tools ## Remove what was built in this checkout
	$(MAVEN) --quiet clean

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-14s %s\n", $$1, $$2 }' Makefile

tools:
	@bin/find-java >/dev/null
	@command -v mvn >/dev/null || { echo "Maven 3.8 or later is needed. Install it with \
	'apt install maven' or 'brew install maven', or see https://maven.apache.org/install.html" >&2; exit 1; }
