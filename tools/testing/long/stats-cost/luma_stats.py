# SPDX-License-Identifier: GPL-2.0-only
# mypy: disable-error-code="import"
"""luma_stats.py BUS: the status screen's items, once a second, as cheaply as luma allows.

The usual scripts start a shell for each item. This one asks the kernel itself.
"""

import fcntl
import os
import socket
import sys
import time

from luma.core.interface.serial import i2c
from luma.core.render import canvas
from luma.oled.device import ssd1306
from PIL import ImageFont

SIOCGIFADDR = 0x8915


def words(path: str) -> list[str]:
    with open(path, encoding="ascii") as file:
        return file.read().split()


def address() -> str:
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as sock:
        reply = fcntl.ioctl(sock, SIOCGIFADDR, b"dummy0".ljust(40, b"\0"))
    return socket.inet_ntoa(reply[20:24])


def ticks() -> tuple[int, int]:
    """Busy, and in all."""
    counts = [int(word) for word in words("/proc/stat")[1:9]]
    return sum(counts) - counts[3] - counts[4], sum(counts)


def lines(cpu: int) -> list[str]:
    memory = words("/proc/meminfo")
    available = int(memory[memory.index("MemAvailable:") + 1])
    disk = os.statvfs("/")
    minutes = int(float(words("/proc/uptime")[0])) // 60
    return [
        socket.gethostname(),
        address(),
        f"CPU  {cpu}%",
        f"Mem  {100 - 100 * available // int(memory[1])}%",
        f"Disk {100 - 100 * disk.f_bfree // max(disk.f_blocks, 1)}%",
        f"Up   {minutes // 60}h {minutes % 60}m",
    ]


def main(bus: int) -> None:
    panel = ssd1306(i2c(port=bus, address=0x3C))
    font = ImageFont.load_default()
    before = (0, 0)
    while True:
        now = ticks()
        cpu = 100 * (now[0] - before[0]) // max(now[1] - before[1], 1)
        before = now
        with canvas(panel) as draw:
            for row, line in enumerate(lines(cpu)):
                draw.text((0, 10 * row), line, font=font, fill="white")
        time.sleep(1 - time.monotonic() % 1)


if __name__ == "__main__":
    main(int(sys.argv[1]))
