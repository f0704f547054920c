# SPDX-License-Identifier: GPL-2.0-only
"""Writes the kinds of BMP and Exif that Netpbm cannot.

quirks.py PBM FOLDER: each file that it puts in FOLDER shows as the PBM does.
"""

import struct
import subprocess
import sys
import zlib
from pathlib import Path

SOURCE, FOLDER = sys.argv[1], Path(sys.argv[2])


def shell(command: str) -> bytes:
    with open(SOURCE, "rb") as source:
        return subprocess.check_output(command, shell=True, stdin=source)


_, WIDTH, HEIGHT, BITS = shell("pamtopnm -plain").decode().split(maxsplit=3)
LIT = [bit == "0" for bit in BITS if bit in "01"]
ROWS = [LIT[at : at + int(WIDTH)] for at in range(0, len(LIT), int(WIDTH))][::-1]
PALETTE = bytes([255, 0, 255, 0, 0, 255, 0, 0])


def pixels(depth: int, dark: int, lit: int) -> bytes:
    result = b""
    for row in ROWS:
        values = [lit if pixel else dark for pixel in row]
        if depth >= 8:
            line = b"".join(value.to_bytes(depth // 8, "little") for value in values)
        else:
            bits = "".join(f"{value:0{depth}b}" for value in values)
            line = bytes(int(bits[at : at + 8].ljust(8, "0"), 2) for at in range(0, len(bits), 8))
        result += line + bytes(-len(line) % 4)
    return result


def bmp(name: str, depth: int, data: bytes, coding: int = 0, size: int = 40,
        masks: tuple[int, ...] = (), between: bytes = b"") -> None:
    info = struct.pack("<IiiHHI20x", size, int(WIDTH), int(HEIGHT), 1, depth, coding)[:size]
    info = (info + struct.pack(f"<{len(masks)}I", *masks)).ljust(size, b"\0") + between
    (FOLDER / f"{name}.bmp").write_bytes(b"BM" + struct.pack("<8xI", 14 + len(info)) + info + data)


def write_bmps() -> None:
    # Magenta is dark and green is lit, so channels that are mixed up show.
    true_colour = pixels(24, 0xFF00FF, 0x00FF00)
    bmp("gap", 24, true_colour, between=b"\xff\xff")
    bmp("long-gap", 24, true_colour, between=bytes(70000))
    bmp("needless-palette", 24, true_colour, between=PALETTE * 128)
    bmp("2-bit", 2, pixels(2, 0, 1), between=PALETTE)
    bmp("short-palette", 8, pixels(8, 200, 1), between=PALETTE)
    bmp("long-palette", 1, pixels(1, 0, 1), between=PALETTE * 200)
    for size in 16, 64:
        bmp(f"os2-{size}", 4, pixels(4, 0, 1), size=size, between=PALETTE)
    bmp("555", 16, pixels(16, 0x7C1F, 0x83E0))
    for size in 40, 52, 56, 108, 124:
        bmp(f"565-{size}", 16, pixels(16, 0xF81F, 0x07E0), 3, size, (0xF800, 0x07E0, 0x1F))
    bmp("10-bit", 32, pixels(32, 0x3FF003FF, 0xFFC00), 3, 40, (0x3FF00000, 0xFFC00, 0x3FF))
    bmp("no-alpha", 32, pixels(32, 0xFF00FF, 0x00FF00))
    bmp("alpha", 32, pixels(32, 0xFFFFFF, 0xFFFFFFFF))
    for coding, size in (3, 56), (3, 124), (6, 40):
        bmp(f"alpha-{size}", 32, pixels(32, 0xFFFFFF00, 0x00FF00FF), coding, size,
            (0xFF000000, 0xFF0000, 0xFF00, 0xFF))
    runs = [b"".join(bytes([1, pixel]) for pixel in row) for row in ROWS]
    bmp("unended-runs", 8, b"\0\0".join(runs), 1, between=PALETTE)
    bmp("padded-runs", 8, b"\3\1\0\0".join(runs) + b"\0\1", 1, between=PALETTE)
    bmp("holding-png", 0, shell("pnmtopng"), 5)
    bmp("holding-jpeg", 0, shell("pnmtojpeg -quiet -quality 100"), 4)


def exif(at: int = 8, entry: bytes = struct.pack(">HHIH2x", 0x112, 3, 1, 6)) -> bytes:
    """Asks for a quarter turn clockwise, in a directory that begins at AT."""
    width = struct.pack(">HHII", 0x100, 4, 1, 8)
    return (b"MM\0*" + struct.pack(">I", at)).ljust(at, b"\0") + b"\0\2" + width + entry + bytes(4)


def app1(data: bytes) -> bytes:
    return b"\xff\xe1" + struct.pack(">H", len(data) + 2) + data


def chunk(name: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))


def write_exifs() -> None:
    prefix = b"Exif\0\0"
    jpeg = shell("pamflip -ccw | pnmtojpeg -quiet -quality 100 -progressive")
    for name, at, segments in (
        ("far", 2, app1(prefix + exif(65000))),
        ("long", 2, app1(prefix + exif(8, struct.pack(">HHII", 0x112, 4, 1, 6)))),
        ("after-xmp", 2, app1(b"http://ns.adobe.com/xap/1.0/\0<x/>") + app1(prefix + exif())),
        ("between-scans", jpeg.rindex(b"\xff\xda"), app1(prefix + exif())),
    ):
        (FOLDER / f"exif-{name}.jpg").write_bytes(jpeg[:at] + segments + jpeg[at:])

    png = shell("pamflip -ccw | pnmtopng")
    digits = (prefix + exif()).hex()
    profile = f"\nexif\n{len(digits) // 2:8}\n{digits[:72]}\n{digits[72:]}\n".encode()
    for name, added in (
        ("chunk", chunk(b"eXIf", exif())),
        ("prefixed", chunk(b"eXIf", prefix + exif())),
        ("text", chunk(b"tEXt", b"Raw profile type APP1\0" + profile)),
        ("packed", chunk(b"zTXt", b"Raw profile type exif\0\0" + zlib.compress(profile))),
    ):
        for place, at in ("first", 33), ("last", len(png) - 12):
            (FOLDER / f"exif-{name}-{place}.png").write_bytes(png[:at] + added + png[at:])


write_bmps()
write_exifs()
