tic(); r = #primes([0, 10^8]); toc();
report(r);
