"""Small, valid files of each format that a Mewlix game can load, made so that what they decode to is known."""

from __future__ import annotations

import array
import ctypes
import io
import struct
import wave
import zlib
from collections.abc import Sequence
from pathlib import Path

Color = tuple[int, ...]
Picture = Sequence[Sequence[Color]]

SAMPLE_RATE = 44100
# libsndfile's numbers for them.
OGG_VORBIS = 0x200060
MP3 = 0x230082


def bmp(rows: Picture, bits: int, top_down: bool = False) -> bytes:
    """With 8 bits it has a palette, and with 32 an alpha channel."""
    palette = sorted({color for row in rows for color in row}) if bits == 8 else []

    def pixel(color: Color) -> bytes:
        return bytes([palette.index(color)] if palette else [*color[2::-1], *color[3:]])

    lines = [b"".join(map(pixel, row)) for row in (rows if top_down else rows[::-1])]
    pixels = b"".join(line + bytes(-len(line) % 4) for line in lines)
    masks = struct.pack("<4I52x", 0xFF0000, 0xFF00, 0xFF, 0xFF000000) if bits == 32 else b""
    header = struct.pack("<IiiHHII8xI4x", 40 + len(masks), len(rows[0]), -len(rows) if top_down else len(rows), 1, bits,
                         3 if masks else 0, len(pixels), len(palette))
    header += masks + b"".join(bytes([*color[::-1], 0]) for color in palette)
    return b"BM" + struct.pack("<I4xI", 14 + len(header) + len(pixels), 14 + len(header)) + header + pixels


