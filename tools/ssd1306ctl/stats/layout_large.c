// SPDX-License-Identifier: GPL-2.0-only
/* A page of very few items, in the largest type that fits. */

#include <sys/param.h>

#include "internal.h"

#define MAX_SCALE	6
#define MAX_COLUMNS	3
#define GAP		2
#define WORD_GAP	5
#define GUTTER		6

/* How one entry fills its box */
struct plan {
	const struct entry *entry;
	struct box box;
	bool has_label;
	bool label_is_above;	/* or else at the left */
	enum font_name label_font;
	int bar;		/* its height, or 0 */
	enum font_name font;
	int scale;
	int lines;
	int merit;		/* 0 if it does not fit */
};

static int label_room(const struct plan *plan)
{
	if (!plan->has_label)
		return 0;
	return plan->label_is_above ? words_height(plan->label_font) + 1 :
				      words_width(plan->label_font, plan->entry->label) + WORD_GAP;
}

static int text_width(const struct plan *plan)
{
	return plan->box.width - (plan->label_is_above ? 0 : label_room(plan));
}

static int line_pitch(const struct plan *plan)
{
	return plan->scale * (words_baseline(plan->font) +
			      MAX(2, words_descent(plan->font, plan->entry->text) + 1));
}

/* Of the label, the text and the bar together */
static int plan_height(const struct plan *plan)
{
	int line = words_baseline(plan->font) + words_descent(plan->font, plan->entry->text);

	return (plan->label_is_above ? label_room(plan) : 0) + plan->scale * line +
	       (plan->lines - 1) * line_pitch(plan) + (plan->bar ? GAP + plan->bar : 0);
}

/* 0 if a word would have to be split */
static int lines_for(const struct plan *plan, const wchar_t *text)
{
	struct lines lines;

	words_wrap(&lines, plan->font, text, text_width(plan) / plan->scale, MAX_LINES);
	return lines.splits_word || lines.is_cut ? 0 : lines.count;
}

/* Each further line must buy a good deal of size. */
static void try_type(struct plan *best, struct plan plan)
{
	int size = plan.scale * words_baseline(plan.font), widest, present;

	plan.lines = 1;
	if (4 * size <= best->merit || plan_height(&plan) > plan.box.height)
		return;

	widest = lines_for(&plan, words_widest(plan.entry));
	present = lines_for(&plan, plan.entry->text);
	plan.lines = MAX(widest, present);
	plan.merit = 16 * size / (3 + plan.lines);
	if (widest && present && plan.merit > best->merit && plan_height(&plan) <= plan.box.height)
		*best = plan;
}

static bool label_fits(const struct plan *plan)
{
	int room = plan->box.width / (plan->label_is_above ? 1 : 2);

	return !plan->has_label || (words_suit(plan->label_font, plan->entry->label) &&
				    words_width(plan->label_font, plan->entry->label) <= room);
}

static void try_types(struct plan *best, struct plan plan)
{
	if (!label_fits(&plan))
		return;

	for (plan.font = FONT_BOLD; plan.font <= FONT_CELL; plan.font++)
		for (plan.scale = MAX_SCALE; plan.scale; plan.scale--)
			if (words_suit(plan.font, plan.entry->text))
				try_type(best, plan);
}

static struct plan make_plan(const struct entry *entry, struct box box, bool has_label)
{
	struct plan plan = { .entry = entry, .box = box, .has_label = has_label, .scale = 1 };
	struct plan best = plan;

	if (entry->role == ROLE_GAUGE)
		plan.bar = box.height >= 40 ? 5 : box.height >= 20 ? 3 : 2;
	if (!has_label) {
		try_types(&best, plan);
		return best;
	}

	for (plan.label_font = FONT_CELL; plan.label_font <= FONT_TINY; plan.label_font++) {
		plan.label_is_above = true;
		try_types(&best, plan);
		plan.label_is_above = false;
		try_types(&best, plan);
	}
	return best;
}

