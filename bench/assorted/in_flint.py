"""The jobs of this folder in python-flint. Each function builds its input, and gives the work and its check value."""

import functools
import importlib
import sys
import time
from collections.abc import Callable
from typing import Any

flint = importlib.import_module("flint")
M = 1000003
Job = tuple[Callable[[], Any], Callable[[Any], Any]]


def scramble(i: int) -> int:
    return (i**3 * 7919 + i * i * 104729 + 12345) % 1000000007 * (i + 31337) % 998244353


def scrambled_rows(n: int) -> list[list[int]]:
    return [[scramble(n * i + j) for j in range(n)] for i in range(n)]


def factoring(f: Any) -> Job:
    return f.factor, lambda r: len(r[1])


def jacobi_long() -> Job:
    a, b = flint.fmpz(3) ** 300000 + 1, flint.fmpz(5) ** 250000 + 2
    return lambda: a.jacobi(b), int


def factor_40bit() -> Job:
    return lambda: sum(len(flint.fmpz(n).factor()) for n in range(10**12, 10**12 + 30000)), int


def mat_mul_fp() -> Job:
    m = flint.nmod_mat(scrambled_rows(500), 2**61 - 1)
    return lambda: m * m, lambda r: r[3, 4]


def mat_inv_hilbert() -> Job:
    return flint.fmpq_mat.hilbert(120, 120).inv, lambda r: r[3, 4].p % M


def shift_z() -> Job:
    f = flint.fmpz_poly([scramble(i) for i in range(6001)])
    return lambda: f(flint.fmpz_poly([1, 1])), lambda r: r(2) % M


def factor_xy_fp() -> Job:
    x, y = flint.nmod_mpoly_ctx.get(("x", "y"), modulus=3).gens()

    def dense(salt: int) -> Any:
        return sum(scramble(salt + 60 * i + j) % 3 * x**i * y**j for i in range(51) for j in range(51 - i))

    return factoring(dense(0) * dense(9000))


def det_pencil() -> Job:
    return flint.fmpz_mat(scrambled_rows(60)).charpoly, lambda r: r(2) % M


def det_symbolic() -> Job:
    """FLINT has no matrices of these, so this is an expansion by minors."""
    v = flint.fmpz_mpoly_ctx.get(("v", 18)).gens()
    rows = [
        [v[scramble(99 + 13 * i + j) % 18] if scramble(13 * i + j) % 5 < 2 else 0 for j in range(13)] for i in range(13)
    ]

    @functools.cache
    def minor(columns: tuple[int, ...]) -> Any:
        if not columns:
            return 1
        row = rows[13 - len(columns)]
        return sum(
            (-1) ** k * row[j] * minor(columns[:k] + columns[k + 1 :]) for k, j in enumerate(columns) if row[j] != 0
        )

    return lambda: minor(tuple(range(13))), len


def discriminant_generic() -> Job:
    v = flint.fmpz_mpoly_ctx.get(("v", 10)).gens()
    f: Any = sum(v[k + 1] * v[0] ** k for k in range(9))
    return lambda: f.discriminant("v0"), len


def factor_sparse_xy() -> Job:
    x, y = flint.nmod_mpoly_ctx.get(("x", "y"), modulus=2).gens()
    f = x**557 * y**443 + x**134 + x**93 * y**40 + y**130
    return factoring(f * (x**583 * y**417 + x**278 + x**276 * y**2 + y**270))


def factor_ten_terms() -> Job:
    terms = {tuple((37 * i**2 * j + 101 * j**2 * i + 53 * i**3) % 853 for j in range(1, 9)): 1 for i in range(1, 11)}
    return factoring(flint.fmpz_mpoly_ctx.get(("v", 8)).from_dict(terms))


def factor_mod_257() -> Job:
    x, y, z, t = flint.nmod_mpoly_ctx.get(("v", 4), modulus=257).gens()
    g = (1 + x + y + z + t) ** 15
    return factoring((g + x) * (g + y))


if __name__ == "__main__":
    work, check = globals()[sys.argv[1]]()
    start = time.perf_counter()
    result = work()
    seconds = time.perf_counter() - start
    print(check(result), seconds)
