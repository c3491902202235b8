# A run-time error keeps earlier output and names its callers.
fn inner(n: Z) -> Q { 1/n }
fn outer(n: Z) -> Q { inner(n - 1) + 1 }
print(outer(2))  #=> 2
print(outer(1))