static void draw_plan(struct image *image, const struct plan *plan)
{
	const struct entry *entry = plan->entry;
	const struct box *box = &plan->box;
	int top = box->top + (box->height - plan_height(plan)) / 2, foot = top + plan_height(plan);
	bool is_beside = plan->has_label && !plan->label_is_above;
	struct lines lines;

	if (is_beside) {
		words_draw(image, box->left, top + plan->scale * words_baseline(plan->font) -
			   words_baseline(plan->label_font), plan->label_font, entry->label);
	} else if (plan->has_label) {
		words_draw_centred(image, box->left + box->width / 2, top, plan->label_font,
				   entry->label);
		top += label_room(plan);
	}

	/* It breaks where its widest form would, so that it does not jump. */
	words_wrap(&lines, plan->font, entry->text, text_width(plan) / plan->scale, plan->lines);
	if (lines.count < plan->lines && wcschr(entry->text, ' '))
		words_wrap(&lines, plan->font, entry->text,
			   words_width(plan->font, entry->text) - 1, plan->lines);
	top += (plan->lines - lines.count) * line_pitch(plan) / 2;
	for (int i = 0; i < lines.count; i++, top += line_pitch(plan)) {
		int spare = box->width - plan->scale * words_width(plan->font, lines.line[i]);

		words_draw_large(image, box->left + (is_beside ? spare : spare / 2), top,
				 plan->font, plan->scale, lines.line[i]);
	}
	if (plan->bar)
		bar_draw(image, box->left, foot - plan->bar, box->width, plan->bar, entry->percent);
}

static struct box part_of(struct box box, int index, int count, bool across)
{
	if (across) {
		box.left += index * (box.width + GUTTER) / count;
		box.width = (box.width + GUTTER) / count - GUTTER;
	} else {
		box.top += index * (box.height + 1) / count;
		box.height = (box.height + 1) / count - 1;
	}
	return box;
}

/* Two of a kind get the same type, which is the smaller one's. */
static void match(struct plan *one, struct plan *other)
{
	struct plan *large = one->merit > other->merit ? one : other;
	struct plan like = large == one ? *other : *one, best = { .entry = large->entry };

	if (!like.merit || !one->entry->label || !other->entry->label ||
	    one->entry->role != other->entry->role)
		return;

	like.entry = large->entry;
	like.box = large->box;
	if (words_suit(like.font, like.entry->text) && label_fits(&like))
		try_type(&best, like);
	if (best.merit)
		*large = best;
}

/* Returns the least merit. */
static int make_plans(struct plan *plans, struct box box, const struct entry *entries, int count,
		      bool across)
{
	for (int i = 0; i < count; i++)
		plans[i] = make_plan(&entries[i], part_of(box, i, count, across), entries[i].label);
	if (count > 1)
		match(&plans[0], &plans[1]);
	return MIN(plans[0].merit, plans[count - 1].merit);
}

bool large_draw(struct image *image, struct box box, const struct entry *entries, int count)
{
	struct plan down[2], across[2];
	int down_merit, across_merit;

	if (count < 1 || count > 2)
		return false;

	down_merit = make_plans(down, box, entries, count, false);
	across_merit = count > 1 ? make_plans(across, box, entries, count, true) : 0;
	if (!down_merit && !across_merit)
		return false;

	for (int i = 0; i < count; i++)
		draw_plan(image, count > 1 && across_merit >= down_merit ? &across[i] : &down[i]);
	return true;
}

static void draw_head(struct image *image, struct box box, const struct entry *entry,
		      enum font_name font)
{
	wchar_t label[TEXT_LENGTH];

	if (entry->label)
		words_label(label, entry, font, box.width);
	else
		wcscpy(label, entry->heading);
	words_draw(image, box.left + (box.width - words_width(font, label)) / 2,
		   box.top + (box.height - words_baseline(font)) / 2, font, label);
}

/* The largest in which they all fit */
static enum font_name head_font(const struct entry *entries, int count, int width)
{
	enum font_name font = FONT_BOLD;

	for (int i = 0; i < count; i++) {
		const wchar_t *label = entries[i].label ?: entries[i].heading;

		if (!words_suit(FONT_TINY, label))
			return FONT_CELL;
		font = words_font(font, label, width);
	}
	return font;
}

bool large_draw_columns(struct image *image, struct box heads, struct box box,
			const struct entry *entries, int count)
{
	int dial_top = box.top + (box.height - LARGE_DIAL_SIDE) / 2 + GAP;
	struct plan plans[MAX_COLUMNS];
	enum font_name font;

	if (count < 1 || count > MAX_COLUMNS || (!entries->label && !entries->heading))
		return false;

	for (int i = 0; i < count; i++) {
		if (count > 1 && entries[i].role != ROLE_GAUGE)
			return false;
		plans[i] = make_plan(&entries[i], part_of(box, i, count, true), false);
		if (!plans[i].merit)
			return false;
	}
	if (count == 2)
		match(&plans[0], &plans[1]);

	font = head_font(entries, count, plans[0].box.width);
	for (int i = 0; i < count; i++) {
		struct box head = part_of(heads, i, count, true);

		draw_head(image, head, &entries[i], font);
		if (count == MAX_COLUMNS)
			large_dial_draw(image, head.left + head.width / 2, dial_top, &entries[i]);
		else
			draw_plan(image, &plans[i]);
	}
	return true;
}
