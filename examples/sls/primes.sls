// The sieve of Eratosthenes. `put` changes the array in place, because the old one is never used again.
(i64 -- ArrayOf<i64>) {
    [ 0 over { 2 >= } for ]                         // limit flags
    2 2 pick sqrt to_i64 {                          // limit flags n
        swap over dup *                             // limit n flags multiple
        { dup 4 pick <= } { swap over false put swap 2 pick + } while
        drop swap drop
    } for
    swap drop enumerate { 1 at } filter { 0 at } map
} ::primes_to fn

50 primes_to print

100_000 primes_to ::primes const
"%d primes up to 100000" [ primes length ] format print
primes 2 window { dup 1 at swap 0 at - } map ::gaps const
"the widest gap is %d, and the mean one %.2f" [ gaps 0 { max } reduce  gaps mean ] format print
