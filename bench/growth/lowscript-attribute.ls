# Adds to sets that an instance holds, as an attribute and as an instance variable.
# growth: n = 400000
n = 400000
class ledger(items) {
    sums = [0]
    func add(x) {
        self.items.push(x)
        sums.push(sums[-1] + self.last())
    }
    func last() { return self.items[-1] }
}
book = ledger([])
for(i = 0, i < n, i++) { book.add(i) }
line(book.sums[-1])
