//! Change of base for rational functions.
