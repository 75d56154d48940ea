// A shop's stock: structs, a union of orders, and failures that travel as Result::Err.
(String i64 f64 --) { name: count: price: } ::Item struct
(--) { Sell(String i64) Receive(String i64) Discount(f64) } ::Order union

::Stringifiable {
    (Self -- String) {
        "%d x %s at %.2f" [ over ::count get 2 pick ::name get 3 pick ::price get ] format swap drop
    } to_str:
} ::Item impl

(ArrayOf<Item> String -- Option<i64>) {
    Option::None 0 3 pick length 1 - {              // stock name found i
        3 pick over at ::name get 3 pick == { Option::Some swap drop break } { drop } if
    } for
    3 2 roll drop drop
} ::position fn

(ArrayOf<Item> String i64 -- Result<ArrayOf<Item> String>) {
    2 pick 2 pick position {                        // stock name change
        None => { drop swap drop " is not sold here" concat Result::Err }
        Some(i) => {
            2 pick i at ::count get + dup 0 <       // stock name count
            { drop swap drop "too few of " swap concat Result::Err }
            { swap drop over i at swap ::count set i swap put Result::Ok }
            if
        }
    } match
} ::adjust fn

(ArrayOf<Item> Order -- Result<ArrayOf<Item> String>) {
    {
        Sell => { -1 * adjust }
        Receive => { adjust }
        Discount(part) => { { dup ::price get 1 part - * ::price set } map Result::Ok }
    } match
} ::apply fn

["rope" 12 4.5 Item  "tar" 3 11 Item  "lantern" 5 19.9 Item]
[
    "rope" 5 Order::Sell
    "tar" 4 Order::Sell
    "tar" 10 Order::Receive
    "anchor" 1 Order::Sell
    0.1 Order::Discount
] {
    over swap apply { Ok => { swap drop } Err => { "refused: " swap concat print } } match
} each

dup { print } each
{ dup ::count get swap ::price get * } map sum
"worth %.2f" [ over ] format print
