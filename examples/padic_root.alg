# A square root of -1 in Q_5, digit by digit. With k digits known, just one next digit keeps a^2 + 1 divisible
# by 5^(k + 1). The paper's last digit is a slip.
use padics

let claimed = [2, 1, 2, 1, 2]
var a = 2
for k in 1..len(claimed) {
    let fitting = [d for d in 0..5 if ((a + d*5^k)^2 + 1) % 5^(k + 1) == 0]
    print("the digit at 5^{k}: claimed {claimed[k]}, found {fitting[0]}")
    a += fitting[0]*5^k
}
#=> the digit at 5^1: claimed 1, found 1
#=> the digit at 5^2: claimed 2, found 2
#=> the digit at 5^3: claimed 1, found 1
#=> the digit at 5^4: claimed 2, found 3

# -1 has the digit 4 everywhere.
print(padics.mul(claimed, claimed, 5), padics.mul(digits(a, 5), digits(a, 5), 5))  #=> [4, 4, 4, 4, 0] [4, 4, 4, 4, 4]

ring P = Z[x]
print(padics.hensel_lift(x^2 + 1, 2, 5, 5) == a)  #=> true
print(sqrt(Qp(5, 5)(-1)))                         #=> 2 + 5 + 2*5^2 + 5^3 + 3*5^4 + O(5^5)
