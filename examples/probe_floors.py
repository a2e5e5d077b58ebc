"""A bidder's floor under scheme 1 of the coins, as a server in another language would work it out.

    python3 probe_floors.py probe.json AUCTION BIDDER...   prints each bidder's floor
    python3 probe_floors.py                                checks the test vectors

It needs the `cryptography` package.
"""

import hashlib
import json
import pathlib
import sys
import unicodedata

from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes


def tag(text):
    return hashlib.sha256(unicodedata.normalize("NFC", text.strip()).encode()).digest()[:8]


def encrypt(probe, block):
    return Cipher(algorithms.AES(bytes.fromhex(probe["key"])), modes.ECB()).encryptor().update(block)


def level(probe, auction):
    """0 if the auction is not probed."""
    draw = encrypt(probe, tag(auction) + bytes(8))
    if int.from_bytes(draw[:4], "big") >= probe["share"] * 2**32:
        return 0
    levels = (probe["largestRing"] - 1).bit_length()
    return 1 + int.from_bytes(draw[4:8], "big") % levels


def floor(probe, auction, bidder):
    """None if the auction is not probed."""
    bits = level(probe, auction)
    if bits == 0:
        return None
    favoured = encrypt(probe, tag(auction) + tag(bidder))[0] >> (8 - bits) == 0
    return probe["low"] if favoured else probe["high"]


def read(path):
    return json.loads(pathlib.Path(path).read_text(encoding="utf-8"))


if __name__ == "__main__":
    if len(sys.argv) > 1:
        for name in sys.argv[3:]:
            print(name, floor(read(sys.argv[1]), sys.argv[2], name))
    else:
        vectors = read(pathlib.Path(__file__).with_name("probe-vectors.json"))
        for case in vectors["cases"]:
            found = level(vectors["probe"], case["auction"]), floor(vectors["probe"], case["auction"], case["bidder"])
            if found != (case["level"], case["floor"]):
                sys.exit(f"{case} gives {found}")
        print(f"All {len(vectors['cases'])} test vectors pass.")
