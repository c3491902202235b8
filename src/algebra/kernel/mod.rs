//! Words, limbs and transforms.
