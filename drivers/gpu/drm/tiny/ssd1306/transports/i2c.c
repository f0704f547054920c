// SPDX-License-Identifier: GPL-2.0-only
/* The I2C transport. Each message is a transfer of its own, so other devices get their turn. */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/property.h>

#include "../compat.h"
#include "../ssd1306.h"
#include "internal.h"

/* Control bytes: what follows them, and whether that is one byte or the rest of the message */
#define CONTROL_COMMANDS	0x00
#define CONTROL_DATA		0x40
#define CONTROL_ONE_COMMAND	0x80

/* 5.8 ms at 400 kHz. The CP2112 bridge cuts a length to 8 bits, and reports success. */
#define MAX_MESSAGE		255

/* In clocks. A message adds start, address, control byte and stop. */
static const struct ssd1306_bus_cost i2c_cost = { .byte = 9, .transfer = 20, .inline_command = 18 };

struct ssd1306_i2c {
	struct ssd1306_bus bus;
	struct i2c_client *client;
	bool smbus_only;
	u16 flags;
	/* Has a cache line of its own, for hosts that use DMA. */
	u8 *message;
};

/* To SMBus, the first control byte is the register number. */
static int send_message(struct ssd1306_i2c *i2c, size_t length)
{
	struct i2c_client *client = i2c->client;
	struct i2c_msg msg = {
		.addr = client->addr,
		.flags = i2c->flags,
		.len = length,
		.buf = i2c->message,
	};
	int ret;

	if (i2c->smbus_only && i2c->bus.max_transfer == 1)
		return i2c_smbus_write_byte_data(client, msg.buf[0], msg.buf[1]);
	if (i2c->smbus_only)
		return i2c_smbus_write_i2c_block_data(client, msg.buf[0], length - 1, msg.buf + 1);

	ret = i2c_transfer(client->adapter, &msg, 1);
	if (ret < 0)
		return ret;
	return ret == 1 ? 0 : -EIO;
}

/* The first message starts with the @used bytes that are in the buffer already. */
static int send_stream(struct ssd1306_i2c *i2c, size_t used, u8 control, const u8 *bytes,
		       size_t length, size_t max_transfer)
{
	int ret = 0;

	while (length && !ret) {
		size_t piece = min(length, max_transfer - used);

		i2c->message[used] = control;
		memcpy(i2c->message + used + 1, bytes, piece);
		ret = send_message(i2c, used + 1 + piece);
		bytes += piece;
		length -= piece;
		used = 0;
	}

	return ret;
}

static int ssd1306_i2c_write(struct ssd1306_bus *bus, const struct ssd1306_write *write)
{
	struct ssd1306_i2c *i2c = container_of(bus, struct ssd1306_i2c, bus);
	size_t i, used = 0, limit = min(write->max_transfer, bus->max_transfer);

	if (write->data_length && ssd1306_bus_inlines(&bus->cost, write->command_length) &&
	    2 * write->command_length < limit) {
		for (i = 0; i < write->command_length; i++) {
			i2c->message[used++] = CONTROL_ONE_COMMAND;
			i2c->message[used++] = write->commands[i];
		}
	} else {
		int ret = send_stream(i2c, 0, CONTROL_COMMANDS, write->commands,
				      write->command_length, limit);

		if (ret)
			return ret;
	}

	return send_stream(i2c, used, CONTROL_DATA, write->data, write->data_length, limit);
}

/* The first byte of a read is a dummy. */
static int ssd1306_i2c_read(struct ssd1306_bus *bus, u8 *byte)
{
	struct ssd1306_i2c *i2c = container_of(bus, struct ssd1306_i2c, bus);
	u8 bytes[2];
	int ret;

	ret = i2c_smbus_read_i2c_block_data(i2c->client, CONTROL_DATA, sizeof(bytes), bytes);
	if (ret != sizeof(bytes))
		return ret < 0 ? ret : -EIO;

	*byte = bytes[1];
	return 0;
}

/* Returns 0 if the adapter cannot write a control byte and one more. */
static size_t longest_payload(struct i2c_adapter *adapter)
{
	size_t message = 0;

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		message = MAX_MESSAGE;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		message = 1 + I2C_SMBUS_BLOCK_MAX;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		message = 2;

	if (adapter->quirks && adapter->quirks->max_write_len)
		message = min_t(size_t, message, adapter->quirks->max_write_len);

	return message ? message - 1 : 0;
}

static int ssd1306_i2c_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct ssd1306_i2c *i2c;

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	i2c->message = devm_kmalloc(dev, MAX_MESSAGE, GFP_KERNEL);
	if (!i2c->message)
		return -ENOMEM;

	i2c->client = client;
	i2c->smbus_only = !i2c_check_functionality(client->adapter, I2C_FUNC_I2C);
	i2c->flags = I2C_M_DMA_SAFE;
	i2c->bus.write = ssd1306_i2c_write;
	i2c->bus.cost = i2c_cost;
	i2c->bus.max_transfer = longest_payload(client->adapter);
	if (!i2c->bus.max_transfer)
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter cannot write two bytes\n");

	if (device_property_present(dev, "solomon,ignore-nak")) {
		i2c->flags |= I2C_M_IGNORE_NAK;
		/* Not refused, since some adapters obey the flag without saying so. */
		if (!i2c_check_functionality(client->adapter, I2C_FUNC_PROTOCOL_MANGLING))
			dev_warn(dev, "solomon,ignore-nak: the adapter cannot ignore a NAK; use i2c-gpio\n");
	} else if (i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_READ_I2C_BLOCK)) {
		i2c->bus.read = ssd1306_i2c_read;
	}

	return ssd1306_preset_attach(client) ?: ssd1306_probe(dev, &i2c->bus);
}

static void ssd1306_i2c_remove(struct i2c_client *client)
{
	ssd1306_remove(&client->dev);
}

static void ssd1306_i2c_shutdown(struct i2c_client *client)
{
	ssd1306_shutdown(&client->dev);
}

SSD1306_OF_TABLE(ssd1306_i2c_of_match,
		 SSD1306_OF_MATCH("solomon,ssd1305fb-i2c", SSD1305),
		 SSD1306_OF_MATCH("solomon,ssd1306fb-i2c", SSD1306),
		 SSD1306_OF_MATCH("solomon,ssd1309fb-i2c", SSD1309),
		 { });
MODULE_DEVICE_TABLE(of, ssd1306_i2c_of_match);

static struct i2c_driver ssd1306_i2c_driver = {
	.driver = {
		.name = "ssd1306-i2c",
		.of_match_table = ssd1306_i2c_of_match,
		.dev_groups = ssd1306_groups,
		.pm = pm_sleep_ptr(&ssd1306_pm_ops),
	},
	.SSD1306_I2C_PROBE = ssd1306_i2c_probe,
	.id_table = ssd1306_presets,
	.remove = ssd1306_i2c_remove,
	.shutdown = ssd1306_i2c_shutdown,
};
module_i2c_driver(ssd1306_i2c_driver);

MODULE_DESCRIPTION("Solomon SSD1306 and SSD1315 OLED panels on I2C");
MODULE_LICENSE("GPL");
