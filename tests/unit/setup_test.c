// SPDX-License-Identifier: GPL-2.0-only
/* The questions of "monoled setup", answered from nothing but the model's glass. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "rng.h"
#include "setup/cards.h"
#include "setup/glass.h"
#include "setup/guide.h"
#include "system/description.h"

/* One more asks whether to keep the result. */
#define MOST_QUESTIONS	5
/* Of RAM that a card does not reach, which a person would overlook. */
#define STRAY_COLUMNS	4

struct person {
	const char *module;
	int mounted;
	bool mirrored, left_on;
	/* For bare glass, picks the module by its name. */
	bool knows_the_name;

	int questions;
	bool saw_a_pump, saw_a_readable_chip;
	struct trial result;
};

static void drive(struct person *person, const struct trial *trial, const struct canvas *card)
{
	char *words[TRIAL_MAX_PARAMETERS], properties[1024] = "";
	struct request request = { trial->module->name, NULL, (const char * const *)words };
	const struct controller *controller = controller_of(trial->module);
	static struct description description;
	const char *pump;

	request.count = trial_parameters(trial, words);
	CHECK(!describe_request(&request, trial->module->i2c ? BUS_I2C : BUS_SPI, &description));
	while (request.count)
		free(words[--request.count]);

	for (struct property *at = description.properties;
	     at < description.properties + description.count; at++) {
		/* The board has a flag if its name is there, and takes "width-mm" for "width". */
		bool is_flag_off = strstr(at->name, "remap") && !strcmp(at->value, "0");

		if (at->value[0] && !is_flag_off && !strstr(at->name, "-mm"))
			sprintf(properties + strlen(properties), " %s=%s", at->name, at->value);
	}
	pump = description_get(&description, "solomon,charge-pump-microvolt");
	person->saw_a_pump |= controller->chip.pump_opcode && (!pump || atoi(pump));
	person->saw_a_readable_chip |= controller->chip.reads_ram;
	glass_drive(controller - controllers, properties, card);
}

static int show(void *context, const struct trial *trial, const struct canvas *card)
{
	drive(context, trial, card);
	return 0;
}

static void look(const struct person *person, struct canvas *seen)
{
	struct canvas glass;

	glass_look(&glass);
	card_turn(seen, &glass, person->mirrored, person->mounted);
}

static bool is_like(const struct canvas *seen, const struct canvas *picture, int stray_columns)
{
	if (seen->width != picture->width || seen->height != picture->height)
		return false;
	for (int y = 0; y < seen->height; y++)
		for (int x = 0; x < seen->width - stray_columns; x++)
			if (canvas_get(seen, x, y) != canvas_get(picture, x, y))
				return false;
	return true;
}

static bool is_like_any_way_up(const struct canvas *seen, const struct canvas *picture)
{
	struct canvas turned;

	for (int way = 0; way < 8; way++) {
		card_turn(&turned, seen, way / 4, way % 4 * 90);
		if (is_like(&turned, picture, STRAY_COLUMNS))
			return true;
	}
	return false;
}

static int choice_that_starts(const struct question *question, const char *start)
{
	for (size_t i = 0; i < question->count; i++)
		if (!strncmp(question->choices[i].words, start, strlen(start)))
			return i;
	return -1;
}

static int ask(void *context, const struct question *question)
{
	char *name __autofree = xasprintf("%s:", ((struct person *)context)->module);
	bool any_way_up = !strstr(question->text, "mounted");
	struct person *person = context;
	int nothing = choice_that_starts(question, "Nothing");
	struct canvas seen, dark;

	for (size_t i = 0; i < question->count; i++)
		for (size_t j = 0; j < i; j++)
			CHECK(strcmp(question->choices[i].words, question->choices[j].words));
	if (!person->questions++)
		return choice_that_starts(question, person->knows_the_name ? "Bare" : "A finished");
	if (choice_that_starts(question, name) >= 0)
		return choice_that_starts(question, name);

	look(person, &seen);
	for (size_t i = 0; i < question->count; i++) {
		const struct canvas *picture = question->choices[i].picture;

		if (picture && (is_like(&seen, picture, 0) ||
				(any_way_up && is_like_any_way_up(&seen, picture))))
			return i;
	}
	canvas_init(&dark, seen.width, seen.height);
	return nothing >= 0 && is_like(&seen, &dark, 0) ? nothing : (int)question->count - 1;
}

static int run_guide(struct person *person, bool spi, const char *part)
{
	struct guide guide = { .spi = spi, .show = show, .ask = ask, .context = person };

	for_each_controller(at)
		if (part && !strcmp(at->part, part))
			guide.hint = at;
	CHECK(!part || guide.hint);
	guide.modules = modules_list(&guide.count);
	CHECK(guide.modules);
	glass_fit(person->module, person->left_on);
	return guide_run(&guide, &person->result);
}

