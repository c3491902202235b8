# An index out of range.
print([0; 30 + 7][40 + 1])
