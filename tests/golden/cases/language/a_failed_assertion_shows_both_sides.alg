# A failed assertion shows both sides.
assert(2^10 == 10^3)
