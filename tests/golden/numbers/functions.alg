# The functions on Z, Q and G. The expected values are PARI/GP's.

print(floor(7), ceil(7), floor(-1/3), ceil(1/3), sign(-10^30), abs(-5/3))  #=> 7 7 -1 1 -1 5/3
print(binomial(5, 7), binomial(5, -1), binomial(-5, 2), binomial(10^20, 2), binomial(0, 0))  #=> 0 0 15 4999999999999999999950000000000000000000 1
print(fibonacci(0), fibonacci(-7), fibonacci(93))  #=> 0 13 12200160415121876738
print(valuation(-48, 2), valuation(1000, 10), valuation(7/250, 5), valuation(3^500, 3^7))  #=> 4 3 -3 71
print(digits(0, 10), digits(10^40 + 7, 10^20))  #=> [] [7, 0, 1]
print(continued_fraction(5), continued_fraction(-1/2), continued_fraction(89/55))  #=> [5] [-1, 2] [1, 1, 1, 1, 1, 1, 1, 1, 2]
print(re(5), im(1/2), norm(-3), conj((1 + 2*I)/(3 - I)), norm((1 + I)/3))  #=> 5 0 9 1/10 - 7/10*I 2/9
print((1 + I)^101, I^(10^30 + 3), (-1)^(10^30), (2/3)^-3)  #=> -1125899906842624 - 1125899906842624*I -I 1 27/8
