// SPDX-License-Identifier: GPL-2.0-only
/*
 * For one family of controllers after another, the likeliest first:
 *
 * 1. Letters all over the RAM. The part that shows tells the glass.
 * 2. If that glass comes with and without a pump, the pump is turned off. A board that stays lit
 *    makes its own supply.
 * 3. A frame, with the module's own settings, confirms it and tells which way up it is.
 *
 * Each step returns 1 if it got further, 0 if the person saw something else, and -1 on failure.
 */

#include <string.h>

#include "setup/cards.h"
#include "setup/guide.h"

#define SH1106	(&controllers[MONOLED_SH1106])
#define SSD1306	(&controllers[MONOLED_SSD1306])

/*
 * The order for a bus that cannot be read; any other family comes after these. An SH1106 shows a
 * Solomon chip's card nearly right, whereas most Solomon boards stay dark with an SH1106's, which
 * nobody can mistake.
 */
static const enum monoled_chip_id likeliest[] = {
	MONOLED_SH1106, MONOLED_SSD1306, MONOLED_SSD1316, MONOLED_SH1107,
};

struct search {
	const struct guide *guide;
	/* Whether the person has seen anything at all. */
	bool was_lit;
	struct trial *result;
};

size_t trial_parameters(const struct trial *trial, char *parameters[TRIAL_MAX_PARAMETERS])
{
	const struct module *module = trial->module;
	size_t count = 0;

	if (trial->basic)
		parameters[count++] = xstrdup("basic");
	if (trial->no_pump)
		parameters[count++] = xstrdup("external_vcc");
	if (trial->mirrored) {
		bool normal = module_property(module, "solomon,segment-no-remap", NULL);
		const struct monoled_chip *chip = &controller_of(module)->chip;
		uint32_t offset = 0, spare = monoled_chip_segments(chip) - module->width;

		module_property(module, "solomon,col-offset", &offset);
		parameters[count++] = xstrdup(normal ? "normal=off" : "normal");
		if (spare - offset != offset)
			parameters[count++] = xasprintf("col_offset=%u", spare - offset);
	}
	if (trial->rotation)
		parameters[count++] = xasprintf("rotate=%d", trial->rotation);
	return count;
}

static int ask(const struct search *search, const struct question *question)
{
	return search->guide->ask(search->guide->context, question);
}

static int show(const struct search *search, const struct trial *trial, struct canvas *card,
		void (*draw)(struct canvas *))
{
	canvas_init(card, trial->module->width, trial->module->height);
	draw(card);
	return search->guide->show(search->guide->context, trial, card);
}

static bool is_offered(const struct guide *guide, const struct module *module)
{
	return (guide->spi ? module->spi : module->i2c) && controller_of(module);
}

static bool is_of_family(const struct module *module, const struct controller *member)
{
	return same_family(controller_of(module), member);
}

static bool is_candidate(const struct guide *guide, const struct module *module,
			 const struct module *driven_as)
{
	return is_offered(guide, module) && !module->external_supply &&
	       is_of_family(module, controller_of(driven_as));
}

/* Of modules that look alike, the plain one for the controller goes before any brand's. */
static int rank(const struct guide *guide, const struct module *module)
{
	const struct controller *controller = controller_of(module);
	bool is_plain = !strncmp(module->name, controller->part, strlen(controller->part));
	bool is_commonest = controller == SSD1306 || controller == SH1106;

	return 4 * (controller == guide->hint) + 2 * is_commonest + is_plain;
}

static int check_frame(struct search *search, struct trial trial)
{
	static const struct {
		bool mirrored;
		int rotation;
		const char *words;
	} ways[] = {
		{ false, 0, "Hello, upright, in a frame along all four edges" },
		{ false, 180, "The same, upside down" },
		{ false, 90, "The same, reading from bottom to top" },
		{ false, 270, "The same, reading from top to bottom" },
		{ true, 0, "In mirror writing" },
		{ true, 180, "In mirror writing, and upside down" },
	};
	struct question question __question = {
		.text = "Hold the module the way that it will be mounted. What do you see?",
	};
	int offered[ARRAY_SIZE(ways)], answer, other;
	struct canvas card, picture;

	if (show(search, &trial, &card, card_frame))
		return -1;
	for (size_t i = 0; i < ARRAY_SIZE(ways); i++) {
		if (ways[i].rotation % 180 && card.width != card.height)
			continue;
		card_turn(&picture, &card, ways[i].mirrored, ways[i].rotation);
		offered[question_add(&question, xstrdup(ways[i].words), &picture)] = i;
	}
	other = question_add(&question,
			     xstrdup("Something else, or a side of the frame is missing"), NULL);
	answer = ask(search, &question);
	if (answer < 0 || answer == other)
		return answer < 0 ? -1 : 0;

	trial.mirrored = ways[offered[answer]].mirrored;
	trial.rotation = ways[offered[answer]].rotation;
	*search->result = trial;
	return 1;
}

