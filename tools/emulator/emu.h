/* SPDX-License-Identifier: GPL-2.0-only */
/* The emulator: models of OLED modules behind buses, GPIO lines and regulators. */
#ifndef EMU_H
#define EMU_H

#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>

#include "model/model.h"

struct gpio_chip;

enum emu_shot {
	EMU_NONE,
	EMU_NAK,
	EMU_CUT,
	EMU_TIMEOUT,
	EMU_LOSE,
};

struct emu_faults {
	enum emu_shot shot;
	u32 countdown;		/* bytes that pass before the shot */
	u32 limit;
	u32 stall;
	u32 flaky;
	u32 random;
	bool rail[OLED_RAILS];
};

struct emu_stats {
	u64 clocks;
	u64 messages;
	u64 bytes;
	u64 longest_message;
	u64 busy_ns;
	u64 first_byte_ns;
	u64 last_byte_ns;
	u64 failed_messages;
};

struct emu_oled {
	struct device *dev;
	const char *label;
	struct list_head node;
	struct device_node *bus;
	u32 address;
	u32 seed;
	bool no_ack;

	/* Guards all that follows. Taken inside a GPIO chip's lock, never held over a wait. */
	struct mutex lock;
	bool wire_time;
	struct emu_faults faults;
	struct emu_stats stats;
	struct oled_watch *watch;	/* allocated at its first use */
	u64 columns[OLED_MAX_COLUMNS];	/* scratch, too large for the stack */
	struct oled_model model;
};

/* One message on a serial bus. Its fate is settled first, since that sets its length. */
struct emu_message {
	unsigned int len;	/* words that the host offers */
	unsigned int sent;	/* words that are clocked out */
	unsigned int taken;	/* words that reach the chip, counting a lost one */
	unsigned int lost;	/* index of a word that vanishes, or UINT_MAX */
	int error;
	u64 clocks;
	u64 start_ns;
	u64 wire_ns;
};

static inline bool emu_is_parallel(const struct emu_oled *oled)
{
	return oled->model.wiring.interface >= OLED_8080;
}

extern struct platform_driver emu_gpio_driver;
extern struct platform_driver emu_i2c_driver;
extern struct platform_driver emu_oled_driver;
extern struct platform_driver emu_spi_driver;
extern const struct file_operations emu_iomem_fops;
extern struct dentry *emu_debugfs_root;
extern const char *const emu_rail_names[OLED_RAILS];

/* oled.c */
u32 emu_picture_hash(struct emu_oled *oled);
int emu_find_modules(struct device *bus, struct emu_oled **by_address, unsigned int count);

/* gpio.c */
void emu_gpio_drive(struct gpio_chip *chip, unsigned int line, int value);
int emu_gpio_connect(struct emu_oled *oled, enum oled_pin pin, u32 line);

/* rails.c */
bool emu_rail_described(struct device *dev, enum oled_rail rail);
int emu_rails_register(struct emu_oled *oled);

/* debugfs.c */
int emu_debugfs_register(struct emu_oled *oled);

/* fault.c: all with the module's lock held */
int emu_fault_command(struct emu_oled *oled, char *text);
void emu_fault_show(struct emu_oled *oled, struct seq_file *s);
bool emu_fault_noise(struct emu_oled *oled);
void emu_fault_stall(struct emu_oled *oled, struct emu_message *msg);
void emu_fault_apply(struct emu_oled *oled, struct emu_message *msg, bool ignore_nak);

/* watch.c: with the module's lock held */
int emu_watch_command(struct emu_oled *oled, char *text);
void emu_watch_show(struct emu_oled *oled, struct seq_file *s);

/* wire.c */
void emu_message_init(struct emu_message *msg, unsigned int len);
void emu_message_wait(const struct emu_message *msg);
void emu_message_count(struct emu_oled *oled, const struct emu_message *msg);
void emu_pin_changed(struct emu_oled *oled, enum oled_pin pin, enum oled_level level);

#endif
