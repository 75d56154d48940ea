# Keys with a pattern spread as well as any: multiples of 2^32, and long prefixes.
# growth: n = 20000
prefix = "shared/shared/shared/shared/shared/shared/shared/shared/"
table = []
i = 0
while (i < 20000) {
    i += 1
    table[i * 4294967296] = i
    table[`{prefix}{i}`] = i
}
line(table.length)
