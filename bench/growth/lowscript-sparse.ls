# Uses maps with whole keys as lists are used: pushing, popping, and filling from the end.
# growth: n = 100000
n = 100000
gapped = [5: "first"]
for(i = 0, i < n, i++) {
    gapped.push(i)
    gapped.push(i)
    gapped.pop()
}
backwards = []
for(i = n - 1, i >= 0, i--) { backwards[i] = i }
total = 0
repeat(n) {
    backwards["busy"] = true
    backwards.pop("busy")
    total += backwards[-1]
}
line(`{gapped.length} {total}`)
