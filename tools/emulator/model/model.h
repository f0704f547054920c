/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A strict model of a monochrome OLED module: controller, supplies and glass.
 *
 * It takes no locks, allocates nothing and has no clock: every "now" is the
 * caller's time in nanoseconds. Documentation/emulator.rst lists the rules.
 */
#ifndef OLED_MODEL_H
#define OLED_MODEL_H

#include <linux/types.h>

#define OLED_MAX_COLUMNS	132
#define OLED_ROWS		64
#define OLED_MAX_COMMAND	8
#define OLED_LOG_LINES		32
#define OLED_TRACE_BYTES	2048
#define OLED_FADE_LEVELS	16
#define OLED_WATCH_CHANGES	7680

enum oled_chip {
	OLED_SSD1306,
	OLED_SSD1315,
	OLED_SSD1309,
	OLED_SSD1305,
	OLED_SH1106,
	OLED_CHIPS
};

enum oled_interface {
	OLED_I2C,
	OLED_SPI4,
	OLED_SPI3,
	OLED_8080,
	OLED_6800,
};

enum oled_rail {
	OLED_VDD,
	OLED_VBAT,
	OLED_VCC,
	OLED_RAILS
};

enum oled_pin {
	OLED_PIN_RESET,
	OLED_PIN_DC,
	OLED_PIN_CS,
	OLED_PIN_WR,		/* R/W# on 6800 */
	OLED_PIN_RD,		/* E on 6800 */
	OLED_PIN_D0,
	OLED_PINS = OLED_PIN_D0 + 8
};

/* Electrical levels: RES# resets the chip at OLED_LOW. */
enum oled_level {
	OLED_LOW,
	OLED_HIGH,
	OLED_UNDRIVEN,
};

/* How a module is built. No command changes any of it. */
struct oled_wiring {
	enum oled_chip chip;
	enum oled_interface interface;
	bool page_mode_only;	/* a clone: no 21h-23h, A3h or D6h; 20h takes only 02h */
	bool external_vcc;	/* implied on a chip with no pump */
	u8 width;
	u8 height;
	u8 column_offset;	/* RAM column of the leftmost pixel, driven upright */

	/* The bytes that show RAM upright, with multiplex = height. */
	u8 segment_remap;	/* A0h or A1h */
	u8 com_scan;		/* C0h or C8h */
	u8 com_pins;		/* argument of DAh */
	u8 com_offset;		/* argument of D3h */

	/* What nobody has established about the silicon. A host must be right either way. */
	bool page_mode_wraps;	/* at the column range of the last 21h */
	bool late_start_line;	/* by one frame */
	bool start_line_spares_fixed_rows;

	bool switched[OLED_RAILS];	/* starts off; the others are always on */
	bool wired[OLED_PINS];		/* the others are tied to their working level */
};

enum oled_rule {
	OLED_RULE_UNPOWERED,
	OLED_RULE_IN_RESET,
	OLED_RULE_RESET_PULSE,
	OLED_RULE_NO_RESET,
	OLED_RULE_RAIL_ORDER,
	OLED_RULE_RAIL_DELAY,
	OLED_RULE_PUMP_EXTERNAL,
	OLED_RULE_PUMP_WHILE_ON,
	OLED_RULE_NO_SUPPLY,
	OLED_RULE_CUT_WHILE_LIT,
	OLED_RULE_NOISE_SHOWN,
	OLED_RULE_UNKNOWN_COMMAND,
	OLED_RULE_BAD_ARGUMENT,
	OLED_RULE_DATA_IN_COMMAND,
	OLED_RULE_LOCKED,
	OLED_RULE_WRONG_MODE,
	OLED_RULE_POINTER_UNSET,
	OLED_RULE_PAGE_OVERRUN,
	OLED_RULE_SCROLL_WRITE,
	OLED_RULE_SCROLL_REWRITE,
	OLED_RULE_SCROLL_SETUP,
	OLED_RULE_SCROLL_WAIT,
	OLED_RULE_ZOOM_PINS,
	OLED_RULE_OPEN_BEHAVIOUR,
	OLED_RULE_CONTROL_BYTE,
	OLED_RULE_PARTIAL_WORD,
	OLED_RULE_BUS_SPEED,
	OLED_RULE_BUS_MODE,
	OLED_RULE_BUS_TIMING,
	OLED_RULES
};

