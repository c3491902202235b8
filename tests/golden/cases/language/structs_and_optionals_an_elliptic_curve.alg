# Structs and optionals: an elliptic curve.
struct Point<F: Field> { x: F, y: F }
fn add<F: Field>(a: F, left: Point(F)?, right: Point(F)?) -> Point(F)? {
    if let p = left {
        if let q = right {
            if p.x == q.x and p.y == -q.y { return none }
            let slope = if p.x == q.x { (3*p.x^2 + a)/(2*p.y) } else { (q.y - p.y)/(q.x - p.x) }
            let x = slope^2 - p.x - q.x
            return some(Point(x, slope*(p.x - x) - p.y))
        }
        return left
    }
    right
}
let p = some(Point(Q(3), Q(5)))
print(unwrap(add(Q(0), p, add(Q(0), p, p))).x)  #=> 164323/29241
ring F = GF(5)
let q = some(Point(F(2), F(0)))
print(q, add(F(1), q, q))  #=> some(Point(2, 0)) none
