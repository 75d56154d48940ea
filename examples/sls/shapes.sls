// Traits: a default method, an heir, an overloaded operator and a function with a bounded parameter.
{ (Self -- f64) area: (Self -- String) name: } ::Shape trait
::Shape { (Self -- String) { type_of to_str 2 over length slice } name: } ::Shape impl
[ ::Shape ::Orderable ] ::Ranked inher { } ::Ranked trait

(f64 --) { radius: } ::Disc struct
(f64 f64 --) { width: height: } ::Panel struct

::Shape { (Self -- f64) { ::radius get 2 ^ pi * } area: } ::Disc impl
::Shape {
    (Self -- f64) { dup ::width get swap ::height get * } area:
    (Self -- String) { dup ::width get swap ::height get == { "Square" } { "Panel" } if } name:
} ::Panel impl

::Orderable { (Self Shape -- bool) { area swap area > } <: } ::Disc impl
::Orderable { (Self Shape -- bool) { area swap area > } <: } ::Panel impl

// Quicksort, for anything that has `<`.
(ArrayOf<T:Orderable> -- ArrayOf<T>) {
    dup length 1 > {
        dup 0 at swap 1 over length slice           // pivot rest
        dup { 2 pick < } filter sorted              // pivot rest smaller
        swap { 2 pick < not } filter sorted         // pivot smaller larger
        swap rot append swap concat
    } { } if
} ::sorted fn

[2 Disc  3 3 Panel  0.5 Disc  4 2.5 Panel] sorted
{ "%s of area %.2f" [ over name 2 pick area ] format print drop } each

["pear" "fig" "apple"] sorted print
1 Disc ::Ranked implements print
[1] ::Ranked implements print
