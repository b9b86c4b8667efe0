# SPDX-License-Identifier: GPL-2.0-only
# dts/BOARD/monoled-MODULE-BUS.dtbo is dts/BOARD/BUS.dtso around dts/modules/MODULE.dtsi.

DTC ?= dtc
# Not $(CPP), which is "cc -E": a machine that only cross-compiles has no cc.
DTS_CPP ?= cpp
# A unit address may be a GPIO number, with no "reg", and a parameter is called "label".
DTC_FLAGS ?= -Wno-unit_address_vs_reg -Wno-label_is_string \
	-Wno-unique_unit_address -Wunique_unit_address_if_enabled

DTS_RPI_PANELS := $(shell dts/catalogue panels rpi)
DTS_BEAGLEBONE_PANELS := $(shell dts/catalogue panels beaglebone)

DTBOS := $(DTS_RPI_PANELS:%=dts/rpi/monoled-%.dtbo) \
	$(DTS_BEAGLEBONE_PANELS:%=dts/beaglebone/monoled-%.dtbo)

DTS_SOURCES := dts/rules.mk $(wildcard dts/*.h dts/*.dtsi dts/*/*.h dts/*/*.dtsi dts/*/*.dtso)

dts_bus = $(lastword $(subst -, ,$(basename $(@F))))
dts_module = $(patsubst monoled-%-$(dts_bus).dtbo,%,$(@F))

.PHONY: dtbs list-dtbs lint-dts clean-dtbs have-dtc

dtbs: $(DTBOS) dts/modules.dtb ## Build the overlays into dts/rpi and dts/beaglebone (needs dtc)

# Without -@, so that an overlay's labels stay private and it can be loaded twice.
$(DTBOS): $(DTS_SOURCES) | have-dtc
	@echo '  DTC     $@'
	@source=$$($(DTS_CPP) -nostdinc -undef -x assembler-with-cpp -I dts \
		-imacros dts/modules/$(dts_module).dtsi \
		-D'MODULE_FILE="modules/$(dts_module).dtsi"' $(@D)/$(dts_bus).dtso) && \
		printf '%s\n' "$$source" | $(DTC) $(DTC_FLAGS) -I dts -O dtb -o $@.$$$$ && \
		mv $@.$$$$ $@

# Every module in one file, for the monoled command. The folder changes when one is deleted.
dts/modules.dtb: dts/catalogue dts/modules $(DTS_SOURCES) | have-dtc
	@echo '  DTC     $@'
	@source=$$(DTS_CPP='$(DTS_CPP)' dts/catalogue source) && \
		printf '%s\n' "$$source" | $(DTC) $(DTC_FLAGS) -I dts -O dtb -o $@.$$$$ && \
		mv $@.$$$$ $@

list-dtbs:
	@printf '%s\n' $(DTBOS)

lint-dts: have-pytest ## Check the binding, and every overlay and example against it
	$(PYTHON) -m pytest -q tests/dts/test_binding.py tests/dts/test_catalogue.py

have-dtc:
	@command -v $(DTC) >/dev/null || \
		{ echo 'The overlays need dtc: install device-tree-compiler.' >&2; exit 1; }
	@command -v $(DTS_CPP) >/dev/null || { echo 'The overlays need cpp: install cpp.' >&2; exit 1; }

clean: clean-dtbs

clean-dtbs:
	rm -f dts/*/*.dtbo dts/modules.dtb
