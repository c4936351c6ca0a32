"""AES (FIPS 197) for PDFs that open without a password, such as those that only forbid editing.

pypdf takes AES from a compiled library, and the page has none. This guards no secret, so it need not run in constant
time. A block is one integer, and a round is a look-up for each of its sixteen bytes.
"""

from collections.abc import Sequence
from functools import cache, reduce
from operator import getitem, xor

from pypdf import _crypt_providers, _encryption

BLOCK = 16
_MIX, _UNMIX = (2, 1, 1, 3), (14, 9, 13, 11)  # The first column of the matrix of MixColumns, and of its inverse.
_NO_MIX = (1, 0, 0, 0)  # The last round has none.

Round = list[list[int]]  # For each byte of a block and each of its values, what it adds to the next block.


def _times(a: int, b: int) -> int:
    """The product in the field of 256 elements."""
    product = 0
    while b:
        product ^= a if b & 1 else 0
        a = (a << 1) ^ (0x11B if a & 0x80 else 0)
        b >>= 1
    return product


@cache
def _s_box() -> bytes:
    powers = [1]
    for _ in range(254):
        powers.append(_times(powers[-1], 3))
    inverses = {0: 0} | {power: powers[-n] for n, power in enumerate(powers)}
    spread = [reduce(xor, (inverses[byte] << turn for turn in range(5))) for byte in range(256)]
    return bytes((bits & 0xFF) ^ (bits >> 8) ^ 0x63 for bits in spread)


@cache
def _round(box: bytes, shift: int, mix: tuple[int, ...]) -> Round:
    """SubBytes, ShiftRows and MixColumns in one."""
    columns = [bytes(_times(byte, factor) for factor in mix) for byte in box]
    tables = []
    for place in range(BLOCK):
        column, row = divmod(place, 4)
        bits_after = 32 * (3 - (column - shift * row) % 4)
        tables.append([int.from_bytes(one[-row:] + one[:-row]) << bits_after for one in columns])
    return tables


def _through(tables: Round, block: int, key: int = 0) -> int:
    return reduce(xor, map(getitem, tables, block.to_bytes(BLOCK)), key)


def _round_keys(key: bytes) -> list[int]:
    size, constant = len(key) // 4, 1
    words = [key[n : n + 4] for n in range(0, len(key), 4)]
    for n in range(size, 4 * (size + 7)):
        word, extra = words[-1], 0
        if n % size == 0:
            word, extra = (word[1:] + word[:1]).translate(_s_box()), constant << 24
            constant = _times(constant, 2)
        elif size == 8 and n % size == 4:
            word = word.translate(_s_box())
        words.append((int.from_bytes(word) ^ extra ^ int.from_bytes(words[-size])).to_bytes(4))
    return [int.from_bytes(b"".join(words[n : n + 4])) for n in range(0, len(words), 4)]


def _blocks(data: bytes) -> list[int]:
    return [int.from_bytes(data[n : n + BLOCK]) for n in range(0, len(data) - BLOCK + 1, BLOCK)]


def _cipher(block: int, keys: Sequence[int], usual: Round, last: Round) -> int:
    block ^= keys[0]
    for key in keys[1:-1]:
        block = _through(usual, block, key)
    return _through(last, block, keys[-1])


def cbc_encrypt(key: bytes, start: bytes, data: bytes) -> bytes:
    """Checking the password of a PDF 2.0 file takes encryption too."""
    keys, rounds = _round_keys(key), (_round(_s_box(), 1, _MIX), _round(_s_box(), 1, _NO_MIX))
    blocks = [int.from_bytes(start)]
    for block in _blocks(data):
        blocks.append(_cipher(block ^ blocks[-1], keys, *rounds))
    return b"".join(block.to_bytes(BLOCK) for block in blocks[1:])


def cbc_decrypt(key: bytes, start: bytes, data: bytes) -> bytes:
    """By the "equivalent inverse cipher" of the standard's section 5.3.5."""
    box = bytes(map(_s_box().index, range(256)))
    first, *middle, last = reversed(_round_keys(key))
    unmix = _round(bytes(range(256)), 0, _UNMIX)
    keys = [first, *(_through(unmix, one) for one in middle), last]
    rounds = _round(box, -1, _UNMIX), _round(box, -1, _NO_MIX)
    pairs = zip(_blocks(start + data), _blocks(data), strict=False)
    return b"".join((_cipher(block, keys, *rounds) ^ before).to_bytes(BLOCK) for before, block in pairs)


def _ecb_decrypt(key: bytes, block: bytes) -> bytes:
    return cbc_decrypt(key, bytes(BLOCK), block)


class _Streams(_crypt_providers.CryptBase):
    """A PDF's string or stream starts with its initialisation vector, and ends with padding."""

    def __init__(self, key: bytes) -> None:
        self.key = key

    def encrypt(self, data: bytes) -> bytes:
        raise NotImplementedError("only for reading")

    def decrypt(self, data: bytes, *, strict: bool = True) -> bytes:
        padded = cbc_decrypt(self.key, data[:BLOCK], data[BLOCK:])
        return padded[: -padded[-1]] if padded and 0 < padded[-1] <= BLOCK else padded


def lend_to_pypdf() -> None:
    """Only where pypdf has found no AES of its own."""
    if _crypt_providers.crypt_provider[0] == "local_crypt_fallback":
        vars(_encryption).update(
            CryptAES=_Streams, aes_cbc_encrypt=cbc_encrypt, aes_cbc_decrypt=cbc_decrypt, aes_ecb_decrypt=_ecb_decrypt
        )
