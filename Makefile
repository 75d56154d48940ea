# The everyday commands. Each installs the Debian packages that it lacks, then drives CMake.
#
#   make                  build/quintet, optimised
#   make run FILE=x.cor   run a program; ARGS are passed on
#   make test             unit tests, cases and whole-program tests
#   make lint             formatting, layers and clang-tidy
#   make sanitize         the cases under AddressSanitizer and UBSan, collecting at every chance
#   make bench            benchmarks against Lua, the growth run, and the language server's speed
#   make docs             the library pages, from the library tables
#   make package          a .deb in build/

BUILD ?= build
JOBS ?= $(shell nproc)
CMAKE_FLAGS ?=
LANGUAGES := $(notdir $(wildcard src/languages/*))

# Lets clones in different folders share compiled objects.
export CCACHE_BASEDIR ?= $(CURDIR)

.PHONY: all run test lint format sanitize bench docs package clean configure
.NOTPARALLEL:

all: configure
	@cmake --build $(BUILD) -j $(JOBS) --target quintet

configure:
	@tools/install-packages build $(GROUPS)
	@if [ ! -f $(BUILD)/CMakeCache.txt ]; then cmake -B $(BUILD) -G Ninja $(CMAKE_FLAGS); \
	elif [ -n "$(GROUPS)$(CMAKE_FLAGS)" ]; then cmake -B $(BUILD) $(CMAKE_FLAGS); fi

# The build reports on standard error, so that standard output is the program's alone.
run:
	$(if $(FILE),,$(error Name a program: make run FILE=examples/cordy/NAME.cor))
	@$(MAKE) --no-print-directory all >&2 </dev/null
	@$(BUILD)/quintet "$(FILE)" $(ARGS)

test: GROUPS = test
test: all
	@cmake --build $(BUILD) -j $(JOBS) --target unit_tests libquintet
	@tools/run-tests --build $(BUILD)

lint: GROUPS = lint
lint: configure
	@tools/format --check
	@tools/check-layers
	@tools/tidy --build $(BUILD)

format:
	@tools/install-packages lint
	@tools/format

# Built with clang, so that the code meets the warnings of both compilers.
sanitize:
	@tools/install-packages build test sanitize
	@cmake -B $(BUILD)/sanitize -G Ninja -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=Debug \
	  -DCMAKE_CXX_FLAGS_DEBUG=-gline-tables-only -DQUINTET_SANITIZE=address,undefined $(CMAKE_FLAGS)
	@cmake --build $(BUILD)/sanitize -j $(JOBS) --target quintet
	@tools/run-tests --build $(BUILD)/sanitize stress

bench: GROUPS = bench
bench: all
	@tools/bench --command $(BUILD)/quintet $(addprefix bench/,$(LANGUAGES))
	@tools/growth --command $(BUILD)/quintet bench/growth
	@tools/bench-diagnostics --command $(BUILD)/quintet

docs: all
	@for name in $(LANGUAGES); do $(BUILD)/quintet doc --format=markdown $$name >docs/languages/$$name-library.md; done

package: GROUPS = package
package: all
	@cmake --build $(BUILD) -j $(JOBS) --target package

clean:
	rm -rf $(BUILD)
