/* SPDX-License-Identifier: GPL-2.0-only */
/* Holds what is wanted of a panel, and carries it out in the background. */

#ifndef MONOLED_WORKER_H
#define MONOLED_WORKER_H

#include <linux/bits.h>
#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "monoled_config.h"
#include "monoled_convert.h"
#include "monoled_fault.h"
#include "monoled_panel.h"
#include "monoled_saver.h"

struct drm_pending_vblank_event;
struct monoled_vblank;

/* Resend settings and picture with the display on. */
#define MONOLED_REQUEST_REFRESH	BIT(0)
/* Go through the whole set-up. */
#define MONOLED_REQUEST_REINIT	BIT(1)
/* The same, with a reset pulse even if other panels share the line. */
#define MONOLED_REQUEST_RESET	BIT(2)

/* Who can put the panel to sleep. It is lit when none of them does. */
#define MONOLED_BLANK_CRTC	BIT(0)
#define MONOLED_BLANK_BACKLIGHT	BIT(1)

/**
 * struct monoled_output - a picture on its way to the glass
 * @picture: the latest from a client. There is no queue, so a stale one is lost.
 * @saver: the copy that is being sent
 * @panel: the controller that it goes to
 */
struct monoled_output {
	struct monoled_frame picture;
	struct monoled_saver saver;
	struct monoled_panel panel;
};

/**
 * struct monoled_worker - the meeting point of clients and a slow bus
 * @work: the only context that touches the hardware while @running
 * @timer: queues @work when something is due; delayed work can be an eighth late
 * @vblank: where flip events go
 * @lock: guards the members from here to @dropped; never held over a transfer
 * @running: @work may be queued
 * @picture_is_new: @work has not taken @output's picture yet
 * @blankers: MONOLED_BLANK_* bits
 * @requests: MONOLED_REQUEST_* bits
 * @tone: how @output's picture was converted
 * @event: the flip event that waits for it, or NULL
 * @settings: the run-time settings
 * @frames: pictures taken to be sent
 * @dropped: pictures replaced before that
 * @output: its picture and saver are under @lock too, and its panel belongs to @work
 * @fault: the back-off; this and the rest belong to @work
 * @refreshed_at: when settings and picture were last sent whole
 * @watched_at: when the display was last known to be on
 */
struct monoled_worker {
	struct work_struct work;
	struct hrtimer timer;
	struct monoled_vblank *vblank;

	struct mutex lock;	/* see above */
	bool running;
	bool picture_is_new;
	u8 blankers;
	u8 requests;
	struct monoled_tone tone;
	struct drm_pending_vblank_event *event;
	struct monoled_settings settings;
	u64 frames;
	u64 dropped;

	struct monoled_output *output;
	struct monoled_fault fault;
	ktime_t refreshed_at;
	ktime_t watched_at;
};

struct monoled_worker *monoled_worker_create(struct monoled_vblank *vblank,
					     struct monoled_output *output);
void monoled_worker_start(struct monoled_worker *worker);
void monoled_worker_stop(struct monoled_worker *worker);

void monoled_worker_draw(struct monoled_worker *worker, const struct monoled_image *image,
			 const struct monoled_rect *damage);
void monoled_worker_send(struct monoled_worker *worker);
void monoled_worker_commit(struct monoled_worker *worker, bool active,
			   struct drm_pending_vblank_event *event);
void monoled_worker_set_backlight(struct monoled_worker *worker, u8 contrast, bool on);
void monoled_worker_set(struct monoled_worker *worker, u32 *setting, u32 value);
void monoled_worker_request(struct monoled_worker *worker, unsigned int request);

#endif