/* Each holds its command's argument, or 0 or 1 where the opcode is the value. */
enum oled_reg {
	OLED_REG_DISPLAY_ON,
	OLED_REG_PUMP,		/* 8Dh, or ADh on SH1106 */
	OLED_REG_CONTRAST,
	OLED_REG_START_LINE,
	OLED_REG_MULTIPLEX,
	OLED_REG_OFFSET,
	OLED_REG_SEGMENT_REMAP,
	OLED_REG_COM_REVERSE,
	OLED_REG_COM_PINS,
	OLED_REG_CLOCK,
	OLED_REG_PRECHARGE,
	OLED_REG_VCOMH,
	OLED_REG_INVERT,
	OLED_REG_ENTIRE_ON,
	OLED_REG_MODE,
	OLED_REG_COLUMN_START,
	OLED_REG_COLUMN_END,
	OLED_REG_PAGE_START,
	OLED_REG_PAGE_END,
	OLED_REG_COLUMN,
	OLED_REG_PAGE,
	OLED_REG_IREF,
	OLED_REG_FADE,
	OLED_REG_ZOOM,
	OLED_REG_SCROLL,
	OLED_REG_SCROLL_SETUP,	/* opcode of the last set-up, 0 for none */
	OLED_REG_FIXED_ROWS,
	OLED_REG_SCROLL_ROWS,
	OLED_REG_PUMP_VOLTAGE,
	OLED_REG_MASTER,
	OLED_REG_BRIGHTNESS,
	OLED_REG_AREA_COLOR,
	OLED_REG_LUT,
	OLED_REG_DIM = OLED_REG_LUT + 4,
	OLED_REG_GPIO,
	OLED_REG_LOCK,
	OLED_REG_RMW,
	OLED_REGS
};

struct oled_scroll {
	s8 direction;		/* 1: towards higher column addresses */
	u8 first_page;
	u8 last_page;
	u8 first_column;
	u8 last_column;
	u8 rows_per_step;
	u16 frames_per_step;
	u16 frames;		/* since the last step */
	u8 row;			/* vertical position */
};

struct oled_counts {
	u64 data_bytes;
	u32 resets;
	u32 blinks;
	u64 shortest_cycle_ns;	/* between the starts of two parallel writes, or 0 */
	u64 junk_ns;		/* switched on, with oled_junk_registers() not 0 */

	/* Counted only under a watch. */
	u32 watched_frames;
	u32 disturbed_frames;
	u32 disturbed_peak;
	u64 disturbed_pixel_ns;
};

/* Which RAM rows the glass's rows show, as runs of neighbours. */
struct oled_view {
	u64 keep;		/* the glass rows that follow RAM */
	u64 flip;		/* and those that are then inverted */
	unsigned int runs;
	struct {
		u8 y;
		u8 row;
		u8 rows;
	} run[OLED_ROWS];
};

/* Room for watching the glass between frames: about 125 KiB. Callers may read the first two. */
struct oled_watch {
	bool by_frames;
	u64 idle_ns;

	bool in_frame;		/* bytes have come since the last frame ended */
	bool disturbed;		/* in the present frame */
	u64 now;
	u64 last_byte_at;
	u64 judged_at;
	struct oled_view view;

	/* Indexed by x, with a bit for each y. */
	u64 still[OLED_MAX_COLUMNS];	/* the pixels that must not change */
	u64 old[OLED_MAX_COLUMNS];
	u64 judged[OLED_MAX_COLUMNS];	/* the glass before the first of the changes */
	u64 seen[OLED_MAX_COLUMNS];	/* and after the last */

	unsigned int changes;
	struct oled_change {
		u64 flips;
		u64 at : 55;
		u64 x : 8;
		u64 more : 1;	/* the next change is part of the same step */
	} change[OLED_WATCH_CHANGES];
};

struct oled_chip_info;
struct oled_op;

/* About 9 KiB: keep it off the stack. */
struct oled_model {
	/* Callers may read these, and zero counts and trace_len. */
	struct oled_wiring wiring;
	u8 reg[OLED_REGS];
	struct oled_scroll scroll;
	bool rail[OLED_RAILS];
	bool lit;		/* on and supplied, whatever the fade level */
	bool absent;
	bool in_reset;
	struct oled_counts counts;
	struct oled_watch *watch;	/* or NULL */
	unsigned int trace_len;
	u8 trace[OLED_TRACE_BYTES];	/* the first command bytes */

	/* The rest is private. */
	const struct oled_chip_info *chip;
	u32 random;
	u64 now;
	u64 into_frame_ns;
	u64 fade_frames;
	u64 start_line_due_at;	/* 0 unless the scan still uses old_start_line */
	u8 old_start_line;

	/* Indexed by segment, with a bit for each row. */
	u64 ram[OLED_MAX_COLUMNS];
	u64 noise[OLED_MAX_COLUMNS];	/* never written */
	u64 moved[OLED_MAX_COLUMNS];	/* not written since 2Eh */
	u64 rewrite_by;
	u64 shift_done_at;
	u8 pointer_unset;
	bool overrun;
	u8 rmw_column;

	struct {
		const struct oled_op *op;	/* while arguments are due */
		u8 bytes[OLED_MAX_COMMAND];
		u8 len;
		bool cut;
	} command;

	struct {
		bool reset_due;
		bool pump_used;
		u64 reset_fell_at;
		/* The earliest time for each step. */
		u64 settled_at;
		u64 awake_at;
		u64 light_at;
		u64 vbat_off_at;
		u64 vdd_off_at;
	} power;

