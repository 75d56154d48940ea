// growth: n = 100000
// A String that is not ASCII is built by `concat` and read by index.
"" 1 100000 { drop "é." concat } for
0 0 2 pick length 1 - { 2 pick swap at to_i64 + } for print
"." split "" join length print
