# Passes a set to a function that changes it and gives it back, from each kind of place that outlives the call.
# growth: n = 200000
n = 200000
func with(list, x) {
    list.push(x)
    return list
}
log = []
class ledger(items) {
    sums = []
    rows = [[]]
    func add(x) {
        self.items = with(self.items, x)
        sums = with(sums, x)
        rows[0] = with(rows[0], x)
        log = with(log, x)
    }
}
book = ledger([])
for(i = 0, i < n, i++) { book.add(i) }
line(book.items.length + book.sums.length + book.rows[0].length + log.length)