/* From cold, so that nothing counts which a trial left behind. */
static void check_found(struct person *person, bool spi, const char *part)
{
	int status = run_guide(person, spi, part);
	struct canvas noise, seen;
	struct rng rng = { 1 };

	check_context("%s at %d, read as %s: %s", person->module, person->mounted,
		      part ?: "nothing", status ? failure() : person->result.module->name);
	CHECK_EQ(status, 0);
	look(person, &seen);
	canvas_init(&noise, seen.width, seen.height);
	for (int y = 0; y < noise.height; y++)
		for (int x = 0; x < noise.width; x++)
			if (rng_below(&rng, 2))
				canvas_set(&noise, x, y);

	glass_fit(person->module, false);
	drive(person, &person->result, &noise);
	look(person, &seen);
	check_context("%s at %d, read as %s, taken for %s", person->module, person->mounted,
		      part ?: "nothing", person->result.module->name);
	CHECK(is_like(&seen, &noise, 0));
	CHECK_EQ(glass_release(), 0);
}

/* What probe.c makes of the chip. */
static const char *part_read(const struct module *module)
{
	return strstr(module->compatible, "solomon,") ? "ssd1306" : controller_of(module)->part;
}

static void check_every_module(void (*check)(const struct module *module))
{
	size_t count;
	const struct module *modules = modules_list(&count);

	CHECK_LE(30, count);
	for (size_t i = 0; i < count; i++) {
		CHECK(controller_of(&modules[i]));
		check(&modules[i]);
	}
}

static void check_on_i2c(const struct module *module)
{
	for (int mounted = 0; module->i2c && !module->external_supply && mounted < 360;
	     mounted += module->width == module->height ? 90 : 180) {
		struct person person = { module->name, mounted };

		check_found(&person, false, part_read(module));
		CHECK_LE(person.questions, MOST_QUESTIONS);
	}
}

TEST(every_board_on_i2c_ends_upright_and_exact_in_few_questions)
{
	check_every_module(check_on_i2c);
}

static void check_unread(const struct module *module)
{
	for (int left_on = 0; !module->external_supply && left_on < 2; left_on++) {
		struct person person = { module->name, 180 * left_on, .left_on = left_on };

		check_found(&person, module->spi, NULL);
		if (same_family(controller_of(module), &controllers[MONOLED_SSD1306]) ||
		    same_family(controller_of(module), &controllers[MONOLED_SH1106]))
			CHECK_LE(person.questions, MOST_QUESTIONS);
	}
}

TEST(every_board_is_found_on_a_bus_that_cannot_be_read)
{
	check_every_module(check_unread);
}

static void check_bare(const struct module *module)
{
	struct person person = { module->name, 180, .knows_the_name = true };

	/* The model has this one as a way to wire sdo12864, and not as a module. */
	if (!module->external_supply || !strcmp(module->name, "sdo12864-extvcc"))
		return;
	check_found(&person, true, NULL);
	CHECK(person.result.module == module && !person.saw_a_pump);
}

TEST(bare_glass_is_named_and_never_gets_a_pump)
{
	check_every_module(check_bare);
}

TEST(a_board_without_a_pump_is_not_taken_for_one_with)
{
	struct person person = { "ssd1309" };

	check_found(&person, false, "ssd1306");
	CHECK(!strcmp(person.result.module->name, "ssd1309"));
}

TEST(families_that_the_reading_speaks_against_come_last)
{
	struct person person = { "ssd1316-96x32" };

	check_found(&person, false, "ssd1306");
	CHECK(!person.saw_a_readable_chip);
}

TEST(narrower_ram_makes_another_family_and_a_few_spare_columns_do_not)
{
	struct controller other = controllers[MONOLED_SSD1306];

	other.chip.ram_columns = 96;
	CHECK(!same_family(&other, &controllers[MONOLED_SSD1306]));
	other.chip.ram_columns = 132;
	CHECK(same_family(&other, &controllers[MONOLED_SSD1306]));
}

TEST(a_clone_gets_the_basic_commands)
{
	struct person person = { "ssd1306-clone" };

	check_found(&person, false, "ssd1306");
	CHECK(person.result.basic);
	CHECK_LE(person.questions, MOST_QUESTIONS);
}

TEST(mirrored_glass_is_put_right)
{
	static const char * const modules[] = { "ssd1306-96x16", "sh1106-64x32", "sh1107-96x96" };

	for (size_t i = 0; i < 2 * ARRAY_SIZE(modules); i++) {
		struct person person = { modules[i / 2], i % 2 * 180, .mirrored = true };

		check_found(&person, false, part_read(module_find(person.module)));
	}
}

TEST(every_controllers_commonest_module_exists_and_has_it)
{
	for_each_controller(at) {
		const struct module *module = module_find(at->chip.module);

		check_context("%s", at->part);
		CHECK(module && controller_of(module) == at);
	}
}

TEST(a_wrong_reading_only_costs_questions)
{
	struct person person = { "sh1106" };

	check_found(&person, false, "ssd1306");
}

TEST(glass_that_no_module_has_is_not_given_one)
{
	struct person person = { "sh1106-132x64" };

	CHECK_EQ(run_guide(&person, false, "sh1106"), -1);
	CHECK(strstr(failure(), "no known module fits"));
}
