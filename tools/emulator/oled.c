// SPDX-License-Identifier: GPL-2.0-only
/* One OLED module, made from its device-tree node. */

#include <linux/jhash.h>
#include <linux/property.h>
#include <linux/reboot.h>
#include <linux/stringhash.h>
#include <linux/ktime.h>

#include "emu.h"

static LIST_HEAD(modules);
static DEFINE_MUTEX(modules_lock);

static const char *const interface_names[] = {
	[OLED_I2C] = "i2c",
	[OLED_SPI4] = "spi4",
	[OLED_SPI3] = "spi3",
	[OLED_8080] = "8080",
	[OLED_6800] = "6800",
};

static const char *const line_names[] = {
	[OLED_PIN_RESET] = "emu,reset-line",
	[OLED_PIN_DC] = "emu,dc-line",
	[OLED_PIN_CS] = "emu,cs-line",
	[OLED_PIN_WR] = "emu,wr-line",
	[OLED_PIN_RD] = "emu,rd-line",
	[OLED_PIN_D0] = "emu,data-line",
};

static bool read_line(struct device *dev, enum oled_pin pin, u32 *line)
{
	unsigned int first = min_t(unsigned int, pin, OLED_PIN_D0);

	if (device_property_read_u32(dev, line_names[first], line))
		return false;
	*line += pin - first;
	return true;
}

/* An absent property leaves the defaults in place. */
static int read_bytes(struct device *dev, const char *name, u8 *const *bytes, unsigned int count)
{
	u32 cells[3];
	unsigned int i;

	if (!device_property_present(dev, name))
		return 0;
	if (device_property_read_u32_array(dev, name, cells, count))
		return dev_err_probe(dev, -EINVAL, "%s needs %u cells\n", name, count);
	for (i = 0; i < count; i++) {
		if (cells[i] > U8_MAX)
			return dev_err_probe(dev, -EINVAL, "%s: %u is too large\n", name, cells[i]);
		*bytes[i] = cells[i];
	}
	return 0;
}

static int read_glass(struct device *dev, struct oled_wiring *w)
{
	u8 *size[] = { &w->width, &w->height };
	u8 *upright[] = { &w->segment_remap, &w->com_scan, &w->com_pins };
	u8 *column_offset = &w->column_offset;
	u8 *com_offset = &w->com_offset;

	return read_bytes(dev, "emu,glass-size", size, ARRAY_SIZE(size)) ?:
	       read_bytes(dev, "emu,upright", upright, ARRAY_SIZE(upright)) ?:
	       read_bytes(dev, "emu,column-offset", &column_offset, 1) ?:
	       read_bytes(dev, "emu,com-offset", &com_offset, 1);
}

static int read_chip(struct device *dev, struct oled_wiring *w)
{
	const char *name = oled_chip_name(OLED_SSD1306);

	device_property_read_string(dev, "emu,chip", &name);
	for (w->chip = 0; w->chip < OLED_CHIPS; w->chip++)
		if (!strcmp(name, oled_chip_name(w->chip)))
			return 0;
	return dev_err_probe(dev, -EINVAL, "emu,chip: unknown \"%s\"\n", name);
}

static int read_interface(struct device *dev, struct oled_wiring *w)
{
	const char *name = interface_names[OLED_I2C];
	int index;

	device_property_read_string(dev, "emu,interface", &name);
	index = match_string(interface_names, ARRAY_SIZE(interface_names), name);
	if (index < 0)
		return dev_err_probe(dev, -EINVAL, "emu,interface: unknown \"%s\"\n", name);
	w->interface = index;
	return 0;
}

static int make_model(struct emu_oled *oled)
{
	struct device *dev = oled->dev;
	struct oled_wiring w = {
		.page_mode_only = device_property_read_bool(dev, "emu,page-mode-only"),
		.page_mode_wraps = device_property_read_bool(dev, "emu,page-mode-wraps"),
		.late_start_line = device_property_read_bool(dev, "emu,late-start-line"),
		.start_line_spares_fixed_rows =
			device_property_read_bool(dev, "emu,start-line-spares-fixed-rows"),
		.external_vcc = device_property_read_bool(dev, "emu,external-vcc"),
		.width = 128,
		.height = 64,
		.segment_remap = 0xa1,
		.com_scan = 0xc8,
		.com_pins = 0x12,
	};
	unsigned int i;
	u32 line;
	int ret;

	ret = read_chip(dev, &w) ?: read_interface(dev, &w) ?: read_glass(dev, &w);
	if (ret)
		return ret;
	for (i = 0; i < OLED_RAILS; i++)
		w.switched[i] = emu_rail_described(dev, i);
	for (i = 0; i < OLED_PINS; i++)
		w.wired[i] = read_line(dev, i, &line);

	if (!oled_init(&oled->model, &w, oled->seed))
		return dev_err_probe(dev, -EINVAL, "the chip cannot drive this glass\n");
	if (device_property_read_bool(dev, "emu,left-running"))
		oled_left_running(&oled->model, ktime_get_ns(), oled->seed);
	return 0;
}

