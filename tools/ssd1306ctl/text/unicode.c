// SPDX-License-Identifier: GPL-2.0-only
/* Text as programs print it, whatever the user's locale. */

#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <sys/param.h>
#include <uninorm.h>
#include <uniwidth.h>

#include "../base/files.h"
#include "internal.h"
#include "unicode.h"

#define REPLACEMENT	0xfffd
/* More than a row of any panel holds */
#define LINE_START	512
/* An end to endless input */
#define MAX_READ	(1 << 22)

int unicode_columns(wchar_t character)
{
	if (character >= ' ' && character <= '~')
		return 1;
	return MAX(0, uc_width(character, "UTF-8"));
}

size_t unicode_append(wchar_t *text, size_t length, wchar_t character)
{
	ucs4_t composed;

	if (character < ' ' || unicode_columns(character)) {
		text[length] = character;
		return length + 1;
	}

	composed = length ? uc_composition(text[length - 1], character) : 0;
	if (composed)
		text[length - 1] = (wchar_t)composed;
	return length;
}

size_t unicode_encode(char *bytes, size_t size, wchar_t character, const char *encoding)
{
	iconv_t converter = iconv_open(encoding, "WCHAR_T");
	size_t left = sizeof(character), room = size;
	char *from = (char *)&character;

	if ((long)converter == -1)
		return 0;

	if (iconv(converter, &from, &left, &bytes, &room) == (size_t)-1)
		room = size;
	iconv_close(converter);
	return size - room;
}

void unicode_stand_in(wchar_t *text, size_t size, wchar_t character)
{
	size_t count = 0, length = 0;
	uint32_t *parts = u32_normalize(UNINORM_NFKD, (uint32_t *)&character, 1, NULL, &count);

	for (size_t i = 0; parts && i < count && length < size - 1; i++)
		if (unicode_columns((wchar_t)parts[i]))
			text[length++] = (wchar_t)parts[i];
	text[length] = L'\0';
	free(parts);
}

void decoder_open(struct decoder *decoder, struct input *input, bool strict)
{
	*decoder = (struct decoder){
		.input = input, .strict = strict, .line = 1,
		.converter = iconv_open("WCHAR_T", "UTF-8"),
	};
	if ((long)decoder->converter == -1)
		cannot("decode", "UTF-8");
}

void decoder_close(struct decoder *decoder)
{
	iconv_close(decoder->converter);
}

bool decoder_is_over(const struct decoder *decoder)
{
	return input_is_over(decoder->input) && !input_length(decoder->input);
}

static wchar_t not_text(struct decoder *decoder, bool is_nul)
{
	const struct input *input = decoder->input;
	const char *guess = is_nul ? "UTF-16LE" : "CP1252";

	decoder->spoilt = true;
	if (!decoder->strict)
		return is_nul ? 0 : REPLACEMENT;

	if (input->encoding)
		errx(1, "%s: line %d is not %s text", input->name, decoder->line, input->encoding);
	errx(1, "%s: line %d is not UTF-8 text; give its encoding, as in --encoding %s, %s %s %s",
	     input->name, decoder->line, guess, "or convert it with iconv -f", guess, "-t UTF-8");
}

/* Keeps those of @text[@from] to @text[@end - 1] that count, and returns their new end. */
static size_t filter(struct decoder *decoder, wchar_t *text, size_t from, size_t end)
{
	size_t kept = from;

	for (size_t i = from; i < end; i++) {
		wchar_t code = text[i];

		if (decoder->strict &&
		    (code == '\r' || (code == '\n' && decoder->previous != '\r')))
			decoder->line++;
		decoder->previous = code;
		if (code)
			text[kept++] = code;
		else
			not_text(decoder, true);
	}
	return kept;
}

size_t decoder_read(struct decoder *decoder, wchar_t text[INPUT_BUFFER])
{
	struct input *input = decoder->input;
	char *from = input_data(input);
	size_t count = 0, left;

	input_fill(input);
	for (left = input_length(input); left; from++, left--) {
		size_t room = (INPUT_BUFFER - count) * sizeof(*text);
		char *to = (char *)(text + count);
		bool is_cut = iconv(decoder->converter, &from, &left, &to, &room) == (size_t)-1 &&
			      errno == EINVAL;

		count = filter(decoder, text, count, INPUT_BUFFER - room / sizeof(*text));
		if (!left || (is_cut && !input_is_over(input)))
			break;
		text[count++] = not_text(decoder, false);
	}
	input_consume(input, input_length(input) - left);
	return count;
}

/* A text as it is put together */
struct page {
	wchar_t *text;
	size_t length;
	size_t line_start;
	size_t longest_line;
	size_t back;		/* characters that backspaces have passed */
	wchar_t previous;
};

static void add(struct page *page, wchar_t code)
{
	size_t columns = page->length - page->line_start;

	if (code == '\r' || (code == '\n' && page->previous != '\r')) {
		page->text[page->length++] = '\n';
		page->line_start = page->length;
		page->back = 0;
	} else if (code == '\b') {
		page->back = MIN(page->back + 1, columns);
	} else if (page->back && unicode_columns(code)) {
		page->text[page->length - page->back--] = code;
	} else if (columns < page->longest_line && (code >= ' ' || code == '\t')) {
		page->length = unicode_append(page->text, page->length, code);
	} else if (code > ' ') {
		/* So that a line is cut even if all that is kept of its end is blank */
		page->text[page->length - 1] = code;
	}
	page->previous = code;
}

static void read_page(struct page page, size_t size, struct input *input, bool strict)
{
	struct escape_parser parser = {};
	wchar_t piece[INPUT_BUFFER];
	struct decoder decoder;
	size_t total = 0;

	decoder_open(&decoder, input, strict);
	while (page.length < size - 1 && total < MAX_READ && !decoder_is_over(&decoder)) {
		size_t count = decoder_read(&decoder, piece);

		for (size_t i = 0; i < count && page.length < size - 1; i++)
			if (escape_parse(&parser, &piece[i]) == TOKEN_CHARACTER)
				add(&page, piece[i]);
		total += count;
	}
	if (total >= MAX_READ && strict)
		warnx("%s: only its first %d characters were read", input->name, MAX_READ);
	page.text[page.length] = L'\0';
	decoder_close(&decoder);
}

void unicode_read(wchar_t *text, size_t size, struct input *input, bool strict)
{
	read_page((struct page){ .text = text, .longest_line = size }, size, input, strict);
}

void unicode_read_starts(wchar_t *text, size_t size, struct input *input)
{
	read_page((struct page){ .text = text, .longest_line = LINE_START }, size, input, true);
}
