"""The request in a link's fragment: `request` holds its JSON, and `packed` the same deflated, in base64url."""

import base64
import zlib

from ...core.notes import refusal
from .request import MAX_BYTES


def unpack(packed: str) -> bytes:
    """The JSON in a `packed` parameter. zlib's checksum tells a damaged link from a whole one."""
    inflater = zlib.decompressobj()
    try:
        data = inflater.decompress(base64.urlsafe_b64decode(packed + "=" * (-len(packed) % 4)), MAX_BYTES)
    except (ValueError, zlib.error):
        data = b""
    if not inflater.eof:
        raise refusal("link", "link_damaged")
    return data
