// growth: n = 100000
// A row of a grid is read, changed and stored back, at an index that is a constant, a copy or computed twice.
1 ::r const
(ArrayOf<ArrayOf<i64>> i64 i64 -- ArrayOf<ArrayOf<i64>>) { 2 pick 2 pick at swap 5 put put } ::mark fn

[ 1 3 { drop [ 1 100000 { drop 0 } for ] } for ]
1 100000 { drop dup r at 9 1 put r swap put } for
0 100000 1 - { dup 3 % swap mark } for
1 100000 { over over 3 % at over append swap 3 % swap put } for
1 100000 { drop dup dup length 1 - at 2 append over length 1 - swap put } for
{ sum } map print
