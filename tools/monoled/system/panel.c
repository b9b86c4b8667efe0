// SPDX-License-Identifier: GPL-2.0-only
/* Finds panels in sysfs, and names them as monoled-name does for udev, which need not be there. */

#include <ctype.h>
#include <ftw.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "system/board.h"
#include "system/controller.h"
#include "system/panel.h"

#define DRIVER_PREFIX	"monoled-"
/* monoled-configfs calls a panel's software node this, followed by the panel's name. */
#define NODE_PREFIX	"monoled-"

void panel_name_from_label(char *label)
{
	if (strlen(label) > PANEL_NAME_MAX)
		label[PANEL_NAME_MAX] = '\0';
	for (char *at = label; *at; at++)
		if (!isalnum((unsigned char)*at) && !strchr(at == label ? "_+" : "._+-", *at))
			*at = '_';
}

bool panel_name_is_valid(const char *name)
{
	char *harmless __autofree = xstrdup(name);

	panel_name_from_label(harmless);
	return *name && !strcmp(harmless, name);
}

static bool read_label(const char *node, char name[PANEL_NAME_MAX + 1])
{
	attribute_read(node, "label", name, PANEL_NAME_MAX + 1);
	panel_name_from_label(name);
	return name[0];
}

static bool is_enabled_panel(const char *node)
{
	for_each_controller(at)
		if (node_is_like(node, at->vendor_prefix))
			return node_is_enabled(node);
	return false;
}

/* nftw() passes no context. */
static struct {
	const char *name, *label_path;
	unsigned int rank;
} namesakes;

static int count_namesake(const char *path, const struct stat *stat, int type, struct FTW *place)
{
	char *node __autofree = NULL;
	char name[PANEL_NAME_MAX + 1];

	if (strcmp(path + place->base, "label") || strcmp(path, namesakes.label_path) >= 0)
		return 0;
	node = xasprintf("%.*s", place->base, path);
	if (read_label(node, name) && !strcmp(name, namesakes.name) && is_enabled_panel(node))
		namesakes.rank++;
	return 0;
}

/* Namesakes are ranked by their place in the device tree, which probe order cannot change. */
static bool name_from_device_tree(struct panel *panel)
{
	char *link __autofree = xasprintf("%s/of_node/label", panel->sysfs);
	char *node __autofree = xasprintf("%s/of_node", panel->sysfs);
	char *label_path __autofree = realpath(link, NULL);

	if (!label_path || !read_label(node, panel->name))
		return false;
	namesakes.name = panel->name;
	namesakes.label_path = label_path;
	namesakes.rank = 1;
	nftw(DEVICE_TREE, count_namesake, 8, FTW_PHYS);
	if (namesakes.rank > 1)
		sprintf(panel->name + strlen(panel->name), "@%u", namesakes.rank);
	return true;
}

static void find_name(struct panel *panel)
{
	char node[sizeof(panel->name)];

	panel->attached = link_target(panel->sysfs, "software_node", node, sizeof(node)) &&
			  !strncmp(node, NODE_PREFIX, strlen(NODE_PREFIX));
	if (panel->attached)
		snprintf(panel->name, sizeof(panel->name), "%s", node + strlen(NODE_PREFIX));
	else if (!name_from_device_tree(panel))
		snprintf(panel->name, sizeof(panel->name), "%s", panel->device);
}

/* The first match of @pattern in the panel's directory; with @home, its namesake there. */
static bool find_child(const struct panel *panel, const char *pattern, const char *home, char *path,
		       size_t size)
{
	char *full __autofree = xasprintf("%s/%s", panel->sysfs, pattern);
	glob_t found;

	if (glob(full, 0, NULL, &found))
		return false;
	snprintf(path, size, "%s%s", home ?: "",
		 home ? strrchr(found.gl_pathv[0], '/') : found.gl_pathv[0]);
	globfree(&found);
	return true;
}

