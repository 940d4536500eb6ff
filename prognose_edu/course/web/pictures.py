"""Pictures that are sharp and yet small enough to keep a few thousand of."""

import hashlib
import io

import numpy as np
from PIL import Image

EXACT_COLOURS = 24
_OPAQUE = np.frombuffer(bytes([0, 0, 0, 255]), np.uint32)


def webp(image: Image.Image, beneath: np.ndarray | None = None) -> bytes:
    """The image; or, given the `numbers` of the one `beneath` it, only the pixels that differ.

    The commonest colours stay exact. The others are smoothed edges, and are rounded to 16 shades
    of red, green and blue, which halves the file.
    """
    pixels = numbers(image)
    kept = pixels != (0xFFFFFFFF if beneath is None else beneath)
    colours, which, counts = np.unique(pixels[kept], return_inverse=True, return_counts=True)
    rare = np.argsort(-counts, kind="stable")[EXACT_COLOURS:]
    shades = colours[rare].view(np.uint8)
    colours[rare] = (np.round(shades / 17) * 17).astype(np.uint8).view(np.uint32)
    layer = np.full_like(pixels, 0xFFFFFFFF if beneath is None else 0)
    layer[kept] = colours[which]
    file = io.BytesIO()
    Image.fromarray(layer.view(np.uint8).reshape(image.height, image.width, 4)).save(
        file, "webp", lossless=True, method=1, quality=0
    )
    return file.getvalue()


def file_name(content: bytes, kind: str) -> str:
    """Named by its content, so that equal pictures are kept once and no cache shows an old one."""
    return f"{hashlib.sha256(content).hexdigest()[:12]}.{kind}"


def numbers(image: Image.Image) -> np.ndarray:
    """One number a pixel."""
    if image.mode != "RGB":
        return np.frombuffer(image.convert("RGBA").tobytes(), np.uint32)
    return np.frombuffer(image.tobytes("raw", "RGBX"), np.uint32) | _OPAQUE  # twice as fast
