# SPDX-License-Identifier: GPL-2.0-only

monoled_here := $(dir $(lastword $(MAKEFILE_LIST)))

# Out of tree Kconfig has not run, so do its work here, from the same file.
# "make clean" reads no configuration at all.
ifneq ($(and $(KBUILD_EXTMOD),$(CONFIG_CC_VERSION_TEXT)),)
monoled_symbols := $(shell sed -n 's/^config /CONFIG_/p' $(monoled_here)Kconfig)

# What a symbol depends on or selects, and the kernel lacks. A module meets any "X || !X", and
# older kernels have no client library.
monoled_needs = $(shell sed -En '/^config $(1:CONFIG_%=%)$$/,/^\thelp/ { \
	/\|\|/d; s/^\t(depends on|select) //p }' $(monoled_here)Kconfig | tr -d '&')
monoled_lacks = $(strip $(foreach need,$(filter-out DRM_CLIENT_SELECTION,$(monoled_needs)), \
	$(if $(filter y m,$(CONFIG_$(need))),,CONFIG_$(need))))

# A symbol that make was given keeps its value, unless the kernel cannot have it.
define monoled_choose
ifneq ($$(call monoled_lacks,$(1)),)
$$(info monoled: leaving out $(1), as the kernel lacks $$(call monoled_lacks,$(1)))
override $(1) :=
else ifeq ($$(origin $(1)),command line)
override $(1) := $$(if $$(filter y m,$$($(1))),m)
else
$(1) := m
endif
endef

monoled_missing := $(call monoled_lacks,CONFIG_DRM_MONOLED)
ifneq ($(filter %_HELPER,$(monoled_missing)),)
$(info monoled: DRM's helpers have no prompt; turn on a driver that selects them, such as CONFIG_DRM_SIMPLEDRM=m)
endif
ifneq ($(monoled_missing),)
$(error monoled needs a kernel built with $(monoled_missing))
endif

$(foreach symbol,$(monoled_symbols),$(eval $(call monoled_choose,$(symbol))))

ifeq ($(CONFIG_DRM_FBDEV_EMULATION),)
$(info monoled: no /dev/fbN or console, as the kernel lacks CONFIG_DRM_FBDEV_EMULATION)
endif
endif

# For monoled_compat.h: $(call monoled_have,NAME,header,text)
monoled_have = $(shell grep -qsw '$(3)' $(srctree)/include/$(2) && echo -DMONOLED_HAVE_$(1))
monoled_have_vblank_timer := \
	$(call monoled_have,VBLANK_TIMER,drm/drm_vblank_helper.h,DRM_CRTC_VBLANK_TIMER_FUNCS)
ccflags-y := $(call monoled_have,DRM_ATOMIC_COMMIT,drm/drm_atomic.h,^struct drm_atomic_commit) \
	     $(call monoled_have,CLIENTS_DIR,drm/clients/drm_client_setup.h,drm_client_setup) \
	     $(call monoled_have,FBDEV_GENERIC,drm/drm_fbdev_generic.h,drm_fbdev_generic_setup) \
	     $(call monoled_have,FBDEV_SHMEM,drm/drm_fbdev_shmem.h,DRM_FBDEV_SHMEM_H) \
	     $(call monoled_have,GPIOD_IS_SHARED,linux/gpio/consumer.h,gpiod_is_shared) \
	     $(call monoled_have,GPIOD_SET_RESULT,linux/gpio/consumer.h,int gpiod_set_value_cansleep) \
	     $(call monoled_have,PWM_APPLY_MIGHT_SLEEP,linux/pwm.h,pwm_apply_might_sleep) \
	     $(call monoled_have,HRTIMER_SETUP,linux/hrtimer.h,hrtimer_setup) \
	     $(call monoled_have,PRIME_IMPORT_NO_MAP,drm/drm_gem_shmem_helper.h,drm_gem_shmem_prime_import_no_map) \
	     $(call monoled_have,I2C_GET_MATCH_DATA,linux/i2c.h,i2c_get_match_data) \
	     $(call monoled_have,SPI_GET_DEVICE_MATCH_DATA,linux/spi/spi.h,spi_get_device_match_data) \
	     $(monoled_have_vblank_timer)

monoled-y := monoled_backlight.o \
	     monoled_bus.o \
	     monoled_chip.o \
	     monoled_config.o \
	     monoled_config_fbtft.o \
	     monoled_config_names.o \
	     monoled_config_reader.o \
	     monoled_config_unknown.o \
	     monoled_convert.o \
	     monoled_convert_strip.o \
	     monoled_cost.o \
	     monoled_crtc.o \
	     monoled_debugfs.o \
	     monoled_drv.o \
	     monoled_fault.o \
	     monoled_gem.o \
	     monoled_glass.o \
	     monoled_kms.o \
	     monoled_line.o \
	     monoled_line_of.o \
	     monoled_panel.o \
	     monoled_plan.o \
	     monoled_plan_ram.o \
	     monoled_plan_route.o \
	     monoled_plan_scroll.o \
	     monoled_plan_spans.o \
	     monoled_plan_write.o \
	     monoled_plane.o \
	     monoled_power.o \
	     monoled_power_get.o \
	     monoled_saver.o \
	     monoled_setup.o \
	     monoled_source.o \
	     monoled_sysfs.o \
	     monoled_vblank.o \
	     monoled_watch.o \
	     monoled_worker.o
monoled-$(CONFIG_DRM_FBDEV_EMULATION) += monoled_fbdev.o
monoled-y += $(if $(monoled_have_vblank_timer),,monoled_vblank_timer.o)

monoled-configfs-y := monoled_configfs.o monoled_configfs_bus.o monoled_configfs_node.o
monoled-i2c-y := monoled_i2c.o
monoled-parallel-y := monoled_parallel.o
monoled-spi-y := monoled_spi.o

obj-$(CONFIG_DRM_MONOLED) += monoled.o
obj-$(CONFIG_DRM_MONOLED_I2C) += monoled-i2c.o
obj-$(CONFIG_DRM_MONOLED_SPI) += monoled-spi.o
obj-$(CONFIG_DRM_MONOLED_PARALLEL) += monoled-parallel.o
obj-$(CONFIG_DRM_MONOLED_CONFIGFS) += monoled-configfs.o
