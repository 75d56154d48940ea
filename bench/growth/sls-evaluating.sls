// growth: n = 20000
// Arrays change in place on the operand stack too, and each new text costs the same to compile.
{ over over at 1 + put } lambda ::bump const
[] 1 20000 { "append" eval } for
0 20000 1 - bump for sum print
0 1 20000 { to_str " +" concat eval } for print
