//! Evaluation at many points, by a product tree.
//!
//! With n coefficients, f(a) is the term of x^(n−1) in rev(f)/(1 − a·x). A node with m points and the product T of
//! their 1 − a·x needs only the m terms of rev(f)/T below x^n. A child's terms are the middle of its parent's times
//! its sibling's T, so there is one division, at the root (Bostan, Lecerf and Schost).

use super::div::series;
use super::gcd::half_gcd::Pair;
use super::linear::{self, padded, top_reversed};
use super::{Coefficients, mul};
use crate::algebra::{Result, Ring, limits, parallel};

/// A leaf has at most this many points.
const LEAF_POINTS: usize = 16;
/// Evaluation uses a tree from this many points and coefficients.
const TREE_LENGTH: usize = 96;
/// The halves of a node with this many points go to different threads.
const PARALLEL_POINTS: usize = 1024;

/// The products of a node's two children, in a form that suits the ring. Nothing here drops high zeros.
pub trait Siblings<E>: Send + Sync {
    /// Their product.
    fn product(&self) -> Result<Vec<E>>;
    /// For each child, as many of the terms below x^m as it has points, of m `terms` times its sibling.
    fn split(&self, terms: &[E]) -> Result<Pair<E>>;
    /// Each child's polynomial times its sibling, summed to m terms.
    fn join(&self, parts: &Pair<E>) -> Result<Vec<E>>;
}

struct Plain<R: Ring>(R, Pair<R::Elem>);

pub(super) fn plain_siblings<R: Coefficients>(ring: &R, products: Pair<R::Elem>) -> Box<dyn Siblings<R::Elem>> {
    Box::new(Plain(ring.clone(), products))
}

impl<R: Coefficients> Siblings<R::Elem> for Plain<R> {
    fn product(&self) -> Result<Vec<R::Elem>> {
        self.0.poly_mul(&self.1[0], &self.1[1])
    }

    fn split(&self, terms: &[R::Elem]) -> Result<Pair<R::Elem>> {
        let middle = |sibling: &[R::Elem]| mul::range(&self.0, terms, sibling, sibling.len() - 1..terms.len());
        Ok([middle(&self.1[1])?, middle(&self.1[0])?])
    }

    fn join(&self, [left, right]: &Pair<R::Elem>) -> Result<Vec<R::Elem>> {
        let mut sum = self.0.poly_mul(left, &self.1[1])?;
        linear::add_into(&self.0, &mut sum, &self.0.poly_mul(right, &self.1[0])?).map(|()| sum)
    }
}

enum Node<E> {
    Leaf(Vec<E>),
    Branch(Box<dyn Siblings<E>>, Box<[Node<E>; 2]>),
}

/// The products of the x − a over halves, quarters and so on of some points a.
pub(crate) struct ProductTree<R: Ring> {
    ring: R,
    points: Vec<R::Elem>,
    /// The product of all 1 − a·x.
    reversed: Vec<R::Elem>,
    top: Node<R::Elem>,
}

/// The first part is a power of two, which is what transforms like.
fn first_part(points: usize) -> usize {
    points.next_power_of_two() / 2
}

fn both<T: Send>(points: usize, work: impl Fn(usize) -> Result<T> + Sync) -> Result<[T; 2]> {
    let (first, second) = parallel::join(points >= PARALLEL_POINTS, || work(0), || work(1));
    Ok([first?, second?])
}

fn halves<T>(items: &[T]) -> [&[T]; 2] {
    items.split_at(first_part(items.len())).into()
}

impl<R: Coefficients> ProductTree<R> {
    pub fn new(ring: &R, points: &[R::Elem]) -> Result<Self> {
        let (top, reversed) = build(ring, points, points.len())?;
        Ok(Self { ring: ring.clone(), points: points.to_vec(), reversed, top })
    }

    /// The product of all x − a.
    pub fn root(&self) -> Vec<R::Elem> {
        linear::trimmed(&self.ring, top_reversed(&self.reversed, self.reversed.len()))
    }

    /// The values of `f` at the points.
    pub fn evaluate(&self, f: &[R::Elem]) -> Result<Vec<R::Elem>> {
        if self.ring.is_zero(&self.reversed[0]) {
            return Ok(self.points.clone());
        }
        let length = f.len().max(self.points.len());
        let mut reversed = padded(&self.ring, f, length)?;
        reversed.reverse();
        let terms = series::divide(&self.ring, &reversed, &self.reversed, length)?;
        self.descend(&self.top, &terms[length - self.points.len()..], &self.points)
    }

