# Passes a set to a function that changes it and gives it back.
# growth: n = 500000
n = 500000
func with(list, x) {
    list.push(x)
    return list
}
# Here `items` is a local only because the global doesn't exist yet.
func half() {
    items = []
    for(i = 0, i < n / 2, i++) { items = with(items, i) }
    return items
}
items = half()
others = []
for(i = 0, i < n, i++) { others = with(others, i) }
line(items.length + others.length)
