#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
# mypy: disable-error-code="import"
"""pillow_fbdev.py /dev/ssd1306/1-003c/fb: shows a Pillow image through the driver."""

import sys
from pathlib import Path

from PIL import Image, ImageDraw


class Panel:
    """An fbdev of either depth. The picture stays when the program ends."""

    def __init__(self, link: str) -> None:
        self.fbdev = Path(link).resolve(strict=True)
        self.width, self.height = self.numbers("virtual_size")
        (self.depth,) = self.numbers("bits_per_pixel")
        (self.stride,) = self.numbers("stride")

    def numbers(self, attribute: str) -> list[int]:
        text = Path("/sys/class/graphics", self.fbdev.name, attribute).read_text()
        return [int(number) for number in text.split(",")]

    def show(self, image: Image.Image) -> None:
        if image.size != (self.width, self.height):
            raise ValueError(f"the image must be {self.width}x{self.height}")
        mode, layout = ("1", "1;R") if self.depth == 1 else ("RGB", "BGRX")
        with self.fbdev.open("r+b") as file:
            file.write(image.convert("1").convert(mode).tobytes("raw", layout, self.stride))


def greeting(width: int, height: int) -> Image.Image:
    image = Image.new("1", (width, height))
    draw = ImageDraw.Draw(image)
    draw.rectangle((0, 0, width - 1, height - 1), outline=255)
    draw.text((6, 6), "Hello, PIL", fill=255)
    return image


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    panel = Panel(sys.argv[1])
    panel.show(greeting(panel.width, panel.height))
