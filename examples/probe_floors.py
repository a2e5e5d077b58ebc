"""A bidder's floor under scheme 1 of the coins, as a server in another language would work it out.

    python3 probe_floors.py probe.json AUCTION BIDDER... [--own F]   prints each bidder's floor
    python3 probe_floors.py                                          checks the test vectors

F is the auction's own floor. A probe with `times` needs it.

It needs the `cryptography` package.
"""

import argparse
import hashlib
import json
import math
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


def rounded_up(amount):
    """To four decimals, once the float's last digits are dropped."""
    return math.ceil(float(f"{amount * 1e4:.15g}")) / 1e4


def floor(probe, auction, bidder, own=0):
    """None if the auction is not probed. `own` is the auction's floor without the probe."""
    bits = level(probe, auction)
    if bits == 0:
        return None
    favoured = encrypt(probe, tag(auction) + tag(bidder))[0] >> (8 - bits) == 0
    if "times" not in probe:
        return max(own, probe["low"] if favoured else probe["high"])
    high = rounded_up(own * probe["times"])
    if not 0 < own <= probe.get("upTo", own) or (own <= 0.01 and high <= rounded_up(own)):
        return None
    return own if favoured else high


def read(path):
    return json.loads(pathlib.Path(path).read_text(encoding="utf-8"))


def check(vectors):
    for case in vectors["cases"]:
        probe, auction = vectors["probe"], case["auction"]
        found = level(probe, auction), floor(probe, auction, case["bidder"], case.get("ownFloor", 0))
        if found != (case["level"], case["floor"]):
            sys.exit(f"{case} gives {found}")
    return len(vectors["cases"])


if __name__ == "__main__":
    if len(sys.argv) > 1:
        parser = argparse.ArgumentParser()
        parser.add_argument("probe", type=read)
        parser.add_argument("auction")
        parser.add_argument("bidders", nargs="+")
        parser.add_argument("--own", type=float)
        given = parser.parse_args()
        if "times" in given.probe and given.own is None:
            parser.error("this probe multiplies the auction's own floor, so give that with --own")
        for name in given.bidders:
            print(name, floor(given.probe, given.auction, name, given.own or 0))
    else:
        vectors = read(pathlib.Path(__file__).with_name("probe-vectors.json"))
        print(f"All {check(vectors) + check(vectors['relative'])} test vectors pass.")
