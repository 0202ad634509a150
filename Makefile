# make            the tools, in build/bin
# make deps       install what the build and the tests need
# make demo       typeset a bundled example
# make test       the tests; TESTS=test/FOLDER picks some
# make acceptance slower checks with other programs, and with ../shared if it is there
# make sanitize   the tests under ASan and UBSan; sanitize-threads, those of threads under TSan
# make lint       formatting, static checks and a build with -Werror
# make fuzz       each fuzz target for FUZZ_SECONDS; FUZZERS=NAME picks some
# make bench      speed beside the peers; BENCHES=NAME picks some
# make install    under DESTDIR and PREFIX; install-compat adds onsgmls and the like; uninstall
# make dist deb   a tarball and a Debian package, in build; test-install tries them

BUILD ?= build
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
JOBS ?= $(shell nproc 2>/dev/null || echo 2)

WARNINGS = -Wall -Wextra -Wconversion
DEFINES = -std=c11 -D_GNU_SOURCE -Ilib -DAMSTEL_SHARE='"$(PREFIX)/share/amstel"'
COMPILE = $(CC) $(DEFINES) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP
LIBRARIES = -Wl,--as-needed -lexpat -lpcre2-8 -lutf8proc -lm -pthread $(LDLIBS)
SANITIZE = -O1 -g -DAMSTEL_SANITIZE -fsanitize=address,undefined -fno-sanitize-recover=all

LIB_SOURCES := $(sort $(shell find lib -name '*.c'))
COMMON_SOURCES := $(wildcard cmd/common/*.c)
TOOL_SOURCES := $(wildcard cmd/*.c)
SOURCES := $(LIB_SOURCES) $(COMMON_SOURCES) $(TOOL_SOURCES)
TOOLS := $(TOOL_SOURCES:cmd/%.c=$(BUILD)/bin/%)
UNITS := $(patsubst test/unit/%.c,$(BUILD)/unit/%,$(wildcard test/unit/*.c))
UNITS += $(patsubst test/fuzz/%.c,$(BUILD)/replay/%,$(wildcard test/fuzz/*.c))
UNITS += $(BUILD)/unit/pages
ARCHIVES = $(BUILD)/obj/common.a $(BUILD)/obj/internal.a

TESTS ?= $(filter-out test/install/ test/acceptance/,$(wildcard test/*/))
FUZZERS ?= $(basename $(notdir $(wildcard test/fuzz/*.c)))
FUZZ_SECONDS ?= 600
BENCHES ?= $(basename $(notdir $(wildcard test/bench/*.sh)))

.PHONY: all deps demo test acceptance sanitize sanitize-threads lint format fuzz fuzzers bench clean
.SECONDARY:
.DELETE_ON_ERROR:

all: $(TOOLS) $(BUILD)/share/amstel

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) -c -o $@ $<

$(BUILD)/obj/internal.a: $(LIB_SOURCES:%.c=$(BUILD)/obj/%.o)
$(BUILD)/obj/common.a: $(COMMON_SOURCES:%.c=$(BUILD)/obj/%.o)
$(ARCHIVES):
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/bin/%: $(BUILD)/obj/cmd/%.o $(ARCHIVES)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

$(BUILD)/unit/%: $(BUILD)/obj/test/unit/%.o $(BUILD)/obj/internal.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

$(BUILD)/unit/pages: $(BUILD)/obj/share/examples/pages.o $(BUILD)/obj/internal.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

$(BUILD)/unit/allocation: LIBRARIES += -Wl,--wrap=malloc,--wrap=realloc

$(BUILD)/obj/test/fuzz/%.replay.o: test/fuzz/%.c
	@mkdir -p $(@D)
	$(COMPILE) -DREPLAY -c -o $@ $<

$(BUILD)/replay/%: $(BUILD)/obj/test/fuzz/%.replay.o $(BUILD)/obj/internal.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

$(BUILD)/fuzzers/%: $(BUILD)/obj/test/fuzz/%.o $(BUILD)/obj/internal.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -fsanitize=fuzzer -o $@ $^ $(LIBRARIES)

$(BUILD)/share/amstel:
	@mkdir -p $(@D)
	ln -sfnr share $@

# Beside another goal than test, deps leaves out what only the tests need.
deps:
	@tools/deps build $(if $(filter-out deps,$(MAKECMDGOALS)),$(filter test,$(MAKECMDGOALS)),test)

# These build on every processor, and after deps if that is asked for.
demo test: $(filter deps,$(MAKECMDGOALS))
BUILD_QUIETLY = echo Building in $(BUILD) && $(MAKE) -s $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))

demo:
	+@$(BUILD_QUIETLY) all
	@tools/demo $(BUILD) $(BUILD)/demo

test:
	+@$(BUILD_QUIETLY) all $(UNITS)
	@BUILD='$(abspath $(BUILD))' tools/run-tests $(TESTS)

acceptance:
	+@$(BUILD_QUIETLY) all
	@BUILD='$(abspath $(BUILD))' tools/run-tests test/acceptance

sanitize:
	@AMSTEL_SANITIZED=1 $(MAKE) -s -j$(JOBS) BUILD=$(BUILD)/sanitize CC=gcc \
		CFLAGS='$(SANITIZE) -g1' LDFLAGS='-no-pie -static-libasan -static-libubsan' test

sanitize-threads:
	@AMSTEL_SANITIZED=1 $(MAKE) -s -j$(JOBS) BUILD=$(BUILD)/threads \
		CFLAGS='-O0 -g1 -fsanitize=thread' \
		TESTS='$(addprefix test/,pipeline/batch.bats input/archives.bats input/read-ahead.bats api/library.bats)' \
		UNITS='$(addprefix $(BUILD)/threads/unit/,api parser pages)' test

lint:
	@tools/lint $(DEFINES)
	@echo $(SOURCES) | xargs -P $(JOBS) -n 40 $(CC) $(DEFINES) $(WARNINGS) -Werror -fsyntax-only

format:
	clang-format -i $$(find lib cmd share test -name '*.[ch]')

fuzzers:
	@$(MAKE) -s -j$(JOBS) CC=clang BUILD=$(BUILD)/fuzz \
		CFLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link' $(FUZZERS:%=$(BUILD)/fuzz/fuzzers/%)

fuzz: fuzzers
	@tools/run-fuzzers $(BUILD)/fuzz $(FUZZ_SECONDS) $(FUZZERS)

bench: all
	@for name in $(BENCHES); do BUILD='$(abspath $(BUILD))' test/bench/$$name.sh || exit; done

clean:
	rm -rf $(BUILD)

include mk/compat.mk mk/install.mk

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
