# Assigns to the cells of a few long rows, and of many short ones.
# growth: n = 200000
n = 200000
row = []
tall = []
repeat(n) {
    row.push(0)
    tall.push([0, 0, 0])
}
wide = [row, row, row]
for(i = 0, i < n, i++) {
    wide[i % 3][i] = i
    tall[i][i % 3] += wide[i % 3][i]
}
line(tall[-1].join(" "))
