# Uses a long list as a queue.
# growth: n = 400000
n = 400000
waiting = []
for(i = 0, i < n, i++) { waiting.push(i) }
total = 0
repeat(n) {
    first = waiting.pop(0)
    total += first
    waiting.push(first + 1)
}
line(total)
