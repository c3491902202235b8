# The sieve of Eratosthenes.

fn count_primes(n: Z) -> Z {
    var (composite, count) = ([false; n + 1], 0)
    for p in 2..=n {
        if not composite[p] {
            count += 1
            var k = p*p
            while k <= n {
                composite[k] = true
                k += p
            }
        }
    }
    count
}

let start = clock()
let r = count_primes(10^7)
let seconds = clock() - start
print(r, seconds)