	/* What is not the host's doing; see faults.c. */
	struct {
		u64 hidden;
		u64 stale;
		u64 junk;
		u8 missed;
		bool failing;
		bool amid_data;
		bool foreign;
		bool derailed;
		bool garbled;
		bool abandoned;
	} blame;

	struct {
		bool open;
		bool control_due;
		bool dummy_due;
		u8 control;
		u8 bits;
		u32 shift;
	} serial;

	enum oled_level pin[OLED_PINS];
	struct {
		bool writing;
		bool drop;
		u64 start_at;
		u64 end_at;
		u64 data_at;
		u64 dc_at;
	} parallel;

	struct {
		unsigned int total;
		unsigned int count[OLED_RULES];
		unsigned int lines;
		char line[OLED_LOG_LINES][96];
	} log;
};

/* False, and the model unusable, if the chip cannot drive such a glass. */
bool oled_init(struct oled_model *m, const struct oled_wiring *wiring, u32 seed);

/* Lets time pass. Call it before reading violations or fields. */
void oled_advance(struct oled_model *m, u64 now);

void oled_set_rail(struct oled_model *m, u64 now, enum oled_rail rail, bool on);
/* True if the change ended a write cycle on a parallel bus. */
bool oled_set_pin(struct oled_model *m, u64 now, enum oled_pin pin, enum oled_level level);

/* One byte, with no bus framing. */
void oled_command(struct oled_model *m, u64 now, u8 byte);
void oled_data(struct oled_model *m, u64 now, u8 byte);

/* Start is true if the chip answers; the bytes are those after the address. */
bool oled_i2c_start(struct oled_model *m, u64 now, u32 hz);
void oled_i2c_byte(struct oled_model *m, u64 now, u8 byte);
/* RAM, after a dummy, from an SH1106 whose last control byte had D/C set; else the status. */
u8 oled_i2c_read(struct oled_model *m, u64 now);
void oled_i2c_stop(struct oled_model *m);

/* Mode is 0 for SPI mode 0, MSB first, CS# active low. Words have 1 to 16 bits. */
void oled_spi_select(struct oled_model *m, u32 hz, u32 mode);
void oled_spi_word(struct oled_model *m, u64 now, u16 word, unsigned int bits);
void oled_spi_deselect(struct oled_model *m);

/* What the eye sees. A column has row y in bit y. */
bool oled_pixel(struct oled_model *m, u64 now, unsigned int x, unsigned int y);
void oled_glass(struct oled_model *m, u64 now, u64 columns[OLED_MAX_COLUMNS]);

/*
 * A pixel is disturbed while it differs from a value that it has in both the
 * old and the new frame. These start a watch, whose results go to counts.
 *
 * By frames, the glass now is the old frame. oled_mark_frame() takes the glass
 * as the new one and judges every byte in between; so does a pause of @idle_ns
 * on the bus, unless that is 0. An area has no frames: it must stay as it is now.
 */
void oled_watch_frames(struct oled_model *m, u64 now, struct oled_watch *watch, u64 idle_ns);
void oled_watch_area(struct oled_model *m, u64 now, struct oled_watch *watch, unsigned int x,
		     unsigned int y, unsigned int width, unsigned int height);
void oled_mark_frame(struct oled_model *m, u64 now);
/* Counts all that can be judged without a mark. */
void oled_watch_update(struct oled_model *m, u64 now);
void oled_watch_stop(struct oled_model *m);

bool oled_pump_on(const struct oled_model *m);
u32 oled_frame_rate_mhz(const struct oled_model *m);
unsigned int oled_fade_frames_per_step(const struct oled_model *m);
unsigned int oled_fade_level(const struct oled_model *m);
unsigned int oled_arguments_due(const struct oled_model *m);
/* How many registers that the eye can see were last changed by a command that was cut short. */
unsigned int oled_junk_registers(const struct oled_model *m);
const char *oled_chip_name(enum oled_chip chip);
const char *oled_reg_name(enum oled_reg reg);

unsigned int oled_violations(const struct oled_model *m);
unsigned int oled_rule_count(const struct oled_model *m, enum oled_rule rule);
/* "rule: detail" for the first few of each rule; NULL after the last. */
const char *oled_violation(const struct oled_model *m, unsigned int index);
const char *oled_rule_name(enum oled_rule rule);
void oled_clear_violations(struct oled_model *m);

/* The model's generator, for a caller's own seeded choices. */
u32 oled_random(u32 *state);

/* A transfer failed and the host was told. Call it before stop or deselect. */
void oled_bus_error(struct oled_model *m);
/* Faults that the host cannot see. Call oled_lost_byte() in place of feeding one. */
void oled_lost_byte(struct oled_model *m);
void oled_lose_next_strobe(struct oled_model *m, bool lose);
void oled_corrupt(struct oled_model *m, u64 now, u32 seed);
void oled_corrupt_ram(struct oled_model *m, u64 now, u32 seed);
void oled_brownout(struct oled_model *m, u64 now);
void oled_set_plugged(struct oled_model *m, u64 now, bool plugged);
void oled_left_running(struct oled_model *m, u64 now, u32 seed);

#endif
