# What GP, Sage and SymPy print.
ring P = Q[x]
print(parse(P, "x**3/2 - 3*x/4 + 1"))                 #=> 1/2*x^3 - 3/4*x + 1
print(parse(P, "%12 = (x - 1) * (x + 1)^2;\n"))       #=> x^3 + x^2 - x - 1
print(parse(P, "Poly(x**2 + 1/2, x, domain='QQ')"))   #=> x^2 + 1/2
print(parse(P, "x^2\n+ 12\\\n34*x + x - -x"))         #=> x^2 + 1236*x
ring K = Q(t)
print(parse(K, "(1/2*t^2 + 1/3)/(t + 1) + t**(-1)"))  #=> (3*t^3 + 8*t + 6)/(6*t^2 + 6*t)
ring F = GF(7)[y]
print(parse(F, "Mod(3, 7)*y^2 + Mod(6, 7)"))          #=> 3*y^2 + 6
print(parse(F, "Poly(y - 2, y, modulus=7)"))          #=> y + 5
ring E = Extension(x^2 - 2, a)
print(parse(E, "Mod(a^3 + 1/2, a^2 - 2)"))            #=> 2*a + 1/2
print(parse(Frac(G), "3*I/2 + 1"), parse(G, "2*i - 1"))  #=> 1 + 3/2*I -1 + 2*I
print([parse(Q, text) for text in ["+5", " -1.25 ", "1.5e-3", "2.50 E2", "Rational(1, 3)"]])  #=> [5, -5/4, 3/2000, 250, 1/3]
print(parse(Z, "0x1e5"), parse(Z, "1/2*4"), parse(GF(5), "0.5"))                              #=> 485 2 3
ring S = Q[[z]]
print(parse(S, "1 + z + z**2/2 + O(z**3)"))    #=> 1 + z + 1/2*z^2 + O(z^3)
print(parse(Qp(5, 9), "2*5^-1 + 5 + O(5^2)"))  #=> 2*5^-1 + 5 + O(5^2)
