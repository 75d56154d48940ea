# The everyday commands. Each installs the Debian packages that it lacks, then drives CMake.
#
#   make                  build/quintet, optimised
#   make run FILE=x.cor   run a program; ARGS are passed on
#   make test             unit tests, cases and whole-program tests
#   make lint             formatting, layers and clang-tidy
#   make sanitize         the cases under AddressSanitizer and UBSan, collecting at every chance; what fuzzing found
#   make fuzz             each fuzz target for ten minutes; ARGS go to tools/fuzz
#   make test-threads     engines on threads under ThreadSanitizer, and many engines under LeakSanitizer
#   make test-package     the .deb, and embedding by FetchContent
#   make bench            benchmarks against Lua, the growth run, and the language server's speed
#   make docs             the library pages, from the library tables
#   make package          a .deb in build/

BUILD ?= build
JOBS ?= $(shell nproc)
CMAKE_FLAGS ?=
LANGUAGES := $(notdir $(wildcard src/languages/*))

# Lets clones in different folders share compiled objects.
export CCACHE_BASEDIR ?= $(CURDIR)

.PHONY: all run test lint format sanitize fuzz test-threads test-package bench docs package clean configure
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

# $(call build_sanitized,FOLDER,SANITIZERS,FLAGS,TARGETS). With clang, so that the code meets both compilers' warnings.
define build_sanitized
	@tools/install-packages build test sanitize
	@cmake -B $(BUILD)/$(1) -G Ninja -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=Debug \
	  -DCMAKE_CXX_FLAGS_DEBUG="-gline-tables-only $(3)" -DQUINTET_SANITIZE=$(2) $(CMAKE_FLAGS)
	@cmake --build $(BUILD)/$(1) -j $(JOBS) --target $(4)
endef
ADDRESS = address,undefined
FUZZER = $(ADDRESS),fuzzer-no-link

sanitize:
	$(call build_sanitized,sanitize,$(ADDRESS),,quintet fuzzer)
	@tools/run-tests --build $(BUILD)/sanitize stress findings

fuzz:
	$(call build_sanitized,fuzz,$(FUZZER),-O1,fuzzer)
	@tools/fuzz --build $(BUILD)/fuzz $(ARGS)

test-threads:
	$(call build_sanitized,thread,thread,,engine_test)
	@$(BUILD)/thread/tests/engine_test --gtest_filter='Isolation.Eight*:*Cancel*'
	$(call build_sanitized,sanitize,$(ADDRESS),,engine_test)
	@$(BUILD)/sanitize/tests/engine_test --gtest_filter='Isolation.*'

test-package: GROUPS = test package
test-package: all
	@cmake --build $(BUILD) -j $(JOBS) --target libquintet
	@cd tests/system && QUINTET=$(abspath $(BUILD))/quintet QUINTET_SLOW_TESTS=1 python3 -m unittest test_installation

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
