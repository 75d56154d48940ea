# A port, simulated event by event: ships of four kinds come in, queue for a berth, are unloaded by cranes into
# sheds, and leave; lorries empty the sheds.
size = 60000

class dice(seed <number>) {
    func roll(sides) {
        self.seed = (self.seed * 16807) % 2147483647
        return self.seed % sides
    }
}

class event(time, order, actor) {
    func before(other) {
        return self.time < other.time || (self.time == other.time && self.order < other.order)
    }
}

# A binary heap of events.
class agenda() {
    heap = []
    made = 0
    func add(time <number>, actor) {
        made++
        item = event(time, made, actor)
        at = heap.length
        heap.push(item)
        while(at > 0) {
            parent = math.floor((at - 1) / 2)
            if(!item.before(heap[parent])) { break }
            heap[at] = heap[parent]
            at = parent
        }
        heap[at] = item
    }
    func next() {
        first = heap[0]
        last = heap.pop()
        count = heap.length
        if(count == 0) { return first }
        at = 0
        while(2 * at + 1 < count) {
            child = 2 * at + 1
            if(child + 1 < count && heap[child + 1].before(heap[child])) { child++ }
            if(!heap[child].before(last)) { break }
            heap[at] = heap[child]
            at = child
        }
        heap[at] = last
        return first
    }
}

class crate(goods <string>, weight <number>) { }

random = dice(2024)
plan = agenda()
now = 0
kindsOfGoods = ["coffee", "timber", "steel", "wool", "salt", "paper"]

class tanker(tonnes) {
    func kind() { return "tanker" }
    func draught() { return 9 + self.tonnes / 2000 }
    func fee() { return self.tonnes * 2 }
    func unload(port) { return 20 + math.floor(self.tonnes / 200) }
}

class ferry(people, cars) {
    func kind() { return "ferry" }
    func draught() { return 5.5 }
    func fee() { return self.people + self.cars * 4 }
    func unload(port) { return 5 + math.floor(self.cars / 8) }
}

class trawler(boxes) {
    func kind() { return "trawler" }
    func draught() { return 3 + self.boxes / 100 }
    func fee() { return 30 + self.boxes }
    func unload(port) {
        port.store(crate("fish", self.boxes * 20))
        return 4 + math.floor(self.boxes / 10)
    }
}

class freighter(cargo <set>) {
    func kind() { return "freighter" }
    func weight() {
        sum = 0
        foreach(item) in self.cargo { sum += item.weight }
        return sum
    }
    func draught() { return 6 + math.sqrt(self.weight()) / 40 }
    func fee() { return 100 + math.floor(self.weight() / 10) }
    func unload(port) {
        minutes = 0
        while(self.cargo.length > 0) {
            item = self.cargo.pop()
            minutes += port.freestCrane().lift(item)
            port.store(item)
        }
        return minutes
    }
}

class crane(strength) {
    worked = 0
    func lift(item <crate>) <number> {
        minutes = 1 + math.floor(item.weight / self.strength)
        worked += minutes
        return minutes
    }
}

class visit(ship, since, depth) { }

class berth(depth) {
    guest = null
    func act(port) {
        port.charge(guest)
        guest = null
        port.admit()
    }
}

class lorry(capacity, goods) {
    func act(port) {
        load = 0
        while(load < self.capacity && port.sheds[self.goods].length > 0) {
            load += port.sheds[self.goods].pop(0).weight
        }
        port.delivered += load
        plan.add(now + 40 + random.roll(60), self)
    }
}

class sea() {
    func newShip() {
        choice = random.roll(10)
        if(choice < 1) { return tanker(1000 + random.roll(7000)) }
        if(choice < 4) { return ferry(random.roll(600), random.roll(120)) }
        if(choice < 6) { return trawler(random.roll(150)) }
        cargo = []
        repeat(5 + random.roll(25)) { cargo.push(crate(kindsOfGoods[random.roll(6)], 100 + random.roll(900))) }
        return freighter(cargo)
    }
    func act(port) {
        ship = self.newShip()
        port.roads.push(visit(ship, now, ship.draught()))
        port.admit()
        plan.add(now + 1 + random.roll(14), self)
    }
}

class harbour(berths, cranes) {
    roads = []
    sheds = ["fish": []]
    income = []
    served = 0
    waited = 0
    delivered = 0
    foreach(goods) in kindsOfGoods { sheds[goods] = [] }

    func store(item) { sheds[item.goods].push(item) }
    func freestCrane() {
        best = self.cranes[0]
        foreach(candidate) in self.cranes {
            if(candidate.worked < best.worked) { best = candidate }
        }
        return best
    }
    func admit() {
        foreach(place) in self.berths {
            if(place.guest != null) { continue }
            for(i = 0, i < roads.length, i++) {
                if(roads[i].depth > place.depth) { continue }
                coming = roads.pop(i)
                waited += now - coming.since
                place.guest = ["kind": coming.ship.kind(), "fee": coming.ship.fee()]
                plan.add(now + coming.ship.unload(self), place)
                break
            }
        }
    }
    func charge(bill) {
        served++
        if(!income.haskey(bill["kind"])) { income[bill["kind"]] = 0 }
        income[bill["kind"]] += bill["fee"]
    }
}

func simulate() {
    berths = []
    foreach(depth) in [4, 6, 6, 9, 10, 14, 14] { berths.push(berth(depth)) }
    port = harbour(berths, [crane(300), crane(450), crane(600), crane(900)])
    plan.add(0, sea())
    foreach(goods, shed) in port.sheds {
        repeat(3) { plan.add(random.roll(50), lorry(3000, goods)) }
    }
    while(port.served < size) {
        due = plan.next()
        now = due.time
        due.actor.act(port)
    }
    line(`{port.served} ships in {now} minutes, {port.waited} spent waiting`)
    line(`{port.delivered} kg delivered`)
    foreach(kind, sum) in port.income { line(`{kind}: {sum}`) }
}
simulate()
