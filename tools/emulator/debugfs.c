// SPDX-License-Identifier: GPL-2.0-only
/* A module's files in debugfs. */

#include <linux/debugfs.h>
#include <linux/slab.h>
#include <linux/ktime.h>
#include <linux/uaccess.h>

#include "emu.h"

/* A text file: both functions run with the module's lock held. */
struct emu_file {
	const char *name;
	void (*show)(struct emu_oled *oled, struct seq_file *s);
	int (*store)(struct emu_oled *oled, char *text);
};

struct emu_inode {
	const struct emu_file *file;
	struct emu_oled *oled;
};

struct emu_snapshot {
	u64 columns[OLED_MAX_COLUMNS];
	size_t len;
	u8 pbm[16 + OLED_ROWS * DIV_ROUND_UP(OLED_MAX_COLUMNS, 8)];
};

/* In PBM a set bit is black. */
static void encode_pbm(struct emu_snapshot *shot, unsigned int width, unsigned int height)
{
	unsigned int pitch = DIV_ROUND_UP(width, 8);
	unsigned int x, y;

	shot->len = scnprintf(shot->pbm, sizeof(shot->pbm), "P4\n%u %u\n", width, height);
	for (y = 0; y < height; y++, shot->len += pitch)
		for (x = 0; x < width; x++)
			if (!(shot->columns[x] & BIT_ULL(y)))
				shot->pbm[shot->len + x / 8] |= 0x80 >> x % 8;
}

static int glass_open(struct inode *inode, struct file *file)
{
	struct emu_snapshot *shot = kzalloc(sizeof(*shot), GFP_KERNEL);
	struct emu_oled *oled = inode->i_private;

	if (!shot)
		return -ENOMEM;
	mutex_lock(&oled->lock);
	oled_glass(&oled->model, ktime_get_ns(), shot->columns);
	mutex_unlock(&oled->lock);
	encode_pbm(shot, oled->model.wiring.width, oled->model.wiring.height);
	file->private_data = shot;
	return 0;
}

static ssize_t glass_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct emu_snapshot *shot = file->private_data;

	return simple_read_from_buffer(buf, count, pos, shot->pbm, shot->len);
}

static int glass_release(struct inode *inode, struct file *file)
{
	kfree(file->private_data);
	return 0;
}

static const struct file_operations glass_fops = {
	.owner = THIS_MODULE,
	.open = glass_open,
	.read = glass_read,
	.llseek = default_llseek,
	.release = glass_release,
};

static void violations_show(struct emu_oled *oled, struct seq_file *s)
{
	unsigned int total = oled_violations(&oled->model);
	const char *line;
	unsigned int i;

	for (i = 0; (line = oled_violation(&oled->model, i)); i++)
		seq_printf(s, "%s\n", line);
	if (total > i)
		seq_printf(s, "more: %u not listed\n", total - i);
}

static int violations_store(struct emu_oled *oled, char *text)
{
	oled_clear_violations(&oled->model);
	return 0;
}

static void show_effects(const struct oled_model *m, struct seq_file *s)
{
	seq_printf(s, "scroll_direction %d\n", m->scroll.direction);
	seq_printf(s, "scroll_first_page %u\n", m->scroll.first_page);
	seq_printf(s, "scroll_last_page %u\n", m->scroll.last_page);
	seq_printf(s, "scroll_first_column %u\n", m->scroll.first_column);
	seq_printf(s, "scroll_last_column %u\n", m->scroll.last_column);
	seq_printf(s, "scroll_rows_per_step %u\n", m->scroll.rows_per_step);
	seq_printf(s, "scroll_frames_per_step %u\n", m->scroll.frames_per_step);
	seq_printf(s, "scroll_row %u\n", m->scroll.row);
	seq_printf(s, "fade_mode %u\n", m->reg[OLED_REG_FADE] >> 4);
	seq_printf(s, "fade_frames_per_step %u\n", oled_fade_frames_per_step(m));
	seq_printf(s, "fade_level %u\n", oled_fade_level(m));
}

static void state_show(struct emu_oled *oled, struct seq_file *s)
{
	const struct oled_model *m = &oled->model;
	unsigned int i;

	seq_printf(s, "lit %d\n", m->lit);
	seq_printf(s, "pump %d\n", oled_pump_on(m) && m->rail[OLED_VDD]);
	for (i = 0; i < OLED_RAILS; i++)
		seq_printf(s, "%s %d\n", emu_rail_names[i], m->rail[i]);
	seq_printf(s, "picture %u\n", emu_picture_hash(oled));
	seq_printf(s, "plugged %d\n", !m->absent);
	seq_printf(s, "in_reset %d\n", m->in_reset);
	seq_printf(s, "arguments_due %u\n", oled_arguments_due(m));
	seq_printf(s, "junk_registers %u\n", oled_junk_registers(m));
	seq_printf(s, "frame_rate_mhz %u\n", oled_frame_rate_mhz(m));
	for (i = 0; i < OLED_REGS; i++)
		seq_printf(s, "%s %u\n", oled_reg_name(i), m->reg[i]);
	show_effects(m, s);
}

