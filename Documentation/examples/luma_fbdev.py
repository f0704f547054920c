#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
# mypy: disable-error-code="import"
"""luma_fbdev.py /dev/ssd1306/1-003c/fb: a luma script that draws through the driver."""

import os
import sys

from luma.core.device import device, linux_framebuffer
from luma.core.render import canvas


def draw_on(panel: device) -> None:
    """The same as on luma.oled's ssd1306(i2c(port=1, address=0x3C))."""
    with canvas(panel) as draw:
        draw.rectangle(panel.bounding_box, outline="white")
        draw.text((6, 6), "Hello, luma", fill="white")


def main(link: str) -> None:
    # luma reads the fbdev's number out of its name, so it must be given /dev/fbN.
    panel = linux_framebuffer(os.path.realpath(link), bgr=True)
    # Otherwise luma clears the picture at exit.
    panel.persist = True
    draw_on(panel)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
