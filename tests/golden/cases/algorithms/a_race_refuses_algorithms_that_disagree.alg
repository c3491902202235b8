# A race refuses algorithms that disagree.
use lab
print(lab.race([1, 2, 3], |n| n, [("hon" + "est", |n| n^2), ("slo" + "ppy", |n| n)]))