static void stats_show(struct emu_oled *oled, struct seq_file *s)
{
	const struct oled_counts *counts = &oled->model.counts;
	const struct emu_stats *stats = &oled->stats;

	seq_printf(s, "clocks %llu\n", stats->clocks);
	seq_printf(s, "messages %llu\n", stats->messages);
	seq_printf(s, "bytes %llu\n", stats->bytes);
	seq_printf(s, "data_bytes %llu\n", counts->data_bytes);
	seq_printf(s, "longest_message %llu\n", stats->longest_message);
	seq_printf(s, "busy_ns %llu\n", stats->busy_ns);
	seq_printf(s, "first_byte_ns %llu\n", stats->first_byte_ns);
	seq_printf(s, "last_byte_ns %llu\n", stats->last_byte_ns);
	seq_printf(s, "failed_messages %llu\n", stats->failed_messages);
	seq_printf(s, "resets %u\n", counts->resets);
	seq_printf(s, "blinks %u\n", counts->blinks);
	seq_printf(s, "shortest_cycle_ns %llu\n", counts->shortest_cycle_ns);
	seq_printf(s, "junk_ns %llu\n", counts->junk_ns);

	/* A test that forgot to watch must not read that nothing was disturbed. */
	if (!oled->model.watch)
		return;
	oled_watch_update(&oled->model, ktime_get_ns());
	seq_printf(s, "watched_frames %u\n", counts->watched_frames);
	seq_printf(s, "disturbed_frames %u\n", counts->disturbed_frames);
	seq_printf(s, "disturbed_peak %u\n", counts->disturbed_peak);
	seq_printf(s, "disturbed_pixel_ns %llu\n", counts->disturbed_pixel_ns);
}

static int stats_store(struct emu_oled *oled, char *text)
{
	oled_watch_update(&oled->model, ktime_get_ns());
	memset(&oled->stats, 0, sizeof(oled->stats));
	memset(&oled->model.counts, 0, sizeof(oled->model.counts));
	return 0;
}

static void trace_show(struct emu_oled *oled, struct seq_file *s)
{
	const struct oled_model *m = &oled->model;
	unsigned int i;

	for (i = 0; i < m->trace_len; i++)
		seq_printf(s, "%02x%c", m->trace[i], i + 1 < m->trace_len ? ' ' : '\n');
}

static int trace_store(struct emu_oled *oled, char *text)
{
	oled->model.trace_len = 0;
	return 0;
}

static void wire_time_show(struct emu_oled *oled, struct seq_file *s)
{
	seq_printf(s, "%d\n", oled->wire_time);
}

static int wire_time_store(struct emu_oled *oled, char *text)
{
	return kstrtobool(text, &oled->wire_time);
}

static const struct emu_file files[] = {
	{ "violations", violations_show, violations_store },
	{ "state", state_show },
	{ "stats", stats_show, stats_store },
	{ "trace", trace_show, trace_store },
	{ "fault", emu_fault_show, emu_fault_command },
	{ "watch", emu_watch_show, emu_watch_command },
	{ "wire_time", wire_time_show, wire_time_store },
};

static int text_show(struct seq_file *s, void *unused)
{
	struct emu_inode *node = s->private;
	struct emu_oled *oled = node->oled;

	mutex_lock(&oled->lock);
	oled_advance(&oled->model, ktime_get_ns());
	node->file->show(oled, s);
	mutex_unlock(&oled->lock);
	return 0;
}

static int text_open(struct inode *inode, struct file *file)
{
	return single_open(file, text_show, inode->i_private);
}

static ssize_t text_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	struct emu_inode *node = file_inode(file)->i_private;
	struct emu_oled *oled = node->oled;
	char text[64] = "";
	int ret;

	if (!node->file->store || count >= sizeof(text))
		return -EINVAL;
	if (copy_from_user(text, buf, count))
		return -EFAULT;

	mutex_lock(&oled->lock);
	oled_advance(&oled->model, ktime_get_ns());
	ret = node->file->store(oled, text);
	mutex_unlock(&oled->lock);
	return ret < 0 ? ret : (ssize_t)count;
}

static const struct file_operations text_fops = {
	.owner = THIS_MODULE,
	.open = text_open,
	.read = seq_read,
	.write = text_write,
	.llseek = seq_lseek,
	.release = single_release,
};

static void remove_directory(void *dir)
{
	debugfs_remove(dir);
}

int emu_debugfs_register(struct emu_oled *oled)
{
	struct emu_inode *nodes;
	struct dentry *dir;
	unsigned int i;

	nodes = devm_kcalloc(oled->dev, ARRAY_SIZE(files), sizeof(*nodes), GFP_KERNEL);
	if (!nodes)
		return -ENOMEM;
	dir = debugfs_create_dir(oled->label, emu_debugfs_root);
	if (IS_ERR(dir))
		return dev_err_probe(oled->dev, PTR_ERR(dir), "no debugfs for %s\n", oled->label);

	debugfs_create_file("glass", 0444, dir, oled, &glass_fops);
	debugfs_create_file("io_memory", 0400, dir, NULL, &emu_iomem_fops);
	for (i = 0; i < ARRAY_SIZE(files); i++) {
		nodes[i].file = &files[i];
		nodes[i].oled = oled;
		debugfs_create_file(files[i].name, files[i].store ? 0644 : 0444, dir, &nodes[i],
				    &text_fops);
	}
	return devm_add_action_or_reset(oled->dev, remove_directory, dir);
}
