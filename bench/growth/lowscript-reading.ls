# Hands a big set to code that only reads it, and changes it in between.
# growth: n = 300000
n = 300000
func middle(list) { return list[math.floor(list.length / 2)] }
func first(list) {
    foreach(item) in list { return item }
}
class shelf(items) {
    func all() { return self.items }
    func add(x) { self.items.push(x) }
}
numbers = [0]
func note(x) { numbers.push(x) }
s = shelf([])
total = 0
for(i = 0, i < n, i++) {
    total += middle(numbers) + first(numbers)
    note(i)
    total += s.all().length
    s.add(i)
}
line(total)
