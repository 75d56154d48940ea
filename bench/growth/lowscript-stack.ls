# Pushes and pops at the end of a list.
# growth: n = 1000000
n = 1000000
items = []
for(i = 0, i < n, i++) { items.push(i) }
total = 0
while(items.length > 0) { total += items.pop() }
line(total)
