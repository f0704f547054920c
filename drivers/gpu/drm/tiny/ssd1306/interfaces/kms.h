/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_KMS_H
#define SSD1306_KMS_H

struct ssd1306_device;

int ssd1306_kms_init(struct ssd1306_device *ssd);

#endif
