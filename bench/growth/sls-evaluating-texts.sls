// growth: n = 5000, constant memory
// The code of each evaluated text is freed, also when it grew hot.
0 1 5000 { to_str " + 1 200 { + } for" concat eval } for print
