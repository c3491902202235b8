"""Random sizes and numbers, biased towards the places where arithmetic breaks."""

import random
import re
from pathlib import Path

SOURCES = Path(__file__).resolve().parents[2] / "src" / "algebra"
THRESHOLD = re.compile(r"const \w+: (?:usize|u64|u32) = ([\d_]+);")
THRESHOLDS = sorted({int(n) for path in SOURCES.rglob("*.rs") for n in THRESHOLD.findall(path.read_text())})
WORD_EDGES = [31, 32, 50, 52, 62, 63, 64, 104, 127, 128]
SMALL_PRIMES = [2, 2, 3, 5, 7, 13, 101, 257, 65537, 998244353, 10**9 + 7]
EDGE_PRIMES = [2**31 - 1, 2**32 - 5, 2**32 + 15, 2**50 - 27, 2**52 - 47, 2**52 + 21, 2**61 - 1, 2**63 - 25, 2**63 + 29]
LARGE_PRIMES = [2**64 - 59, 2**64 + 13, 2**127 - 1, 2**255 - 19]


class Draw(random.Random):
    """A seeded generator of test inputs."""

    def size(self, most: int) -> int:
        """Mostly tiny; else next to a threshold of the sources or a power of two; else log-uniform."""
        kind = self.random()
        if kind < 0.4:
            return self.randint(0, min(most, 4))
        if kind < 0.75:
            edges = [t for t in THRESHOLDS + [2**k for k in range(20)] if t <= most] or [0]
            return min(most, max(0, self.choice(edges) + self.randint(-1, 1)))
        return int(most ** self.random())

    def natural(self, most_limbs: int) -> int:
        kind = self.random()
        if kind < 0.25 or most_limbs == 0:
            return self.choice([0, 1, 1, 2, 3, self.randint(0, 100), self.randint(0, 10**4)])
        if kind < 0.4:
            return int(2 ** self.choice(WORD_EDGES)) + self.randint(-2, 2)
        bits = max(1, 64 * self.size(most_limbs) + self.choice([0, 0, self.randint(-63, 63)]))
        if kind < 0.5:
            return (1 << bits) + self.randint(-1, 1)
        if kind < 0.6:
            limbs = [self.choice([0, 2**64 - 1, 2**63, 1]) for _ in range(bits // 64 + 1)]
            return int.from_bytes(b"".join(limb.to_bytes(8, "little") for limb in limbs), "little")
        return self.getrandbits(bits)

    def integer(self, most_limbs: int) -> int:
        return self.natural(most_limbs) * self.choice([1, -1])

    def prime(self) -> int:
        return self.choice(self.choice([SMALL_PRIMES, SMALL_PRIMES, EDGE_PRIMES, LARGE_PRIMES]))

    def modulus(self) -> int:
        return self.choice([1, 4, 12, 2**32, 2**63, 2**64, 2**64 - 1, self.prime(), 1 + self.natural(6)])


def literal(n: int) -> str:
    """An integer as both alg and gp read it. Python limits decimal output, so long ones are hexadecimal."""
    digits = str(abs(n)) if n.bit_length() < 200 else hex(abs(n))
    return f"(-{digits})" if n < 0 else digits
