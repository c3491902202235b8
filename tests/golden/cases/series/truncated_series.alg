# Truncated series.
ring S = Series(Q, x, 6)
print(1/(1 - x - x^2), (1 + x)^2, 1/x)  #=> 1 + x + 2*x^2 + 3*x^3 + 5*x^4 + 8*x^5 + O(x^6) 1 + 2*x + x^2 x^-1
print(exp(x), log(1 + x))  #=> 1 + x + 1/2*x^2 + 1/6*x^3 + 1/24*x^4 + 1/120*x^5 + O(x^6) x - 1/2*x^2 + 1/3*x^3 - 1/4*x^4 + 1/5*x^5 + O(x^6)
print((1 + x)^(1/3), revert(x - x^2))  #=> 1 + 1/3*x - 1/9*x^2 + 5/81*x^3 - 10/243*x^4 + 22/729*x^5 + O(x^6) x + x^2 + 2*x^3 + 5*x^4 + 14*x^5 + O(x^6)
print(cos(x)/sin(x), exp(x)(x + x^2 + O(x^4)))  #=> x^-1 - 1/3*x - 1/45*x^3 + O(x^4) 1 + x + 3/2*x^2 + 7/6*x^3 + O(x^4)
print(exp(x + O(x)), log(1 + O(x^3)), (x + O(x^3))*(x^2 + O(x^3)), deriv(1 + x + O(x^3)))  #=> 1 + O(x) O(x^3) x^3 + O(x^4) 1 + O(x^2)
