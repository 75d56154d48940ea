# Writes documents in a light markup, parses each into a tree, renders the tree as HTML, and counts what is in it.
size = 1200

seed = 7
func roll(sides) {
    seed = (seed * 16807) % 2147483647
    return seed % sides
}

vocabulary = "tide rope mast keel gull fog buoy helm chart wharf cargo lantern north anchor signal R&D a<b".split(" ")

func writePhrase(depth) {
    pieces = []
    repeat(2 + roll(5)) {
        choice = roll(14)
        if(depth > 1 || choice > 3) {
            pieces.push(vocabulary[roll(vocabulary.length)])
        } elif(choice == 0) {
            pieces.push(`*{writePhrase(depth + 1)}.*`)
        } elif(choice == 1) {
            pieces.push(`[{writePhrase(2)}](/page/{roll(1000)})`)
        } elif(choice == 2) {
            pieces.push(`~{writePhrase(2)}~`)
        } else {
            pieces.push(str(roll(10000)))
        }
    }
    return pieces.join(" ")
}

func writeDocument() {
    rows = []
    repeat(20) {
        choice = roll(6)
        if(choice == 0) {
            rows.push(`{["=", "==", "==="][roll(3)]} {writePhrase(1)}`)
        } elif(choice == 1) {
            repeat(2 + roll(4)) { rows.push(`- {writePhrase(0)}`) }
        } else {
            repeat(1 + roll(3)) { rows.push(writePhrase(0)) }
        }
        rows.push("")
    }
    return rows.join("\n")
}

class text(content <string>) { }
class element(tag <string>, children <set>, target) { }

escapes = ["&": "&amp;", "<": "&lt;", ">": "&gt;"]

# Reads the emphasis, links and code within one block.
class scanner(source <string>) {
    at = 0
    func readUntil(stop) {
        taken = ""
        while(at < self.source.length && self.source[at] != stop) {
            taken = `{taken}{self.source[at]}`
            at++
        }
        at++
        return taken
    }
    func readSpans(stop) <set> {
        spans = []
        word = ""
        while(at < self.source.length) {
            c = self.source[at]
            at++
            if(c == stop && (c != "*" || self.source[at - 2] == ".")) { break }
            if(c != " " && c != "*" && c != "[" && c != "~") {
                word = `{word}{c}`
                continue
            }
            if(word != "") { spans.push(text(word)) }
            word = ""
            if(c == "*") {
                spans.push(element("em", self.readSpans("*")))
            } elif(c == "~") {
                spans.push(element("code", [text(self.readUntil("~"))]))
            } elif(c == "[") {
                label = self.readSpans("]")
                at++
                spans.push(element("a", label, self.readUntil(")")))
            }
        }
        if(word != "") { spans.push(text(word)) }
        return spans
    }
}

func parseBlock(tag, source, start) {
    reader = scanner(source)
    reader.at = start
    return element(tag, reader.readSpans(null))
}

func parse(document) {
    blocks = []
    items = []
    paragraph = []
    foreach(row) in `{document}\n`.split("\n") {
        if(row == "") {
            if(items.length > 0) { blocks.push(element("ul", items)) }
            if(paragraph.length > 0) { blocks.push(parseBlock("p", paragraph.join(" "), 0)) }
            items = []
            paragraph = []
        } elif(row[0] == "=") {
            level = 1
            while(row[level] == "=") { level++ }
            blocks.push(parseBlock(`h{level}`, row, level + 1))
        } elif(row[0] == "-") {
            items.push(parseBlock("li", row, 2))
        } else {
            paragraph.push(row)
        }
    }
    return element("body", blocks)
}

func escape(content) {
    if(!content.has("&") && !content.has("<")) { return content }
    pieces = []
    foreach(c) in content.split("") {
        if(escapes.haskey(c)) { pieces.push(escapes[c]) } else { pieces.push(c) }
    }
    return pieces.join("")
}

func render(node) {
    if(type(node) == "text") { return escape(node.content) }
    inner = []
    foreach(child) in node.children { inner.push(render(child)) }
    if(node.target != null) { return `<{node.tag} href="{node.target}">{inner.join(" ")}</{node.tag}>` }
    return `<{node.tag}>{inner.join(" ")}</{node.tag}>`
}

tags = []
words = []
numbers = 0
func survey(node) {
    if(type(node) == "element") {
        if(tags.haskey(node.tag)) { tags[node.tag]++ } else { tags[node.tag] = 1 }
        foreach(child) in node.children { survey(child) }
    } elif((value = num(node.content)) != null) {
        numbers += value
    } else {
        word = node.content.upper()
        if(words.haskey(word)) { words[word]++ } else { words[word] = 1 }
    }
}

written = 0
repeat(size) {
    tree = parse(writeDocument())
    written += render(tree).length
    survey(tree)
}
line(`{written} characters, {words.length} different words, {words["TIDE"]} tides, numbers add up to {math.floor(numbers)}`)
foreach(tag, count) in tags { line(`{tag}: {count}`) }
