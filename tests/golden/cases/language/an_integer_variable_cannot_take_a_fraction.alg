# An integer variable cannot take a fraction.
var s = 0
s += 1/2
