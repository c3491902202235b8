# A misspelt name.
print(factorail(5))
