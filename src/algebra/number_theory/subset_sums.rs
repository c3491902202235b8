//! The degrees that a factor may have, from the degrees of the factors of some images (Musser).

/// The numbers up to a total that are a sum of some of the parts in each of its partitions so far.
pub(crate) struct SubsetSums(Vec<bool>);

impl SubsetSums {
    pub fn new(total: usize) -> Self {
        Self(vec![true; total + 1])
    }

    /// Takes in another partition, and says whether that ruled anything out.
    pub fn restrict(&mut self, parts: impl IntoIterator<Item = usize>) -> bool {
        let mut sums = vec![false; self.0.len()];
        sums[0] = true;
        for part in parts {
            (part..sums.len()).rev().for_each(|sum| sums[sum] |= sums[sum - part]);
        }
        sums.iter_mut().zip(&self.0).for_each(|(new, old)| *new &= old);
        std::mem::replace(&mut self.0, sums) != self.0
    }

    /// The least that is positive. If it is the total, there is no proper factor.
    pub fn least(&self) -> usize {
        (1..self.0.len()).find(|&sum| self.0[sum]).unwrap_or(0)
    }
}
