// SPDX-License-Identifier: GPL-2.0-only
/* An I2C adapter with modules on it. */

#include <linux/i2c.h>
#include <linux/math64.h>
#include <linux/property.h>

#include "emu.h"

#define ADDRESSES	128
#define BYTE_CLOCKS	9	/* with the acknowledge bit */

struct emu_i2c {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	u32 hz;
	u32 sensor;
	bool mangling;
	bool short_length;
	struct emu_oled *modules[ADDRESSES];
};

static void refuse_address(struct emu_message *msg)
{
	msg->sent = 0;
	msg->taken = 0;
	msg->error = -ENXIO;
}

/* Start, address, bytes, stop. */
static void time_message(const struct emu_i2c *bus, struct emu_message *msg, bool wire_time)
{
	msg->clocks = 2 + BYTE_CLOCKS * (msg->sent + 1);
	msg->wire_ns = wire_time ? div_u64(msg->clocks * NSEC_PER_SEC, bus->hz) : 0;
}

static u32 byte_ns(const struct emu_message *msg)
{
	return div_u64(msg->wire_ns * BYTE_CLOCKS, msg->clocks);
}

static void plan_message(struct emu_i2c *bus, struct emu_oled *oled, struct emu_message *msg,
			 u16 flags)
{
	bool ignore_nak = bus->mangling && (flags & I2C_M_IGNORE_NAK);
	struct oled_model *model = &oled->model;
	u64 addressed_at;
	bool answers, misheard;

	if (bus->short_length) {
		msg->sent = msg->len & 0xff;
		msg->taken = msg->sent;
	}
	time_message(bus, msg, oled->wire_time);
	addressed_at = msg->start_ns + byte_ns(msg);
	answers = oled_i2c_start(model, addressed_at, bus->hz);
	misheard = answers && emu_fault_noise(oled);
	if (!ignore_nak && (!answers || misheard || oled->no_ack)) {
		refuse_address(msg);
	} else if (!answers || misheard) {
		msg->taken = 0;
		if (misheard && !(flags & I2C_M_RD))
			oled_lost_byte(model);
	} else if (flags & I2C_M_RD) {
		emu_fault_stall(oled, msg);
	} else {
		emu_fault_apply(oled, msg, ignore_nak);
	}
	time_message(bus, msg, oled->wire_time);
}

static void deliver(struct emu_oled *oled, const struct emu_message *msg, struct i2c_msg *i2c)
{
	struct oled_model *model = &oled->model;
	u32 step = byte_ns(msg);
	u64 now = msg->start_ns + step;
	unsigned int i;

	if (i2c->flags & I2C_M_RD)
		memset(i2c->buf, 0xff, msg->sent);
	for (i = 0; i < msg->taken; i++) {
		now += step;
		if (unlikely(i2c->flags & I2C_M_RD))
			i2c->buf[i] = oled_i2c_read(model, now) | (oled->no_ack ? 0xff : 0);
		else if (unlikely(i == msg->lost))
			oled_lost_byte(model);
		else
			oled_i2c_byte(model, now, i2c->buf[i]);
	}
	if (msg->error)
		oled_bus_error(model);
	oled_i2c_stop(model);
}

/* The bytes reach the model after the wait, so the glass is never ahead of the wire. */
static int module_message(struct emu_i2c *bus, struct emu_oled *oled, struct i2c_msg *i2c)
{
	struct emu_message msg;

	emu_message_init(&msg, i2c->len);
	mutex_lock(&oled->lock);
	plan_message(bus, oled, &msg, i2c->flags);
	mutex_unlock(&oled->lock);

	emu_message_wait(&msg);

	mutex_lock(&oled->lock);
	deliver(oled, &msg, i2c);
	emu_message_count(oled, &msg);
	mutex_unlock(&oled->lock);
	return msg.error;
}

/* For the sensor, or for nobody. */
static int other_message(struct emu_i2c *bus, struct i2c_msg *i2c)
{
	bool sensor = i2c->addr == bus->sensor;
	struct emu_message msg;

	emu_message_init(&msg, i2c->len);
	if (!sensor && !(bus->mangling && (i2c->flags & I2C_M_IGNORE_NAK)))
		refuse_address(&msg);
	time_message(bus, &msg, true);
	emu_message_wait(&msg);
	if (i2c->flags & I2C_M_RD)
		memset(i2c->buf, sensor ? 0x00 : 0xff, msg.sent);
	return msg.error;
}

