"""Small files that hold large images and long sounds."""

import io
import struct
import wave
import zlib


def black_png(side: int) -> bytes:
    """A square with one bit for each pixel."""
    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    rows = zlib.compress(bytes((1 + (side + 7) // 8) * side))
    header = struct.pack(">IIBBBBB", side, side, 1, 0, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", rows) + chunk(b"IEND", b"")


def silent_wav(seconds: int) -> bytes:
    """A second takes 4 kB in the file, and 176 kB once decoded."""
    rate, file = 4000, io.BytesIO()
    with wave.open(file, "wb") as sound:
        sound.setparams((1, 1, rate, 0, "NONE", ""))
        sound.writeframes(b"\x80" * (rate * seconds))
    return file.getvalue()
