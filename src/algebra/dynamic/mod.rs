//! The ring whose construction is chosen at run time.
