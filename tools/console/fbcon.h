/* SPDX-License-Identifier: GPL-2.0-only */
/* Which virtual terminal is on which frame buffer. A call that fails sets errno. */

#ifndef FBCON_H
#define FBCON_H

#include <stdbool.h>

/* The number of the terminal's frame buffer, or -1 */
int fbcon_screen_of(int terminal);
bool fbcon_move(int terminal, int fb);

bool fbcon_is_bound(void);
/* Fails with ENODEV if the kernel runs no frame buffer console. */
bool fbcon_bind(bool on);

/* One of the kernel's own fonts. With no name, the kernel picks one by the screen's size. */
bool fbcon_set_font(int terminal, const char *name);

#endif