def jpeg(blocks: Picture) -> bytes:
    """A baseline JPEG of flat blocks of 8 by 8 pixels. A block's colour is (Y,) or (Y, Cb, Cr)."""
    def segment(marker: int, body: bytes) -> bytes:
        return struct.pack(">BBH", 0xFF, marker, len(body) + 2) + body

    count = len(blocks[0][0])
    bits = ""
    previous = [128] * count
    for color in (color for row in blocks for color in row):
        for channel, level in enumerate(color):
            step = level - previous[channel]
            previous[channel] = level
            size = abs(step).bit_length()
            # The size in four bits, the step in so many, and the one-bit code that ends a block.
            bits += f"{size:04b}" + (f"{step if step > 0 else step + (1 << size) - 1:0{size}b}" if size else "") + "0"
    bits += "1" * (-len(bits) % 8)
    channels = range(1, count + 1)
    return b"".join([
        b"\xff\xd8", segment(0xDB, bytes([0] + [8] * 64)),
        segment(0xC0, struct.pack(">BHHB", 8, 8 * len(blocks), 8 * len(blocks[0]), count)
                + b"".join(bytes([channel, 0x11, 0]) for channel in channels)),
        segment(0xC4, bytes([0x00, 0, 0, 0, 12, *[0] * 12, *range(12)])), segment(0xC4, bytes([0x10, 1, *[0] * 15, 0])),
        segment(0xDA, bytes([count]) + b"".join(bytes([channel, 0]) for channel in channels) + b"\0\x3f\0"),
        int(bits, 2).to_bytes(len(bits) // 8, "big").replace(b"\xff", b"\xff\0"), b"\xff\xd9"])


def top_row_of_png(png: bytes) -> list[Color]:
    """The red, green and blue of each pixel, from a PNG of 8-bit RGBA."""
    packed, position = b"", 8
    while position < len(png):
        size, kind = struct.unpack_from(">I4s", png, position)
        packed += png[position + 8:position + 8 + size] if kind == b"IDAT" else b""
        position += size + 12
    method, *row = zlib.decompressobj().decompress(packed, 1 + 4 * int.from_bytes(png[16:20], "big"))
    for i in range(4, len(row)):
        # With no row above, each of the five filters predicts from the pixel to the left, or not at all.
        row[i] = (row[i] + [0, row[i - 4], 0, row[i - 4] // 2, row[i - 4]][method]) % 256
    return [tuple(row[i:i + 3]) for i in range(0, len(row), 4)]


def steady_sound(level: int, seconds: float) -> bytes:
    """A WAV file whose every sample is `level`, so that the mix shows what plays and how loudly."""
    file = io.BytesIO()
    with wave.open(file, "wb") as sound:
        sound.setparams((2, 2, SAMPLE_RATE, 0, "NONE", ""))
        sound.writeframes(array.array("h", [level] * (2 * int(SAMPLE_RATE * seconds))).tobytes())
    return file.getvalue()


def write_sound(path: Path, encoding: int, rate: int, samples: Sequence[int]) -> None:
    """Encodes one channel with libsndfile, which SDL's packages bring with them."""
    library = ctypes.CDLL("libsndfile.so.1")
    library.sf_open.restype = ctypes.c_void_p
    description = ctypes.create_string_buffer(struct.pack("q5i4x", 0, rate, 1, encoding, 0, 0))
    for_writing = 0x20
    file = ctypes.c_void_p(library.sf_open(bytes(path), for_writing, description))
    assert file, f"libsndfile cannot write {path.name}"
    library.sf_write_short(file, array.array("h", samples).tobytes(), ctypes.c_int64(len(samples)))
    library.sf_close(file)


def _font_tables() -> dict[bytes, bytes]:
    """A font of CFF outlines with 1000 units to the em, 800 of them above the baseline. Its one letter, A, is a block
    500 wide that reaches from the baseline to the top, and advances by 750."""
    def index(*items: bytes) -> bytes:
        ends = [1 + sum(map(len, items[:count])) for count in range(len(items) + 1)]
        return struct.pack(">HB", len(items), 1) + bytes(ends) + b"".join(items)

    def numbers(*values: int) -> bytes:
        return b"".join(struct.pack(">Bh", 28, value) for value in values)

    def start(outlines_at: int) -> bytes:
        return b"\1\0\4\1" + index(b"Block") + index(numbers(outlines_at) + b"\x11") + bytes(4)

    move, lines, end = b"\x15", b"\x06", b"\x0e"
    outlines = index(end, numbers(0, 0) + move + numbers(500, 800, -500) + lines + end)
    return {
        b"CFF ": start(len(start(0))) + outlines,
        b"cmap": struct.pack(">4HI6H", 0, 1, 3, 1, 12, 6, 12, 0, ord("A"), 1, 1),
        b"head": struct.pack(">4I2H16x4h2H3h", 0x10000, 0, 0, 0x5F0F3CF5, 0, 1000, 0, 0, 500, 800, 0, 8, 2, 0, 0),
        b"hhea": struct.pack(">I3hH22xH", 0x10000, 800, -200, 0, 750, 2),
        b"hmtx": struct.pack(">4H", 750, 0, 750, 0),
        b"maxp": struct.pack(">IH", 0x5000, 2),
        b"name": struct.pack(">3H", 0, 0, 6),
        b"post": struct.pack(">I28x", 0x30000),
    }


def _padded(table: bytes) -> bytes:
    return table + bytes(-len(table) % 4)


def otf() -> bytes:
    tables = _font_tables()
    directory, body = struct.pack(">4s4H", b"OTTO", len(tables), 128, 3, 0), b""
    for tag, table in tables.items():
        directory += struct.pack(">4s3I", tag, 0, 12 + 16 * len(tables) + len(body), len(table))
        body += _padded(table)
    return directory + body


def woff() -> bytes:
    tables = _font_tables()
    directory, body = b"", b""
    for tag, table in tables.items():
        packed = min(table, zlib.compress(table), key=len)
        directory += struct.pack(">4s4I", tag, 44 + 20 * len(tables) + len(body), len(packed), len(table), 0)
        body += _padded(packed)
    rest = directory + body
    return struct.pack(">8sIH2xI24x", b"wOFFOTTO", 44 + len(rest), len(tables), len(otf())) + rest


def woff2() -> bytes:
    tables = _font_tables()
    assert all(len(table) < 128 for table in tables.values()), "each length must fit in one byte"
    directory = b"".join(b"\x3f" + tag + bytes([len(table)]) for tag, table in tables.items())
    body = b"".join(tables.values())
    # A Brotli stream of one block that is stored as it is, and an empty last one.
    packed = ((len(body) - 1) << 4 | 1 << 20).to_bytes(3, "little") + body + b"\3"
    rest = _padded(directory + packed)
    return struct.pack(">8sIH2x2I24x", b"wOF2OTTO", 48 + len(rest), len(tables), len(otf()), len(packed)) + rest
