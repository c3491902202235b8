//! Polynomials modulo a monic polynomial.
