# Makes, compares and formats sets that are nested very deeply.
# growth: n = 50000
n = 50000
one = []
other = []
repeat(n) {
    one = [one]
    other = [other]
}
line(one == other)
line(one.format().length)
