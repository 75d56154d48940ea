# Evaluates sums in reverse Polish notation, with functions as values and a closure for each constant.
func constant(value) { return func() { return value } }

operations = [
    "+": ["takes": 2, "does": func(a, b) { return a + b }],
    "-": ["takes": 2, "does": func(a, b) { return a - b }],
    "*": ["takes": 2, "does": func(a, b) { return a * b }],
    "/": ["takes": 2, "does": func(a, b) { return a / b }],
    "root": ["takes": 1, "does": math.sqrt],
    "pi": ["takes": 0, "does": constant(math.pi)],
]

func evaluate(sum <string>) <number> {
    stack = []
    foreach(word) in sum.split(" ") {
        if(!operations.haskey(word)) {
            stack.push(num(word))
            continue
        }
        takes = operations[word]["takes"]
        does = operations[word]["does"]
        if(takes == 0) {
            stack.push(does())
        } elif(takes == 1) {
            stack.push(does(stack.pop()))
        } else {
            stack.push(does(stack.pop(-2), stack.pop()))
        }
    }
    return stack.pop()
}

foreach(sum) in ["3 4 + 2 *", "3 3 * 4 4 * + root", "pi 2 /", "0.1 0.2 +", "0xFF 0b1111 -"] {
    line(`{sum} = {evaluate(sum)}`)
}
