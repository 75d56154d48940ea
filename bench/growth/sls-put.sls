// growth: n = 100000
// `append` and `put` in a loop, also after the array was read and through a function.
(ArrayOf<i64> i64 -- ArrayOf<i64>) { over over at 1 + put } ::bump fn
(ArrayOf<T> T -- i64 ArrayOf<T>) { append dup length swap } ::push fn

[] 1 100000 { append } for
0 100000 1 - { over over at 2 * put } for
0 100000 1 - { bump } for
1 100000 { push swap drop } for
dup length print sum print
