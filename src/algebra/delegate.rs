//! Trait methods for a ring that wraps another.

/// Methods that pass their arguments on unchanged, to the part that `$part` picks from `$ring`.
macro_rules! delegate {
    (|$ring:ident| $part:expr; $(fn $method:ident($($arg:ident: $type:ty),*) $(-> $result:ty)?;)*) => {
        $(#[inline]
        fn $method(&self, $($arg: $type),*) $(-> $result)? {
            let $ring = self;
            $part.$method($($arg),*)
        })*
    };
}
pub(super) use delegate;
