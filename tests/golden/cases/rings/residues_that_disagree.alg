# Residues that disagree.
print(crt([0, 1], [4, 6]))