static int confirm(struct search *search, struct trial trial)
{
	int found = check_frame(search, trial);

	/* The letters needed only the commands that the clones have too. */
	trial.basic = is_of_family(trial.module, SSD1306);
	return found || !trial.basic ? found : check_frame(search, trial);
}

static bool uses_pump(const struct module *module)
{
	uint32_t microvolts = 1;

	module_property(module, "solomon,charge-pump-microvolt", &microvolts);
	return microvolts && controller_of(module)->chip.pump_opcode;
}

/* Returns whether the board stays lit without the controller's pump, or -1. */
static int has_own_supply(struct search *search, struct trial trial, const struct view *view)
{
	struct question question __question = {
		.text = "The controller's own supply for the glass is off now. What do you see?",
	};
	struct canvas card, picture;

	trial.no_pump = true;
	if (show(search, &trial, &card, card_letters))
		return -1;
	view_draw(&picture, view, &card);
	question_add(&question, xstrdup("Nothing, or hardly anything"), NULL);
	question_add(&question, xstrdup("The same letters, as bright as before"), &picture);
	return ask(search, &question);
}

/* The likeliest module with that view, among those with a pump or those without. */
static const struct module *best_for(const struct guide *guide, const struct trial *trial,
				     const struct view *seen, bool with_pump)
{
	const struct module *best = NULL;
	struct view view;

	for (const struct module *at = guide->modules; at < guide->modules + guide->count; at++) {
		if (!is_candidate(guide, at, trial->module) || uses_pump(at) != with_pump)
			continue;
		view_predict(&view, at, trial->module);
		if (!memcmp(&view, seen, sizeof(view)) &&
		    (!best || rank(guide, at) > rank(guide, best)))
			best = at;
	}
	return best;
}

static int identify(struct search *search, const struct trial *trial, const struct view *view)
{
	const struct module *pumped = best_for(search->guide, trial, view, true);
	const struct module *unpumped = best_for(search->guide, trial, view, false);
	/* An SSD1309 shows an SH1106's card too, only two columns off. */
	bool may_be_solomon = !search->guide->hint && is_of_family(trial->module, SH1106);
	int own_supply = !pumped;

	if (pumped && (unpumped || may_be_solomon))
		own_supply = has_own_supply(search, *trial, view);
	if (own_supply < 0)
		return -1;
	if (own_supply && !unpumped)
		return 0;
	if (own_supply && (!pumped || !controller_of(unpumped)->chip.pump_opcode))
		return confirm(search, (struct trial){ .module = unpumped });
	/* Several brands leave their controller's pump off, and nothing tells which this is. */
	return confirm(search, (struct trial){ .module = pumped, .no_pump = own_supply });
}

static bool is_larger(const struct view *view, const struct view *other)
{
	return view->width * view->height > other->width * other->height;
}

/* Fills @views with those that differ, the largest first, and returns how many. */
static int list_views(const struct guide *guide, const struct module *driven_as, struct view *views)
{
	int count = 0, place;
	struct view view;

	for (const struct module *at = guide->modules; at < guide->modules + guide->count; at++) {
		if (!is_candidate(guide, at, driven_as))
			continue;
		view_predict(&view, at, driven_as);
		place = 0;
		while (place < count && memcmp(&views[place], &view, sizeof(view)))
			place++;
		if (place < count)
			continue;
		for (count++; place && is_larger(&view, &views[place - 1]); place--)
			views[place] = views[place - 1];
		views[place] = view;
	}
	return count;
}

