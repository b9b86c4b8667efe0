# SPDX-License-Identifier: GPL-2.0-only

COMMAND_FILES += $(COMMAND_DATA)/modules.dtb

# By a make of its own, since the catalogue's rule installs no tools.
$(COMMAND_DATA)/modules.dtb: dts/catalogue dts/modules $(DTS_SOURCES)
	@{ command -v $(DTC) && command -v $(DTS_CPP); } >/dev/null || \
		scripts/need-packages cpp device-tree-compiler
	@$(MAKE) --no-print-directory dts/modules.dtb
	@install -D -m 644 dts/modules.dtb $@
