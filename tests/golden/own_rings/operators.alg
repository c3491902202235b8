struct Quaternion<R: Ring> { z: R, w: R }
fn +(p: Quaternion(G), q: Quaternion(G)) -> Quaternion(G) { Quaternion(p.z + q.z, p.w + q.w) }
fn -<R: Ring>(p: Quaternion(R)) -> Quaternion(R) { Quaternion(-p.z, -p.w) }
fn *(p: Quaternion(G), q: Quaternion(G)) -> Quaternion(G) {
    Quaternion(p.z*q.z - p.w*conj(q.w), p.z*q.w + p.w*conj(q.z))
}
fn *(n: Z, q: Quaternion(G)) -> Quaternion(G) { Quaternion(n*q.z, n*q.w) }

test "Hamilton's relations" {
    let (one, i, j, k) = (Quaternion(G(1), 0), Quaternion(I, 0), Quaternion(G(0), 1), Quaternion(0, I))
    assert(i*j == k and j*i == -k and i*j*k == -one and 2*i == i + i)
    assert(i^(4*10^20 + 3) == -i)
    var qs = [i, j]
    qs[0] *= j
    qs[1] += j
    assert(qs == [k, 2*j])
}
