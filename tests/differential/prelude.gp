\\ What gp needs to state its results by alg's conventions. The variables are ranked as alg's towers are.
'x; 'y; 'z; 's; 'g;
cs(f, v) = if(f == 0, [], vector(poldegree(f, v) + 1, k, polcoef(f, k - 1, v)));
deg(f) = if(f == 0, -1, poldegree(f, 'x));
trail(f) = if(f == 0, 0, polcoef(f, valuation(f, 'x)));
quadrant(a) = if(a == 0, 1, for(k = 0, 3, my(b = I^k*a); if(real(b) > 0 && imag(b) >= 0, return(I^k))));
nearest(a, b) = my(c = a/b); ceil(real(c) - 1/2) + ceil(imag(c) - 1/2)*I;
integral_parts(f) = my(n = numerator(f), d = denominator(f), c = content(concat(cs(n, 'x), cs(d, 'x)))); [n, d]/(c*sign(pollead(d)));
monic_parts(f) = my(d = if(type(f) == "t_RFRAC", denominator(f), 1)); [f*d, d]/pollead(d);
terms(f) =
{
  my(found = List(), i = cs(f, 'x));
  forstep(a = #i, 1, -1, my(j = cs(i[a], 'y));
    forstep(b = #j, 1, -1, my(k = cs(j[b], 'z));
      forstep(c = #k, 1, -1, if(k[c] != 0, listput(found, [k[c], [a - 1, b - 1, c - 1]])))));
  Vec(found);
}
rows(m) = vector(#m~, k, m[k, ]);
must(condition) = if(!condition, error("no answer")); 1;
optional(exists, value) = if(exists, [value], []);
\\ The degrees and exponents of the non-constant factors, sorted.
pattern(f) = vecsort([[poldegree(r[1]), r[2]] | r <- rows(factor(f)), poldegree(r[1]) > 0]);
reconstruct(a, m) =
{
  my(bound = sqrtint(m\2));
  for(d = 1, bound, my(n = centerlift(Mod(a*d, m))); if(abs(n) <= bound && gcd(d, m) == 1 && gcd(n, d) == 1, return([n/d])));
  [];
}
\\ Matrices are compared as lists of their entries, row by row.
entries(rs) = if(#rs, concat(rs), []);
padded(rs, m) = entries(vector(#m~, k, if(k <= #rs, rs[k], vector(#m))));
pivots(m) = [j | j <- [1..#m], matrank(m[, 1..j]) > if(j > 1, matrank(m[, 1..j - 1]))];
echelon(m) = my(js = pivots(m)); if(#js, rows(matinverseimage(vecextract(m, js), m)), []);
row_hnf(m) = my(h = if(#m, mathnf(Mat(Col(Vecrev(rows(m~))))), [;])); vector(#h, k, Vecrev(h[, #h + 1 - k]));
smith_diagonal(m) = my(d = Vecrev([c | c <- matsnf(m), c])); vector(min(#m, #m~), k, if(k <= #d, d[k]));
any_solution(m, b) =
{
  my(js = pivots(m), v = vector(#m), part);
  must(matrank(matconcat([m, b])) == #js);
  if(#js, part = matinverseimage(vecextract(m, js), b); for(k = 1, #js, v[js[k]] = part[k]));
  v;
}
\\ The degree in x and the exponent of each factor with x, sorted.
x_pattern(m) = vecsort([[poldegree(r[1], 'x), r[2]] | r <- rows(m), poldegree(r[1], 'x) > 0]);
