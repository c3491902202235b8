# A factor that inexact polynomials only seem to share is not cancelled. The true values are those in Q(u).

ring K = Qp(5, 4)
ring F = K(u)
print(((u - 626)/(u - 1))(K(26)))     #=> 1 + O(5^2)
print((1/(u - 626) - 1/(u - 1))(K(6)))  #=> O(5^2)
print((u^2 - 1)/(u - 1) == u + 1, degree(denom(u^3/(u^2 + u))))  #=> true 1
