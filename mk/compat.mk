# The stand-ins for other tools. They are built apart from bin/, so that they are on no PATH by
# accident.

COMPAT_MAINS := $(wildcard cmd/compat/*.c)
COMPAT_PARTS := $(wildcard cmd/compat/*/*.c)
STAND_INS := $(COMPAT_MAINS:cmd/compat/%.c=%)
SOURCES += $(COMPAT_MAINS) $(COMPAT_PARTS)

all: $(STAND_INS:%=$(BUILD)/compat/%) $(BUILD)/compat/nsgmls

$(BUILD)/obj/compat.a: $(COMPAT_PARTS:%.c=$(BUILD)/obj/%.o)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/compat/%: $(BUILD)/obj/cmd/compat/%.o $(BUILD)/obj/compat.a $(ARCHIVES)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

$(BUILD)/compat/nsgmls: | $(BUILD)/compat/onsgmls
	ln -sf onsgmls $@
