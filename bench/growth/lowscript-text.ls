# Builds text that is not ASCII piece by piece, and indexes it from both ends.
# growth: n = 100000
n = 100000
text = ""
repeat(n) { text = `{text}aé→` }
same = 0
for(i = 0, i < text.length, i++) {
    if(text[i] == text[-1 - i]) { same++ }
}
line(same)
