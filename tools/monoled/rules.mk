# SPDX-License-Identifier: GPL-2.0-only
# The monoled command. COMMAND_ROOT is laid out as a prefix such as /usr, and works wherever it is.
#
# Every C file here is built in. A DIRECTORY/data.mk adds files under COMMAND_ROOT to COMMAND_FILES,
# and C files under COMMAND_OUT to COMMAND_GENERATED, with their rules.
# NAME.service and NAME.rules, here or one level down, are shipped as they are.

# "host" uses CC, PKG_CONFIG and the machine's own libraries. A Debian architecture (arm64, armhf,
# amd64) uses Debian 12's, unpacked in the cache.
COMMAND_ARCH ?= host
COMMAND_OUT := $(BUILD)/command/$(COMMAND_ARCH)
COMMAND_ROOT := $(COMMAND_OUT)/root
COMMAND_DATA := $(COMMAND_ROOT)/share/monoled

COMMAND_PACKAGES := libdrm-dev libfdt-dev libinih-dev libfreetype-dev libpng-dev libjpeg-dev \
	libgif-dev libtsm-dev
COMMAND_PKG_CONFIG_NAMES := libdrm inih freetype2 libpng libjpeg libtsm
# These two have no file for pkg-config.
COMMAND_OTHER_HEADERS := libfdt.h gif_lib.h
COMMAND_OTHER_LIBS := -lfdt -lgif

COMMAND_VERSION := $(shell sed -n '1s/.*(\(.*\)).*/\1/p' debian/changelog)
COMMAND_CPPFLAGS := -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Itools/monoled -I$(DRIVER) \
	-DVERSION='"$(COMMAND_VERSION)"'
COMMAND_CFLAGS = -std=gnu11 -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers \
	$(COMMAND_CPPFLAGS) $(CPPFLAGS) $(or $(CFLAGS),-O2)

COMMAND_SOURCES := $(sort $(wildcard tools/monoled/*.c tools/monoled/*/*.c))
COMMAND_OBJECTS := $(COMMAND_SOURCES:tools/monoled/%.c=$(COMMAND_OUT)/objects/%.o)

ifeq ($(COMMAND_ARCH),host)
COMMAND_CC = $(CC)
COMMAND_PKG_CONFIG = $(or $(PKG_CONFIG),pkg-config)
COMMAND_LIBM := -lm

# Where all is there, as on a system that is not Debian, nothing is installed.
command_prepare = { $(COMMAND_PKG_CONFIG) --exists $(COMMAND_PKG_CONFIG_NAMES) && \
	$(CC) $(CPPFLAGS) $(COMMAND_OTHER_HEADERS:%=-include %) -E -x c /dev/null; } >/dev/null 2>&1 || \
	scripts/need-packages gcc libc6-dev pkgconf $(COMMAND_PACKAGES)
else
COMMAND_TRIPLET_arm64 := aarch64-linux-gnu
COMMAND_TRIPLET_armhf := arm-linux-gnueabihf
COMMAND_TRIPLET_amd64 := x86_64-linux-gnu
COMMAND_TRIPLET = $(or $(COMMAND_TRIPLET_$(COMMAND_ARCH)), \
	$(error COMMAND_ARCH is '$(COMMAND_ARCH)', must be host, arm64, armhf or amd64))
COMMAND_SYSROOT := $(COMMAND_OUT)/sysroot
COMMAND_LIBDIR = $(COMMAND_SYSROOT)/usr/lib/$(COMMAND_TRIPLET)
# A cross-compiler would prefer the C library that came with it, which may be newer.
COMMAND_CC = $(COMMAND_TRIPLET)-gcc --sysroot=$(COMMAND_SYSROOT) -B$(COMMAND_LIBDIR) \
	-isystem $(COMMAND_SYSROOT)/usr/include/$(COMMAND_TRIPLET) -isystem $(COMMAND_SYSROOT)/usr/include
