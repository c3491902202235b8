//! Words, limbs and transforms.

pub(crate) mod word;
