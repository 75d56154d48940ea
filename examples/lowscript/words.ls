# Reads standard input, and shows its commonest words. A map is visited in key order and the sort is stable, so words
# that are equally common come out alphabetically.
counts = []
while((text = input()) != null) {
    foreach(word) in text.lower().split(" ") {
        if(word == "") { continue }
        if(counts.haskey(word)) { counts[word]++ } else { counts[word] = 1 }
    }
}

ranking = []
foreach(word, count) in counts { ranking.push(["word": word, "count": count]) }
ranking.sort(func(a, b) { return a["count"] > b["count"] })

# math.max sets an upper bound.
for(place = 0, place < math.max(ranking.length, 5), place++) {
    line(`{ranking[place]["count"]} {ranking[place]["word"]}`)
}
