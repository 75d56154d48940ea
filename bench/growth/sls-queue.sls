// growth: n = 100000
// An array as a stack and as a queue, and built by `concat`.
[] 1 100000 { [ dup ] swap drop concat } for
dup 0 swap { dup length } { dup 0 at rot + swap 1 over length slice } while drop print
{ dup length 1 > } { 0 over length 1 - slice } while print
