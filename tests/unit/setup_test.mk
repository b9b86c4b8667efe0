# SPDX-License-Identifier: GPL-2.0-only
# The questions of "monoled setup" above, and the driver of recovery_test.mk below.

SETUP_SOURCES := $(patsubst %,tools/monoled/setup/%.c,cards guide question view)
setup_test_SOURCES := tests/unit/setup/glass.c $(SETUP_SOURCES) \
	$(filter-out %/cases.c,$(recovery_test_SOURCES))

$(patsubst %.c,$(UNIT_BUILD)/%.o,tests/unit/setup_test.c $(SETUP_SOURCES)): \
	private UNIT_CFLAGS += $(COMMAND_CPPFLAGS)
$(UNIT_BUILD)/tests/unit/setup/glass.o: private UNIT_CFLAGS += -Itools/monoled \
	-I$(RECOVERY_INCLUDE) -include tests/unit/recovery/kernel.h
$(UNIT_BUILD)/tests/unit/setup/glass.o: | $(RECOVERY_HEADERS)

# What has tests of its own comes as the command has it.
setup_test_LIBS := -lfdt -linih -lfreetype
$(UNIT_BUILD)/setup_test: $(COMMAND_OUT)/fonts.o $(patsubst %,$(COMMAND_OUT)/objects/%.o, \
	$(addprefix base/,base encoding file settings) $(addprefix draw/,canvas font font_file printable text) \
	$(addprefix system/,board controller description module panel parameter)) \
	| $(BUILD)/share/monoled/modules.dtb

# Where the command looks for its data, seen from a test program.
$(BUILD)/share/monoled/modules.dtb: $(COMMAND_DATA)/modules.dtb
	@install -D -m 644 $< $@
