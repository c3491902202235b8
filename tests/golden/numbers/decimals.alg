# Expected digits are from PARI/GP.

test "exact numbers have exact decimals" {
    assert(fixed(1/3, 30) == "0.333333333333333333333333333333")
    assert(fixed(10^20 + 1, 0) == "100000000000000000001")
    assert(fixed(355/113, 25) == "3.1415929203539823008849558")
    assert(len(fixed(10^400/3, 2)) == 403 and len(fixed(1/7, 5000)) == 5002)
}

test "a half goes to the even digit, as for a float" {
    for k in -40..40 {
        for decimals in 0..4 { assert(fixed(k/16, decimals) == fixed(float(k/16), decimals)) }
    }
    assert(fixed(1/20, 1) == "0.0" and fixed(3/20, 1) == "0.2" and fixed(999/1000, 2) == "1.00")
}

test "logarithms beyond the floats, and near 1" {
    assert(fixed(log(2^1024), 6) == "709.782713" and fixed(log(factorial(200)), 6) == "863.231987")
    assert(fixed(log(1/10^400), 6) == "-921.034037" and fixed(log(3/2^1074), 6) == "-743.341460")
    assert(fixed(10^30*log(1 + 1/10^30), 9) == "1.000000000" and log(1) == 0)
}
