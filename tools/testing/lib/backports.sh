# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Edits that give the headers of Linux 6.1 one newer interface, as a backport would. Each runs in
# include/, and says which files of the driver it concerns and which answer it must turn.

# replace OLD NEW FILE...: everywhere, and there must be something to replace.
replace() {
	local old=$1 new=$2
	shift 2
	grep -lE -- "$old" "$@" | xargs sed -E -i "s/$old/$new/g"
}

# concerns WORD [FEATURE]
concerns() {
	WORDS+=("$1")
	TURNED+=("${@:2}")
}

with_hrtimer_setup() {
	replace 'void hrtimer_init\(struct hrtimer \*timer,' \
		'void hrtimer_setup(struct hrtimer *timer, enum hrtimer_restart (*)(struct hrtimer *),' \
		linux/hrtimer.h
	replace '\bhrtimer_init\(timer,' 'hrtimer_setup(timer, NULL,' linux/hrtimer.h
	concerns hrtimer_setup HRTIMER_SETUP
}

with_i2c_probe_without_id() {
	replace '.*\(\*probe\)\(struct i2c_client .*' '' linux/i2c.h
	replace '\(\*probe_new\)' '(*probe)' linux/i2c.h
	concerns SSD1306_I2C_PROBE I2C_PROBE_WITHOUT_ID
}

with_void_platform_remove() {
	replace 'int \(\*remove\)' 'void (*remove)' linux/platform_device.h
	concerns SSD1306_PLATFORM_REMOVE VOID_PLATFORM_REMOVE
}

with_dma_buf_vmap_unlocked() {
	replace '^(\w+ dma_buf_v(un)?map)(\(.*)' '&\n\1_unlocked\3' linux/dma-buf.h
	concerns dma_buf_vmap_unlocked DMA_BUF_VMAP_UNLOCKED
}

with_atomic_commit_struct() {
	replace 'struct drm_atomic_state\b' 'struct drm_atomic_commit' drm/*.h
	concerns drm_atomic_commit ATOMIC_COMMIT_STRUCT
}

without_driver_date() {
	replace 'char \*date;' '' drm/drm_drv.h
	concerns SSD1306_DRIVER_DATE DRIVER_DATE
}

with_forced_restore() {
	replace '(\(\*restore\)\(struct drm_client_dev \*client)\)' '\1, bool force)' drm/drm_client.h
	concerns SSD1306_CLIENT_RESTORE
}

with_buffer_create_dumb() {
	replace drm_client_framebuffer_create drm_client_buffer_create_dumb drm/drm_client.h
	concerns drm_client_buffer_create_dumb BUFFER_CREATE_DUMB
}

with_buffer_delete() {
	replace drm_client_framebuffer_delete drm_client_buffer_delete drm/drm_client.h
	concerns drm_client_buffer_delete BUFFER_DELETE
}

with_quoted_namespaces() {
	replace 'import_ns, __stringify\(ns\)' 'import_ns, ns' linux/module.h
	concerns SSD1306_IMPORT_NS
}

with_linux_unaligned() {
	mv asm-generic/unaligned.h linux
	concerns get_unaligned
}

# Mainline has neither half of this, and one half must not be taken for both.
with_half_of_fb_aliases() {
	replace '.*int register_framebuffer\(.*' '&\nvoid fb_set_lowest_dynamic_fb(int);' linux/fb.h
	concerns ssd1306_obey_fb_aliases
}

with_fb_aliases() {
	with_half_of_fb_aliases
	replace 'bool skip_vt_switch;' '& bool custom_fb_num;' linux/fb.h
	TURNED+=(FB_ALIASES)
}

as_before_6_1_30() {
	replace '.*\(\*remove_new\).*' '' linux/platform_device.h
	concerns SSD1306_PLATFORM_REMOVE
	rm kunit/visibility.h
	concerns EXPORT_SYMBOL_IF_KUNIT
}