static void find_size(struct panel *panel)
{
	char connector[PATH_MAX], mode[32], *end;

	if (!find_child(panel, "drm/card*/card*-*", NULL, connector, sizeof(connector)) ||
	    attribute_read(connector, "modes", mode, sizeof(mode)))
		return;
	panel->width = strtoul(mode, &end, 10);
	panel->height = *end == 'x' ? strtoul(end + 1, NULL, 10) : 0;
}

/* @path is /sys/bus/BUS/drivers/monoled-KIND/DEVICE/drm. */
static bool describe(char *path, struct panel *panel)
{
	const char *kind = strstr(path, DRIVER_PREFIX) + strlen(DRIVER_PREFIX);

	*strrchr(path, '/') = '\0';
	*panel = (struct panel){};
	snprintf(panel->bus, sizeof(panel->bus), "%.*s", (int)strcspn(kind, "/"), kind);
	snprintf(panel->device, sizeof(panel->device), "%s", strrchr(path, '/') + 1);
	snprintf(panel->sysfs, sizeof(panel->sysfs), "%.*s/devices/%s",
		 (int)(strstr(path, "/drivers/") - path), path, panel->device);
	find_name(panel);
	find_size(panel);
	find_child(panel, "graphics/fb*", "/dev", panel->fb, sizeof(panel->fb));
	find_child(panel, "backlight/*", NULL, panel->backlight, sizeof(panel->backlight));
	return find_child(panel, "drm/card*", "/dev/dri", panel->card, sizeof(panel->card));
}

static int compare_names(const void *left, const void *right)
{
	return strverscmp(((const struct panel *)left)->name, ((const struct panel *)right)->name);
}

struct panel *panels_list(size_t *count)
{
	struct panel *panels;
	glob_t found = {};

	glob("/sys/bus/*/drivers/" DRIVER_PREFIX "*/*/drm", 0, NULL, &found);
	panels = xreallocarray(NULL, found.gl_pathc, sizeof(*panels));
	*count = 0;
	for (size_t i = 0; i < found.gl_pathc; i++)
		*count += describe(found.gl_pathv[i], &panels[*count]);
	globfree(&found);
	qsort(panels, *count, sizeof(*panels), compare_names);
	return panels;
}

static bool is_node(const char *node, const char *name)
{
	char *path __autofree = name[0] == '/' ? realpath(name, NULL) : NULL;

	return node[0] && (path ? !strcmp(node, path) : !strcmp(strrchr(node, '/') + 1, name));
}

static const struct panel *choose(const struct panel *panels, size_t count, const char *name)
{
	if (!name)
		return count == 1 ? panels : NULL;
	for (size_t i = 0; i < count; i++)
		if (!strcmp(panels[i].name, name))
			return &panels[i];
	for (size_t i = 0; i < count; i++)
		if (!strcmp(panels[i].device, name) || is_node(panels[i].fb, name) ||
		    is_node(panels[i].card, name))
			return &panels[i];
	return NULL;
}

int panel_find(const char *name, struct panel *panel)
{
	size_t count, used = 0;
	struct panel *panels __autofree = panels_list(&count);
	const struct panel *chosen = choose(panels, count, name);
	char names[512];

	if (chosen) {
		*panel = *chosen;
		return 0;
	}
	if (!count)
		return fail("there is no panel; %s",
			    "'sudo monoled setup' finds one, and 'monoled doctor' says why");
	for (size_t i = 0; i < count && used < sizeof(names); i++)
		used += snprintf(names + used, sizeof(names) - used, " %s", panels[i].name);
	if (name)
		return fail("there is no panel '%s', only:%s", name, names);
	return fail_usage("there are %zu panels, so choose one with --panel:%s", count, names);
}

const char *panel_state(const struct panel *panel)
{
	static char state[16];

	return attribute_read(panel->sysfs, "state", state, sizeof(state)) ? "unknown" : state;
}
