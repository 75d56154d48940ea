# Classes, instance variables and type annotations.
class account(owner <string>, limit <number>) {
    balance = 0
    history = []

    func note(text) { history.push(`{text}, leaving {balance}`) }

    func deposit(sum <number>) {
        balance += sum
        note(`paid in {sum}`)
    }

    func pay(sum <number>, payee <account>) <bool> {
        if(balance - sum < -self.limit) {
            note(`could not pay {sum} to {payee.owner}`)
            return false
        }
        balance -= sum
        note(`paid {sum} to {payee.owner}`)
        payee.deposit(sum)
        return true
    }
}

chandler = account("the chandler", 0)
skipper = account("the skipper", 50)
skipper.deposit(120.5)
foreach(price) in [80, 75.25, 30] { skipper.pay(price, chandler) }

foreach(holder) in [skipper, chandler] {
    line(`Account of {holder.owner}`)
    foreach(number, entry) in holder.history { line(`  {number + 1}. {entry}`) }
}
