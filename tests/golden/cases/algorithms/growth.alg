# Growth.
use lab
print(abs(lab.exponent([2, 4, 8], [12, 48, 192]) - 2) < 0.001)  #=> true
