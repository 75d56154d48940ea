// growth: n = 100000
// A part is handed out by a function, read in a branch, changed by a function, or taken from an array used as a pair.
(ArrayOf<i64> --) { items: } ::Bag struct
(Bag i64 --) { bag: count: } ::Shelf struct
(Bag -- Bag ArrayOf<i64>) { dup ::items get } ::items fn
(Bag i64 -- Bag) { over ::items get swap append ::items set } ::add fn
(ArrayOf<ArrayOf<i64>> i64 -- ArrayOf<ArrayOf<i64>> i64 ArrayOf<i64>) { over over at } ::row fn

[] Bag
1 100000 { swap items rot append ::items set } for
1 100000 { 2 % { dup ::items get 1 append } { dup ::items get 2 append } if ::items set } for
1 100000 { over ::items get swap { dup } { 0 > } assert append ::items set } for
0 Shelf
1 100000 { over ::bag get swap add swap ::count get 1 + Shelf } for
::bag get ::items get length print

[[] []] 1 100000 { 2 % row 7 append put } for { length } map print
[[] 0] 1 100000 { over 0 at swap append swap 1 at 1 + [ over over ] rot drop swap drop } for 1 at print