    /// The sum of `weights[i]`·root/(x − a_i), with one weight for each point.
    pub fn combine(&self, weights: &[R::Elem]) -> Result<Vec<R::Elem>> {
        let mut sum = self.ascend(&self.top, weights, &self.points)?;
        sum.reverse();
        Ok(linear::trimmed(&self.ring, sum))
    }

    fn descend(&self, node: &Node<R::Elem>, terms: &[R::Elem], points: &[R::Elem]) -> Result<Vec<R::Elem>> {
        match node {
            Node::Leaf(product) => {
                let mut remainder = mul::range(&self.ring, terms, product, 0..points.len())?;
                remainder.reverse();
                horner_together(&self.ring, &remainder, points)
            }
            Node::Branch(siblings, children) => {
                let parts = siblings.split(terms)?;
                Ok(both(points.len(), |i| self.descend(&children[i], &parts[i], halves(points)[i]))?.concat())
            }
        }
    }

    fn ascend(&self, node: &Node<R::Elem>, weights: &[R::Elem], points: &[R::Elem]) -> Result<Vec<R::Elem>> {
        match node {
            // The sum of w/(1 − a·x) is a series of weighted power sums.
            Node::Leaf(product) => {
                let (ring, mut terms) = (&self.ring, weights.to_vec());
                let power_sums = linear::try_map(points, |_| {
                    let mut sum = ring.zero();
                    for (term, point) in terms.iter_mut().zip(points) {
                        ring.add_assign(&mut sum, term)?;
                        ring.mul_assign(term, point)?;
                    }
                    Ok(sum)
                })?;
                mul::range(ring, &power_sums, product, 0..points.len())
            }
            Node::Branch(siblings, children) => siblings
                .join(&both(points.len(), |i| self.ascend(&children[i], halves(weights)[i], halves(points)[i]))?),
        }
    }
}

/// A node and its product.
type Subtree<E> = (Node<E>, Vec<E>);

/// The node for these points, in a tree of `total`.
fn build<R: Coefficients>(ring: &R, points: &[R::Elem], total: usize) -> Result<Subtree<R::Elem>> {
    limits::poll()?;
    // A leaf's loops are sequential, which would show in a counted depth.
    if points.len() <= if ring.is_counted() { 1 } else { LEAF_POINTS } {
        let mut product = padded(ring, &[ring.one()], points.len() + 1)?;
        for (count, point) in points.iter().enumerate() {
            for k in (0..=count).rev() {
                product[k + 1] = ring.sub(&product[k + 1], &ring.mul(&product[k], point)?)?;
            }
        }
        return Ok((Node::Leaf(product.clone()), product));
    }
    let [(left, first), (right, second)] = both(points.len(), |i| build(ring, halves(points)[i], total))?;
    let siblings = ring.poly_siblings([first, second], total)?;
    let product = siblings.product()?;
    Ok((Node::Branch(siblings, Box::new([left, right])), product))
}

pub(super) fn evaluate<R: Coefficients>(ring: &R, a: &[R::Elem], points: &[R::Elem]) -> Result<Vec<R::Elem>> {
    // Where coefficients grow, the tree's are larger than the values.
    if ring.crossovers().newton == usize::MAX {
        return linear::try_map(points, |point| ring.poly_evaluate(a, point));
    }
    if a.len().min(points.len()) < TREE_LENGTH {
        return horner_together(ring, a, points);
    }
    let groups = points.chunks(a.len().next_power_of_two()).map(|group| ProductTree::new(ring, group)?.evaluate(a));
    Ok(groups.collect::<Result<Vec<_>>>()?.concat())
}

/// Horner's rule at several points side by side, so that the processor overlaps their products.
fn horner_together<R: Ring>(ring: &R, a: &[R::Elem], points: &[R::Elem]) -> Result<Vec<R::Elem>> {
    let mut values = linear::zeros(ring, points.len())?;
    for (values, points) in values.chunks_mut(LEAF_POINTS).zip(points.chunks(LEAF_POINTS)) {
        for c in a.iter().rev() {
            limits::poll()?;
            for (value, point) in values.iter_mut().zip(points) {
                *value = ring.add(&ring.mul(value, point)?, c)?;
            }
        }
    }
    Ok(values)
}