static int connect_pins(struct emu_oled *oled)
{
	enum oled_pin pin;
	int ret = 0;
	u32 line;

	for (pin = 0; pin < OLED_PINS && !ret; pin++)
		if (read_line(oled->dev, pin, &line))
			ret = emu_gpio_connect(oled, pin, line);
	return ret;
}

static void leave_bus(void *data)
{
	struct emu_oled *oled = data;

	mutex_lock(&modules_lock);
	list_del(&oled->node);
	mutex_unlock(&modules_lock);
	of_node_put(oled->bus);
}

static int join_bus(struct emu_oled *oled)
{
	const char *kind = oled->model.wiring.interface == OLED_I2C ? "emu,i2c" : "emu,spi";
	struct device *dev = oled->dev;

	if (emu_is_parallel(oled))
		return 0;
	if (device_property_read_u32(dev, "emu,address", &oled->address))
		return dev_err_probe(dev, -EINVAL, "emu,address is missing\n");
	oled->bus = of_parse_phandle(dev->of_node, "emu,bus", 0);
	if (!oled->bus || !of_device_is_compatible(oled->bus, kind)) {
		of_node_put(oled->bus);
		return dev_err_probe(dev, -EINVAL, "emu,bus must name an %s node\n", kind);
	}

	mutex_lock(&modules_lock);
	list_add_tail(&oled->node, &modules);
	mutex_unlock(&modules_lock);
	return devm_add_action_or_reset(dev, leave_bus, oled);
}

/* Modules are probed before buses, so a bus finds all of its own before it has clients. */
int emu_find_modules(struct device *bus, struct emu_oled **by_address, unsigned int count)
{
	struct emu_oled *oled;
	int ret = 0;

	mutex_lock(&modules_lock);
	list_for_each_entry(oled, &modules, node) {
		if (oled->bus != bus->of_node)
			continue;
		if (oled->address < count && !by_address[oled->address])
			by_address[oled->address] = oled;
		else
			ret = dev_err_probe(bus, -EINVAL, "%s: address %#x is invalid or taken\n",
					    oled->label, oled->address);
	}
	mutex_unlock(&modules_lock);
	return ret;
}

/* Equal for equal pictures, so that one line of the log can stand for the glass. */
u32 emu_picture_hash(struct emu_oled *oled)
{
	lockdep_assert_held(&oled->lock);
	oled_glass(&oled->model, ktime_get_ns(), oled->columns);
	return jhash(oled->columns, sizeof(oled->columns), 0);
}

/* Runs after every driver's shutdown, when no program is left to read debugfs. */
static int report_at_power_off(struct sys_off_data *data)
{
	struct emu_oled *oled = data->cb_data;

	mutex_lock(&oled->lock);
	oled_advance(&oled->model, ktime_get_ns());
	dev_notice(oled->dev, "at power-off: lit %d pump %d violations %u\n", oled->model.lit,
		   oled_pump_on(&oled->model), oled_violations(&oled->model));
	if (oled->model.lit)
		dev_notice(oled->dev, "left showing picture %u\n", emu_picture_hash(oled));
	mutex_unlock(&oled->lock);
	return NOTIFY_DONE;
}

static int report_after(struct emu_oled *oled, enum sys_off_mode mode)
{
	return devm_register_sys_off_handler(oled->dev, mode, SYS_OFF_PRIO_DEFAULT,
					     report_at_power_off, oled);
}

static int emu_oled_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct emu_oled *oled = devm_kzalloc(dev, sizeof(*oled), GFP_KERNEL);

	if (!oled)
		return -ENOMEM;
	mutex_init(&oled->lock);
	oled->dev = dev;
	oled->wire_time = true;
	oled->no_ack = device_property_read_bool(dev, "emu,no-ack");
	oled->label = dev_name(dev);
	device_property_read_string(dev, "label", &oled->label);
	oled->seed = full_name_hash(NULL, oled->label, strlen(oled->label));

	return make_model(oled) ?: connect_pins(oled) ?: join_bus(oled) ?:
	       emu_debugfs_register(oled) ?: emu_rails_register(oled) ?:
	       report_after(oled, SYS_OFF_MODE_POWER_OFF_PREPARE) ?:
	       report_after(oled, SYS_OFF_MODE_RESTART_PREPARE);
}

static const struct of_device_id emu_oled_ids[] = {
	{ .compatible = "emu,oled" },
	{ }
};

struct platform_driver emu_oled_driver = {
	.probe = emu_oled_probe,
	.driver = {
		.name = "emu-oled",
		.of_match_table = emu_oled_ids,
		.suppress_bind_attrs = true,
	},
};
