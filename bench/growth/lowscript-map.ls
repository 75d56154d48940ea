# Adds number and string keys to maps in a scattered order, walks them, and removes them.
# growth: n = 40000
n = 40000
byNumber = []
byName = []
seed = 1
repeat(n) {
    seed = (seed * 16807) % 2147483647
    byNumber[seed] = true
    byName[`k{seed}`] = seed
}
foreach(name, key) in byName { byNumber.pop(key) }
while(byName.length > 0) { byName.pop() }
line(byNumber.length)
