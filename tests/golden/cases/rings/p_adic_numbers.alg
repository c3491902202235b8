# P-adic numbers.
ring K = Qp(5, 6)
print(sqrt(K(-1)))  #=> 2 + 5 + 2*5^2 + 5^3 + 3*5^4 + 4*5^5 + O(5^6)
print(K(-1), K(3/25), K(0))  #=> 4 + 4*5 + 4*5^2 + 4*5^3 + 4*5^4 + 4*5^5 + O(5^6) 3*5^-2 + O(5^4) 0
print(K(26) - K(1), 1/(K(26) - K(1)), valuation(K(50)), precision(K(50)))  #=> 5^2 + O(5^6) 5^-2 + O(5^2) 2 8
print(teichmuller(K(2)), log(K(6)), exp(with_precision(K(5), 6)))  #=> 2 + 5 + 2*5^2 + 5^3 + 3*5^4 + 4*5^5 + O(5^6) 5 + 2*5^2 + 4*5^3 + 2*5^4 + O(5^6) 1 + 5 + 3*5^2 + 3*5^3 + 4*5^4 + 5^5 + O(5^6)
ring Two = Qp(2, 5)
print(sqrt(Two(-71)), is_square(Two(5)))  #=> 1 + 2^2 + O(2^4) false
