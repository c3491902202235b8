# Rationals.
print(sum([1/k for k in 1..=30]), 6/-4, (2/3)^-2, floor(-7/2), ceil(-7/2), 1/3 < 1/2)  #=> 9304682830147/2329089562800 -3/2 9/4 -4 -3 true
print(continued_fraction(-355/113), rational_reconstruct(powmod(7, -1, 10007)*22, 10007))  #=> [-4, 1, 6, 16] some(22/7)