static int try_family(struct search *search, const struct module *driven_as)
{
	struct question question __question = {
		.text = "Which letters do you see? They may be dim, upside down, sideways or mirrored.",
	};
	struct trial trial = { .module = driven_as, .basic = is_of_family(driven_as, SSD1306) };
	struct view *views __autofree = xreallocarray(NULL, search->guide->count, sizeof(*views));
	int count = list_views(search->guide, driven_as, views), dark, answer;
	struct canvas card, picture;

	if (show(search, &trial, &card, card_letters))
		return -1;
	for (int i = 0; i < count; i++) {
		view_draw(&picture, &views[i], &card);
		question_add(&question, card_letters_describe(&views[i], card.width), &picture);
	}
	dark = question_add(&question, xstrdup("Nothing: try another controller"), NULL);
	question_add(&question, xstrdup("Something else: try another controller"), NULL);

	answer = ask(search, &question);
	if (answer < 0)
		return -1;
	search->was_lit |= answer != dark;
	return answer < count ? identify(search, &trial, &views[answer]) : 0;
}

/* Each family once, by the member that its cards are sent as. */
struct families {
	const struct controller *list[MONOLED_NUM_CHIPS];
	size_t count;
};

/* What was read only decides the order: the status byte is outside most datasheets. */
static int likeness(const struct controller *member, const struct controller *hint)
{
	if (!hint)
		return 0;
	return 2 * same_family(member, hint) + (member->chip.reads_ram == hint->chip.reads_ram);
}

static void add_family(struct families *families, const struct controller *member,
		       const struct controller *hint)
{
	size_t place;

	for (place = 0; place < families->count; place++)
		if (same_family(families->list[place], member))
			return;
	for (; place && likeness(member, hint) > likeness(families->list[place - 1], hint); place--)
		families->list[place] = families->list[place - 1];
	families->list[place] = member;
	families->count++;
}

static int try_families(struct search *search)
{
	struct families families = { };

	for (size_t i = 0; i < ARRAY_SIZE(likeliest); i++)
		add_family(&families, &controllers[likeliest[i]], search->guide->hint);
	for_each_controller(at)
		add_family(&families, at, search->guide->hint);

	for (size_t i = 0; i < families.count; i++) {
		const struct module *commonest = module_find(families.list[i]->chip.module);
		int found;

		if (!commonest)
			return -1;
		found = is_offered(search->guide, commonest) ? try_family(search, commonest) : 0;
		if (found)
			return found;
	}
	if (search->was_lit)
		return fail("no known module fits; the manual's troubleshooting page has each wrong picture and its cure");
	return fail("the panel stayed dark; check its power%s and, if it has a RES pin, that this is wired and named, as in reset=GPIO25",
		    search->guide->spi ? ", its D/C line" : "");
}

static int choose_by_name(struct search *search, bool external_only)
{
	const void **listed __autofree = xreallocarray(NULL, search->guide->count, sizeof(*listed));
	struct question question __question = { .text = "Which module is it?" };
	const struct guide *guide = search->guide;
	const struct module *module;
	int answer, none, found;

	for (module = guide->modules; module < guide->modules + guide->count; module++) {
		if (!is_offered(guide, module) || (external_only && !module->external_supply))
			continue;
		listed[question.count] = module;
		question_add(&question, xasprintf("%s: %s", module->name, module->description),
			     NULL);
	}
	none = question_add(&question, xstrdup("None of these"), NULL);
	answer = ask(search, &question);
	if (answer < 0)
		return -1;
	if (answer == none)
		return fail("take the settings from the module's datasheet, and give them to 'monoled attach'%s",
			    external_only ? " with external_vcc" : "");

	module = listed[answer];
	found = check_frame(search, (struct trial){ .module = module, .named = true });
	return found ?: fail("that is no %s, or its wiring or supply is wrong; see the manual's troubleshooting page",
			     module->name);
}

int guide_run(const struct guide *guide, struct trial *result)
{
	struct search search = { .guide = guide, .result = result };
	struct question question __question = { .text = "What have you connected?" };
	int board, external, answer;

	/* First, since the cards turn on pumps, which must not work against an outside supply. */
	board = question_add(&question,
			     xstrdup("A finished board, which runs on 3.3 V or 5 V alone"), NULL);
	external = question_add(&question,
				xstrdup("Bare glass that needs a supply of 7 V or more"), NULL);
	question_add(&question, xstrdup("Other bare glass, or a module that I know by name"), NULL);
	answer = ask(&search, &question);
	if (answer < 0)
		return -1;
	answer = answer == board ? try_families(&search) :
				   choose_by_name(&search, answer == external);
	return answer < 0 ? -1 : 0;
}
