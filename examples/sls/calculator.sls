// A desk calculator. Each line of the input is SLS, and `eval` runs it on a stack that lasts from line to line.
( -- String) { "" input trim } ::next_line fn

{ next_line dup } {
    dup "> " swap concat print
    eval
    depth 0 > { dup print } { } if
} while
