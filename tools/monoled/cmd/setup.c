// SPDX-License-Identifier: GPL-2.0-only
/* monoled setup */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "cmd/command.h"
#include "setup/cards.h"
#include "setup/overlay_line.h"
#include "setup/session.h"
#include "setup/terminal.h"
#include "system/program.h"
#include "system/saved.h"

#define STATUS_UNIT "monoled-status.service"

/* In the order of the last question's choices. */
enum ending { UNTIL_REBOOT, KEEP, KEEP_WITH_STATUS };

static int show(void *context, const struct trial *trial, const struct canvas *card)
{
	struct session *session = context;

	if (place_ask_pins(&session->place) || session_attach(session, trial, false))
		return -1;
	return session_show(session, card);
}

static int ask(void *context, const struct question *question)
{
	return terminal_choose(question);
}

/* The unit names no panel, so it needs to be the only one. */
static bool can_show_status(void)
{
	size_t count;

	free(panels_list(&count));
	return count == 1 && file_exists("/run/systemd", "system");
}

static int ask_to_keep(struct session *session)
{
	struct question question __question = { .text = "Keep it?" };
	struct canvas card;

	canvas_init(&card, session->panel.width, session->panel.height);
	card_frame(&card);
	if (session_show(session, &card))
		return -1;

	printf("\nThe panel works as %s: %s.\n", session->request.module,
	       module_find(session->request.module)->description);
	question_add(&question, xstrdup("No, only until the next boot"), NULL);
	question_add(&question, xstrdup("Yes, bring it back at every boot"), NULL);
	if (can_show_status())
		question_add(&question, xstrdup("Yes, and show the machine's status on it"), NULL);
	return terminal_choose(&question);
}

/* Returns how the person wants it to end, or -1. */
static int find_and_keep(struct session *session)
{
	struct guide guide = { .show = show, .ask = ask, .context = session };
	struct trial result;
	int ending;

	guide.modules = modules_list(&guide.count);
	if (!guide.modules || place_find(&session->place))
		return -1;
	guide.spi = session->place.host.identity.kind == BUS_SPI;
	guide.hint = session->place.hint;
	if (guide_run(&guide, &result) || session_attach(session, &result, true))
		return -1;

	ending = ask_to_keep(session);
	if (ending < 0)
		return -1;
	if (ending != UNTIL_REBOOT && saved_keep(session->panel.name, &session->request))
		return -1;

	printf("\nThe panel is called %s", session->panel.name);
	if (ending != UNTIL_REBOOT)
		printf(", and saved in " SAVED_DIRECTORY "/%s.conf", session->panel.name);
	puts(".\nTry 'monoled text Hello' or 'monoled status'.\n");
	overlay_line_print(&session->request, &session->place.host);
	return ending;
}

static int run(int count, char **operands)
{
	struct session session = {};
	int ending;

	for (int i = 0; i < count; i++) {
		bool is_device = !i && operands[i][0] == '/';

		if (is_device ? host_parse(operands[i], &session.place.host) :
				session_take(&session, operands[i]))
			return -1;
	}
	if (geteuid())
		return fail("only root can look for panels; try again with sudo");
	if (terminal_hold_signals())
		return -1;

	ending = find_and_keep(&session);
	session_end(&session, ending >= 0);
	free(session.place.dc);
	free(session.place.reset);
	terminal_release_signals();

	if (ending == KEEP_WITH_STATUS &&
	    program_run((const char *[]){ "systemctl", "enable", "--now", STATUS_UNIT, NULL }))
		return fail_in("the panel is kept, but its status screen is not on");
	return ending < 0 ? -1 : 0;
}

static void complete(int count, char **operands)
{
	if (!count)
		complete_hosts();
	puts("address=\ndc=\nreset=\nlabel=");
}

static const struct command command = {
	.name = "setup",
	.operands = "[DEVICE] [NAME=VALUE...]",
	.summary = "Find the panel and its settings, by asking what it shows",
	.help = "Looks for a panel, shows test cards on it and asks what you see, until it is\n"
		"right. Then it offers to keep it. It looks only at the I2C addresses 0x3c and\n"
		"0x3d, asks before it touches a PC's SMBus or a monitor's DDC bus, and never\n"
		"edits the boot configuration. Ctrl-C undoes everything. Needs root.\n"
		"\n"
		"DEVICE narrows the search to one bus. The wiring and a label may be given as\n"
		"for 'monoled attach'; on I2C, a RES pin has to be:\n"
		"\n"
		"  monoled setup /dev/i2c-1 reset=GPIO25\n",
	.max_operands = ANY_NUMBER,
	.run = run,
	.complete = complete,
};

REGISTER_COMMAND(command);
