// growth: n = 100000
// An array in a struct is read, changed and stored back; or the struct is built anew around it.
(ArrayOf<i64> i64 --) { items: count: } ::Bag struct
(Bag String --) { bag: label: } ::Shelf struct
(Bag i64 -- Bag) { swap dup ::items get rot append swap ::count get 1 + Bag } ::add fn
(Bag -- ArrayOf<i64>) { ::items get } ::items fn
(Bag ArrayOf<i64> -- Bag) { ::items set } ::with_items fn

[] 0 Bag
1 100000 { drop dup items 7 append with_items } for
1 100000 { drop dup ::items get 7 append ::items set } for
1 100000 { over ::items get swap dup 2 % { append } { drop } if ::items set } for
1 100000 { add } for
"top" Shelf
1 100000 { drop dup ::bag get dup ::items get 0 1 put ::items set ::bag set } for
1 100000 { over ::bag get swap add ::bag set } for
1 100000 { drop dup ::label get "." concat ::label set } for
dup ::label get length print ::bag get ::items get length print
