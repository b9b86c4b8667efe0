/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Makes Linux 6.1 and later look like the newest kernel. Stable and vendor
 * kernels backport, so this tests for a header or a macro wherever one exists.
 */

#ifndef MONOLED_COMPAT_H
#define MONOLED_COMPAT_H

#include <linux/version.h>

#define MONOLED_LINUX_BEFORE(major, minor) \
	(LINUX_VERSION_MAJOR * 1000 + LINUX_VERSION_PATCHLEVEL < (major) * 1000 + (minor))

#if MONOLED_LINUX_BEFORE(6, 1)
#error "monoled needs Linux 6.1 or later"
#endif

#include <linux/backlight.h>
#include <linux/fb.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/spi/spi.h>
#include <linux/workqueue.h>

#include <drm/drm_atomic.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_print.h>

/* The kbuild file defines MONOLED_HAVE_* for what has no macro of its own to test. */
#ifndef MONOLED_HAVE_DRM_ATOMIC_COMMIT
#define drm_atomic_commit drm_atomic_state
#endif

#ifndef MONOLED_HAVE_GPIOD_IS_SHARED
static inline bool gpiod_is_shared(const struct gpio_desc *gpio)
{
	return false;
}
#endif

#if MONOLED_LINUX_BEFORE(6, 17)
/* An expander's driver may report a failure only when it sets the direction too. */
static inline int monoled_gpiod_set_value(struct gpio_desc *gpio, int value)
{
	if (gpio && gpiod_cansleep(gpio))
		return gpiod_direction_output(gpio, value);

#ifdef MONOLED_HAVE_GPIOD_SET_RESULT
	return gpiod_set_value_cansleep(gpio, value);
#else
	gpiod_set_value_cansleep(gpio, value);
	return 0;
#endif
}

#define gpiod_set_value_cansleep monoled_gpiod_set_value
#endif

#ifndef MONOLED_HAVE_PWM_APPLY_MIGHT_SLEEP
#define pwm_apply_might_sleep pwm_apply_state
#endif

#if MONOLED_LINUX_BEFORE(6, 16)
#define monoled_bin_attribute struct bin_attribute
#else
#define monoled_bin_attribute const struct bin_attribute
#endif

#ifndef MONOLED_HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#if MONOLED_LINUX_BEFORE(6, 18)
#define system_dfl_wq system_unbound_wq
#endif

#ifndef BACKLIGHT_POWER_ON
#define BACKLIGHT_POWER_ON FB_BLANK_UNBLANK
#endif

#if MONOLED_LINUX_BEFORE(6, 3)
#define MONOLED_I2C_PROBE(function) .probe_new = (function)
#else
#define MONOLED_I2C_PROBE(function) .probe = (function)
#endif

/* Only some 6.1 kernels have these two. */
#if !defined(MONOLED_HAVE_I2C_GET_MATCH_DATA) && IS_ENABLED(CONFIG_I2C)
static inline const void *i2c_get_match_data(struct i2c_client *client)
{
	const struct i2c_driver *driver = to_i2c_driver(client->dev.driver);
	const struct i2c_device_id *id = i2c_match_id(driver->id_table, client);

	return device_get_match_data(&client->dev) ?: id ? (const void *)id->driver_data : NULL;
}
#endif

#ifndef MONOLED_HAVE_SPI_GET_DEVICE_MATCH_DATA
static inline const void *spi_get_device_match_data(struct spi_device *spi)
{
	const struct spi_device_id *id = spi_get_device_id(spi);

	return device_get_match_data(&spi->dev) ?: id ? (const void *)id->driver_data : NULL;
}
#endif

/* DRM_GEM_SHMEM_DRIVER_OPS, less its dumb_create. */
#ifdef MONOLED_HAVE_PRIME_IMPORT_NO_MAP
#define MONOLED_PRIME_OPS .gem_prime_import = drm_gem_shmem_prime_import_no_map
#elif MONOLED_LINUX_BEFORE(6, 6)
#define MONOLED_PRIME_OPS \
	.prime_handle_to_fd = drm_gem_prime_handle_to_fd, \
	.prime_fd_to_handle = drm_gem_prime_fd_to_handle, \
	.gem_prime_mmap = drm_gem_prime_mmap, \
	.gem_prime_import_sg_table = drm_gem_shmem_prime_import_sg_table
#else
#define MONOLED_PRIME_OPS .gem_prime_import_sg_table = drm_gem_shmem_prime_import_sg_table
#endif

/* The fbdev emulation has moved three times. */
#ifdef MONOLED_HAVE_FBDEV_SHMEM
#include <drm/drm_fbdev_shmem.h>
#define monoled_old_fbdev_setup drm_fbdev_shmem_setup
#else
#ifdef MONOLED_HAVE_FBDEV_GENERIC
#include <drm/drm_fbdev_generic.h>
#endif
#define monoled_old_fbdev_setup drm_fbdev_generic_setup
#endif

#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
#ifdef MONOLED_HAVE_CLIENTS_DIR
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif
#define MONOLED_HAVE_FBDEV_PROBE
#define MONOLED_FBDEV_OPS .fbdev_probe = monoled_fbdev_probe
#else
/* Debian's 6.12 has drm_client_setup(), but not for shmem buffers. */
#define drm_client_setup_with_color_mode monoled_old_fbdev_setup
/* These kernels want a date in the same place instead. */
#define MONOLED_FBDEV_OPS .date = "0"
#endif

#if MONOLED_LINUX_BEFORE(6, 2)
#define monoled_fb_helper_info(helper) ((helper)->fbdev)
#else
#define monoled_fb_helper_info(helper) ((helper)->info)
#endif

#if MONOLED_LINUX_BEFORE(6, 12)
/* An older one copies what fits of a write that is too long, and then reports only an error. */
static inline ssize_t monoled_fb_sys_write(struct fb_info *info, const char __user *buffer,
					   size_t count, loff_t *position)
{
	size_t size = info->screen_size ?: info->fix.smem_len;

	if (*position < size)
		count = min_t(size_t, count, size - *position);

	return fb_sys_write(info, buffer, count, position);
}

#define fb_sys_write monoled_fb_sys_write
#endif

/* Deferred I/O overwrites the mapping of each shmem page that it lends to a program. */
#if defined(MONOLED_HAVE_FBDEV_SHMEM) && MONOLED_LINUX_BEFORE(6, 18)
#define MONOLED_DEFIO_TAKES_SHMEM_PAGES
#endif

/* All devices share one struct fb_deferred_io. */
#define MONOLED_DEFIO_IS_SHARED MONOLED_LINUX_BEFORE(6, 3)

/* Before Linux 6.19, monoled_vblank_timer.c stands in for DRM's timer. */
#ifdef MONOLED_HAVE_VBLANK_TIMER
#include <drm/drm_vblank_helper.h>

static inline int monoled_vblank_timer_init(struct drm_crtc *crtc)
{
	return 0;
}
#else
#include "monoled_vblank_timer.h"
#endif

#endif
