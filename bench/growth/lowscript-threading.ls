# Passes a set to a function that changes it and gives it back.
# growth: n = 500000
n = 500000
func with(list, x) {
    list.push(x)
    return list
}
items = []
for(i = 0, i < n, i++) { items = with(items, i) }
line(items.length)
