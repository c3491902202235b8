//! The product tree of a list of polynomials, and the walks over it. Subtrees go to different threads.

use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::poly::Univariate;
use crate::algebra::{Euclidean, Result, Ring, limits, parallel};

/// From this total degree, the halves of a tree are worked on side by side.
const PARALLEL_DEGREE: usize = 512;

#[derive(Debug)]
pub(super) struct Tree {
    polys: AnyRing,
    pub leaves: Vec<AnyElem>,
    root: Node,
}

#[derive(Debug)]
struct Node {
    product: AnyElem,
    leaf_count: usize,
    children: Option<Box<[Node; 2]>>,
}

fn both<T: Send>(degree: usize, work: impl Fn(usize) -> Result<T> + Sync) -> Result<[T; 2]> {
    limits::poll()?;
    let (left, right) = parallel::join(degree >= PARALLEL_DEGREE, || work(0), || work(1));
    Ok([left?, right?])
}

/// What a child gets from its parent's value, its own product and its sibling's.
type Descent<'a> = &'a (dyn Fn(&AnyElem, &AnyElem, &AnyElem) -> Result<AnyElem> + Sync);

impl Node {
    fn new(polys: &AnyRing, leaves: &[AnyElem]) -> Result<Self> {
        if leaves.len() <= 1 {
            let product = leaves.first().cloned().unwrap_or_else(|| polys.one());
            return Ok(Self { product, leaf_count: leaves.len(), children: None });
        }
        let halves: [_; 2] = leaves.split_at(leaves.len() / 2).into();
        let degree = leaves.iter().map(|leaf| polys.length(leaf)).sum();
        let children = both(degree, |side| Self::new(polys, halves[side]))?;
        let product = polys.mul(&children[0].product, &children[1].product)?;
        Ok(Self { product, leaf_count: leaves.len(), children: Some(children.into()) })
    }

    fn descend(&self, polys: &AnyRing, value: AnyElem, step: Descent) -> Result<Vec<AnyElem>> {
        let Some(children) = &self.children else { return Ok(vec![value; self.leaf_count]) };
        let [mut left, right] = both(polys.length(&self.product), |side| {
            children[side].descend(polys, step(&value, &children[side].product, &children[1 - side].product)?, step)
        })?;
        left.extend(right);
        Ok(left)
    }

    fn combine(&self, polys: &AnyRing, values: &[AnyElem]) -> Result<AnyElem> {
        let Some(children) = &self.children else { return Ok(values.first().cloned().unwrap_or_else(|| polys.zero())) };
        let halves: [_; 2] = values.split_at(children[0].leaf_count).into();
        let [left, right] = both(polys.length(&self.product), |side| {
            polys.mul(&children[side].combine(polys, halves[side])?, &children[1 - side].product)
        })?;
        polys.add(&left, &right)
    }
}

impl Tree {
    pub fn new(polys: &AnyRing, leaves: Vec<AnyElem>) -> Result<Self> {
        Ok(Self { polys: polys.clone(), root: Node::new(polys, &leaves)?, leaves })
    }

    /// The product of all leaves.
    pub fn product(&self) -> &AnyElem {
        &self.root.product
    }

    pub fn degree(&self) -> usize {
        self.polys.length(self.product()).saturating_sub(1)
    }

    /// `work(i)` for each leaf i.
    pub fn map_leaves<T: Send>(&self, work: impl Fn(usize) -> Result<T> + Sync) -> Result<Vec<T>> {
        let work = |i| limits::poll().and_then(|()| work(i));
        parallel::map(self.degree() >= PARALLEL_DEGREE, 0..self.leaves.len(), work).into_iter().collect()
    }

    /// f modulo each leaf.
    pub fn remainders(&self, f: &AnyElem) -> Result<Vec<AnyElem>> {
        let polys = &self.polys;
        self.root.descend(polys, polys.rem(f, self.product())?, &|value, own, _| polys.rem(value, own))
    }

    /// The product of the other leaves, modulo each leaf.
    pub fn cofactors(&self) -> Result<Vec<AnyElem>> {
        let polys = &self.polys;
        if self.degree() == self.leaves.len() && polys.coefficient_ring().is_one(&polys.lead(self.product())?) {
            // At the root a of a leaf c·(x − a), the derivative of the product is c times the other leaves.
            let slopes = self.remainders(&polys.deriv(self.product())?)?;
            return self.map_leaves(|i| polys.div(&slopes[i], &polys.deriv(&self.leaves[i])?));
        }
        self.root.descend(polys, polys.one(), &|value, own, sibling| {
            let modulus = polys.reducer(own)?;
            let [value, sibling] = [value, sibling].map(|factor| polys.reduce(factor.clone(), &modulus));
            polys.mulmod(&value?, &sibling?, &modulus)
        })
    }

    /// The sum of each value times all leaves but its own.
    pub fn combine(&self, values: &[AnyElem]) -> Result<AnyElem> {
        self.root.combine(&self.polys, values)
    }
}
