# The error shows the factor that is in the way.
print(powmod(6, -1, 15))