COMMAND_PKG_CONFIG = PKG_CONFIG_SYSROOT_DIR=$(COMMAND_SYSROOT) PKG_CONFIG_PATH= \
	PKG_CONFIG_LIBDIR=$(COMMAND_LIBDIR)/pkgconfig:$(COMMAND_SYSROOT)/usr/share/pkgconfig pkg-config
# libm.so is an absolute link, which leads out of the sysroot.
COMMAND_LIBM = -l:libm.so.6 -Wl,-rpath-link,$(COMMAND_LIBDIR)

command_prepare = scripts/need-packages gcc-$(subst _,-,$(COMMAND_TRIPLET)) pkgconf && \
	sysroot=$$(scripts/userland sysroot $(COMMAND_ARCH) bookworm libc6-dev $(COMMAND_PACKAGES)) && \
	ln -sfn "$$sysroot" $(COMMAND_SYSROOT)

# The cache may have been emptied since the last build.
ifeq ($(wildcard $(COMMAND_SYSROOT)/usr),)
.PHONY: $(COMMAND_OUT)/cflags
endif
endif

$(COMMAND_OUT)/cflags: tools/monoled/rules.mk
	@mkdir -p $(@D)
	@$(command_prepare)
	@$(COMMAND_PKG_CONFIG) --libs $(COMMAND_PKG_CONFIG_NAMES) >$(@D)/libs
	@$(COMMAND_PKG_CONFIG) --cflags $(COMMAND_PKG_CONFIG_NAMES) >$@

define command_compile
@mkdir -p $(@D)
@echo '  CC      $<'
@$(COMMAND_CC) $(COMMAND_CFLAGS) @$(COMMAND_OUT)/cflags -MMD -MP -c $< -o $@
endef

$(COMMAND_OUT)/objects/%.o: tools/monoled/%.c $(COMMAND_OUT)/cflags
	$(command_compile)

$(COMMAND_OUT)/%.o: $(COMMAND_OUT)/%.c $(COMMAND_OUT)/cflags
	$(command_compile)

$(COMMAND_OUT)/objects/main.o: debian/changelog
-include $(COMMAND_OBJECTS:.o=.d)

$(COMMAND_ROOT)/bin/monoled: $(COMMAND_OBJECTS)
	@mkdir -p $(@D)
	@echo '  LD      $@'
	@$(COMMAND_CC) $(CFLAGS) $(LDFLAGS) -Wl,--as-needed -o $@ $^ @$(COMMAND_OUT)/libs \
		$(COMMAND_OTHER_LIBS) $(COMMAND_LIBM)

$(COMMAND_ROOT)/share/man/man1/monoled.1: tools/monoled/monoled.1.in \
		$(sort $(wildcard tools/monoled/cmd/*.man))
	@mkdir -p $(@D)
	@{ sed '/^@COMMANDS@$$/,$$d' $<; sed '/SPDX-License/d' $(filter %.man,$^); \
		sed '1,/^@COMMANDS@$$/d' $<; } >$@

COMMAND_FILES := $(addprefix $(COMMAND_ROOT)/,bin/monoled share/man/man1/monoled.1)

# $(call command_copy,SOURCE,PATH UNDER THE PREFIX)
define command_copy
COMMAND_FILES += $(COMMAND_ROOT)/$2
$(COMMAND_ROOT)/$2: $1
	@install -D -m 644 $$< $$@
endef
command_copy_all = $(foreach file,$(wildcard tools/monoled/$1 tools/monoled/*/$1), \
	$(eval $(call command_copy,$(file),$2/$(notdir $(file)))))

$(eval $(call command_copy,tools/monoled/completion.bash,share/bash-completion/completions/monoled))
$(call command_copy_all,*.service,lib/systemd/system)
$(call command_copy_all,*.rules,lib/udev/rules.d)

include $(wildcard tools/monoled/*/data.mk)

$(COMMAND_ROOT)/bin/monoled: $(COMMAND_GENERATED:.c=.o)
-include $(COMMAND_GENERATED:.c=.d)

.PHONY: command
command: $(COMMAND_FILES) ## Build the monoled command into build/command/host/root (COMMAND_ARCH)
