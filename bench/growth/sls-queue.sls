// growth: n = 100000
// An array as a stack and as a queue; arrays and Strings built by `concat` at either end.
[] 1 100000 { [ dup ] swap drop concat } for
dup 0 swap { dup length } { dup 0 at rot + swap 1 over length slice } while drop print
{ dup length 1 > } { 0 over length 1 - slice } while print
[] 1 100000 { [ dup ] swap drop swap concat } for length print
"" 1 100000 { drop "é" swap concat } for { dup } { 1 over length substr } while length print