static int one_message(struct emu_i2c *bus, struct i2c_msg *i2c)
{
	if ((i2c->flags & (I2C_M_TEN | I2C_M_NOSTART | I2C_M_RECV_LEN)) || i2c->addr >= ADDRESSES)
		return -EOPNOTSUPP;
	if (bus->modules[i2c->addr])
		return module_message(bus, bus->modules[i2c->addr], i2c);
	return other_message(bus, i2c);
}

static int emu_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	int i, ret = 0;

	for (i = 0; i < count && !ret; i++)
		ret = one_message(i2c_get_adapdata(adapter), &msgs[i]);
	return ret ?: count;
}

static int emu_smbus_xfer(struct i2c_adapter *adapter, u16 addr, unsigned short flags,
			  char read_write, u8 command, int size, union i2c_smbus_data *data)
{
	struct emu_i2c *bus = i2c_get_adapdata(adapter);
	u8 bytes[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg msg = { .addr = addr, .buf = bytes };

	if (read_write != I2C_SMBUS_WRITE)
		return -EOPNOTSUPP;
	if (size == I2C_SMBUS_BYTE_DATA) {
		bytes[1] = data->byte;
		msg.len = 2;
	} else if (size == I2C_SMBUS_I2C_BLOCK_DATA && data->block[0] <= I2C_SMBUS_BLOCK_MAX) {
		memcpy(bytes + 1, data->block + 1, data->block[0]);
		msg.len = 1 + data->block[0];
	} else {
		return -EOPNOTSUPP;
	}
	/* The core checks quirks only for plain transfers. */
	if (bus->quirks.max_write_len && msg.len > bus->quirks.max_write_len)
		return -EOPNOTSUPP;
	return one_message(bus, &msg);
}

static u32 emu_i2c_functionality(struct i2c_adapter *adapter)
{
	struct emu_i2c *bus = i2c_get_adapdata(adapter);

	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL |
	       (bus->mangling ? I2C_FUNC_PROTOCOL_MANGLING : 0);
}

static u32 emu_smbus_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_SMBUS_WRITE_BYTE_DATA | I2C_FUNC_SMBUS_WRITE_I2C_BLOCK;
}

static const struct i2c_algorithm emu_i2c_algorithm = {
	.master_xfer = emu_i2c_xfer,
	.functionality = emu_i2c_functionality,
};

static const struct i2c_algorithm emu_smbus_algorithm = {
	.smbus_xfer = emu_smbus_xfer,
	.functionality = emu_smbus_functionality,
};

static int read_properties(struct device *dev, struct emu_i2c *bus)
{
	u32 max_write_len = 0;

	bus->hz = I2C_MAX_STANDARD_MODE_FREQ;
	bus->sensor = U32_MAX;
	device_property_read_u32(dev, "clock-frequency", &bus->hz);
	device_property_read_u32(dev, "emu,sensor-address", &bus->sensor);
	device_property_read_u32(dev, "emu,max-write-len", &max_write_len);
	if (bus->hz < 1000 || max_write_len > U16_MAX)
		return dev_err_probe(dev, -EINVAL, "bad clock-frequency or emu,max-write-len\n");

	bus->mangling = !device_property_read_bool(dev, "emu,no-mangling");
	bus->short_length = device_property_read_bool(dev, "emu,8-bit-length");
	bus->quirks.max_write_len = max_write_len;
	if (max_write_len)
		bus->adapter.quirks = &bus->quirks;
	bus->adapter.algo = device_property_read_bool(dev, "emu,smbus-only") ?
			    &emu_smbus_algorithm : &emu_i2c_algorithm;
	return 0;
}

static int emu_i2c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct emu_i2c *bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);

	if (!bus)
		return -ENOMEM;
	bus->adapter.owner = THIS_MODULE;
	bus->adapter.dev.parent = dev;
	bus->adapter.dev.of_node = dev->of_node;
	strscpy(bus->adapter.name, dev_name(dev), sizeof(bus->adapter.name));
	i2c_set_adapdata(&bus->adapter, bus);

	return read_properties(dev, bus) ?: emu_find_modules(dev, bus->modules, ADDRESSES) ?:
	       devm_i2c_add_adapter(dev, &bus->adapter);
}

static const struct of_device_id emu_i2c_ids[] = {
	{ .compatible = "emu,i2c" },
	{ }
};

struct platform_driver emu_i2c_driver = {
	.probe = emu_i2c_probe,
	.driver = {
		.name = "emu-i2c",
		.of_match_table = emu_i2c_ids,
		.suppress_bind_attrs = true,
	},
};
