# Rings in alg that imitate built-in ones, so that the built-ins can say what is right.

## Any ring again, behind a field.
ring Boxed<R: Ring>(ring R): Ring {
    inner: R
    fn from(c: R) -> Self { Self(c) }
    fn add(u: Self, v: Self) -> Self { Self(u.inner + v.inner) }
    fn neg(u: Self) -> Self { Self(-u.inner) }
    fn mul(u: Self, v: Self) -> Self { Self(u.inner*v.inner) }
}

## Z, as a GcdDomain.
ring Whole: GcdDomain + Ordered {
    n: Z
    fn from(n: Z) -> Self { Self(n) }
    fn add(u: Self, v: Self) -> Self { Self(u.n + v.n) }
    fn neg(u: Self) -> Self { Self(-u.n) }
    fn mul(u: Self, v: Self) -> Self { Self(u.n*v.n) }
    fn div(u: Self, v: Self) -> Self? { some(Self(try_div(u.n, v.n) ?? return none)) }
    fn gcd(u: Self, v: Self) -> Self { Self(gcd(u.n, v.n)) }
    fn unit(u: Self) -> Self { Self(sign(u.n)) }
    fn less(u: Self, v: Self) -> Bool { u.n < v.n }
    fn str(u: Self) -> Str { str(u.n) }
}

## G, with neither a preferred associate nor a characteristic.
ring Gauss: Euclidean {
    re: Z, im: Z
    fn from(n: Z) -> Self { Self(n, 0) }
    fn add(u: Self, v: Self) -> Self { Self(u.re + v.re, u.im + v.im) }
    fn neg(u: Self) -> Self { Self(-u.re, -u.im) }
    fn mul(u: Self, v: Self) -> Self { Self(u.re*v.re - u.im*v.im, u.re*v.im + u.im*v.re) }
    fn _norm(u: Self) -> Z { u.re^2 + u.im^2 }
    fn divrem(u: Self, v: Self) -> (Self, Self) {
        let w = u*Self(v.re, -v.im)
        let q = Self(round(w.re/_norm(v)), round(w.im/_norm(v)))
        (q, u - q*v)
    }
}

## Q, in fractions that are never reduced.
ring Ratio: Field {
    top: Z, bottom: Z
    fn from(n: Z) -> Self { Self(n, 1) }
    fn add(u: Self, v: Self) -> Self { Self(u.top*v.bottom + v.top*u.bottom, u.bottom*v.bottom) }
    fn neg(u: Self) -> Self { Self(-u.top, u.bottom) }
    fn mul(u: Self, v: Self) -> Self { Self(u.top*v.top, u.bottom*v.bottom) }
    fn inv(u: Self) -> Self { Self(u.bottom, u.top) }
    fn equal(u: Self, v: Self) -> Bool { u.top*v.bottom == v.top*u.bottom }
    fn key(u: Self) -> Q { u.top/u.bottom }
    fn characteristic() -> Z { 0 }
}

## GF(p^2), for a d that is no square modulo p.
ring Square(p: Z, d: Z): FiniteField {
    a: Z, b: Z
    fn from(n: Z) -> Self { Self(n % p, 0) }
    fn add(u: Self, v: Self) -> Self { Self((u.a + v.a) % p, (u.b + v.b) % p) }
    fn neg(u: Self) -> Self { Self(-u.a % p, -u.b % p) }
    fn mul(u: Self, v: Self) -> Self { Self((u.a*v.a + d*u.b*v.b) % p, (u.a*v.b + u.b*v.a) % p) }
    fn inv(u: Self) -> Self { Self(u.a, -u.b % p)*powmod(u.a^2 - d*u.b^2, -1, p) }
    fn characteristic() -> Z { p }
    fn order() -> Z { p^2 }
    fn element(k: Z) -> Self { Self(k % p, k // p) }
}
