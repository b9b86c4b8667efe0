// SPDX-License-Identifier: GPL-2.0-only
/* monoled screenshot */

#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/file.h"
#include "cmd/command.h"
#include "draw/export.h"
#include "system/display.h"

static const char *panel_name;

static void draw_in_terminal(const struct canvas *canvas)
{
	struct winsize window;
	bool is_narrow = !ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) && window.ws_col &&
			 window.ws_col < preview_columns(canvas, PREVIEW_BLOCKS);

	preview_print(canvas, is_narrow ? PREVIEW_BRAILLE : PREVIEW_BLOCKS, stdout);
}

static int save(const struct canvas *canvas, const char *path)
{
	char *contents __autofree = NULL;
	const char *extension = strrchr(path, '.');
	bool encoded = true;
	size_t size;
	FILE *stream = open_memstream(&contents, &size);

	if (!stream)
		return fail_errno("cannot write %s", path);

	if (extension && !strcasecmp(extension, ".pbm"))
		export_pbm(canvas, stream);
	else
		encoded = export_png(canvas, stream);
	if (fclose(stream) || !encoded)
		return fail_errno("cannot write %s", path);

	if (strcmp(path, "-"))
		return file_overwrite(path, contents, size);

	return fwrite(contents, size, 1, stdout) ? 0 : fail_errno("cannot write %s", path);
}

static int run(int count, char **operands)
{
	struct canvas canvas;
	struct panel panel;

	if (display_find(panel_name, &panel, &canvas) || display_read(&panel, &canvas))
		return -1;

	if (count)
		return save(&canvas, operands[0]);
	draw_in_terminal(&canvas);

	return 0;
}

static const struct command_option options[] = {
	PANEL_OPTION(&panel_name),
	{}
};

static const struct command screenshot = {
	.name = "screenshot",
	.operands = "[FILE]",
	.summary = "Save what the glass shows, or draw it here",
	.help = "Saves what the glass shows as PNG, or as raw PBM if the name ends in .pbm. The\n"
		"name - is standard output. With no name, draws it in the terminal.\n",
	.options = options,
	.max_operands = 1,
	.run = run,
};

REGISTER_COMMAND(screenshot);
