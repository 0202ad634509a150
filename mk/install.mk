# The library as others link it, installing, and packages.

VERSION := $(shell sed -n 's/.*AMSTEL_VERSION "\(.*\)"/\1/p' lib/amstel.h)
SONAME := libamstel.so.$(firstword $(subst ., ,$(VERSION)))
LIBDIR ?= $(PREFIX)/lib
ZSHDIR ?= $(PREFIX)/share/zsh/site-functions

.PHONY: lib install install-compat uninstall dist deb test-install always

# The library. Both forms are made of one object, in which only amstel_* is global.

API_SOURCES := $(filter lib/api/%,$(LIB_SOURCES))
ENGINE_SOURCES := $(filter-out $(patsubst %,lib/%/%,api cunf d2d port),$(LIB_SOURCES))

lib: $(BUILD)/lib/libamstel.a $(BUILD)/lib/$(SONAME)

$(BUILD)/obj/pic/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) -fPIC -fno-semantic-interposition -fno-lto -c -o $@ $<

$(BUILD)/obj/pic/engine.a: $(ENGINE_SOURCES:%.c=$(BUILD)/obj/pic/%.o)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/obj/pic/amstel.o: $(API_SOURCES:%.c=$(BUILD)/obj/pic/%.o) $(BUILD)/obj/pic/engine.a
	$(CC) -r -nostdlib -o $@ $^
	$(or $(OBJCOPY),objcopy) --wildcard --keep-global-symbol='amstel_*' $@

$(BUILD)/lib/libamstel.a: $(BUILD)/obj/pic/amstel.o
	@mkdir -p $(@D)
	$(AR) rcs $@ $^

$(BUILD)/lib/$(SONAME): $(BUILD)/obj/pic/amstel.o
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) -o $@ $^ $(LIBRARIES)

# What holds the path of share/ is compiled again when PREFIX changes.
$(BUILD)/obj/pic/lib/api/parser.o $(BUILD)/obj/cmd/common/bundled.o: $(BUILD)/prefix
$(BUILD)/prefix: always
	@mkdir -p $(@D)
	@echo '$(PREFIX)' | cmp -s - $@ || echo '$(PREFIX)' >$@

# Installing

INSTALLER = BUILD='$(BUILD)' DESTDIR='$(DESTDIR)' PREFIX='$(PREFIX)' LIBDIR='$(LIBDIR)' \
	ZSHDIR='$(ZSHDIR)' VERSION=$(VERSION) SONAME=$(SONAME) TOOLS='$(notdir $(TOOLS))' \
	STAND_INS='$(STAND_INS) nsgmls' tools/install

install: all lib
install-compat: install
install install-compat uninstall:
	@$(INSTALLER) $@

# Packages

DIST_FILES = $(wildcard .ci .clang-* .flake8 .gitignore LICENSE* Makefile README.md \
	cmd docs lib man mk share test tools)

dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/amstel-$(VERSION).tar.gz --sort=name --owner=0 --group=0 --numeric-owner \
		--exclude=__pycache__ --transform='s,^,amstel-$(VERSION)/,S' $(DIST_FILES)

deb:
	rm -rf $(BUILD)/deb
	$(MAKE) install DESTDIR='$(abspath $(BUILD))/deb/debian/amstel' PREFIX=/usr \
		LIBDIR=/usr/lib/$$(dpkg-architecture -q DEB_HOST_MULTIARCH) \
		ZSHDIR=/usr/share/zsh/vendor-completions
	tools/pack-deb $(BUILD)/deb $(VERSION)

test-install:
	@tools/run-tests test/install
