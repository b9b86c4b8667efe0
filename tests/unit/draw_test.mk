# SPDX-License-Identifier: GPL-2.0-only
# What the command draws with, under the sanitizers: for draw_test.c, and for tests/draw.

DRAW_SOURCES := $(wildcard tools/monoled/draw/*.c tools/monoled/status/*.c tools/monoled/base/*.c)
DRAW_OBJECTS := $(DRAW_SOURCES:tools/monoled/%.c=$(UNIT_BUILD)/draw/%.o) $(COMMAND_OUT)/fonts.o
DRAW_CFLAGS := $(filter-out $(UNIT_INCLUDES),$(UNIT_CFLAGS)) $(COMMAND_CPPFLAGS) \
	@$(COMMAND_OUT)/cflags
DRAW_LIBS := -Wl,--no-as-needed @$(COMMAND_OUT)/libs $(COMMAND_OTHER_LIBS) -lm

# Not by the rule for the driver's files, whose stand-ins would hide the real <linux/...>.
$(UNIT_BUILD)/draw/%.o: tools/monoled/%.c $(COMMAND_OUT)/cflags
	@mkdir -p $(@D)
	@echo '  CC      $<'
	@$(UNIT_CC) $(DRAW_CFLAGS) -MMD -MP -c $< -o $@
-include $(DRAW_OBJECTS:.o=.d)

draw_test_SOURCES := $(wildcard tests/unit/draw/*.c)
$(UNIT_BUILD)/tests/unit/draw%.o: private UNIT_CFLAGS += $(COMMAND_CPPFLAGS)
draw_test_LIBS := $(DRAW_LIBS)
$(UNIT_BUILD)/draw_test: $(DRAW_OBJECTS)

$(UNIT_BUILD)/render: tests/draw/render.c $(DRAW_OBJECTS)
	@$(UNIT_CC) $(DRAW_CFLAGS) $^ $(DRAW_LIBS) -o $@

# With the command's own objects, which start faster and need only the memory that it does.
$(UNIT_BUILD)/render-plain: tests/draw/render.c $(COMMAND_OUT)/fonts.o \
		$(DRAW_SOURCES:tools/monoled/%.c=$(COMMAND_OUT)/objects/%.o)
	@mkdir -p $(@D)
	@$(UNIT_CC) $(COMMAND_CFLAGS) $^ $(DRAW_LIBS) -o $@
