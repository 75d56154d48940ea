// growth: n = 100000
// An array goes in and out of a union, and through a method whose receiver is not known.
{ (Self i64 -- Self) add: } ::Collecting trait
::Collecting { (Self i64 -- Self) { append } add: } ::ArrayOf impl
(ArrayOf<i64> i64 -- Result<ArrayOf<i64> String>) { append Result::Ok } ::try_add fn

[] Option::Some 1 100000 {
    swap { Some(items) => { items swap append Option::Some } None => { drop Option::None } } match
} for
{ Some => { length print } None => { } } match
[] 1 100000 { try_add { Ok => { } Err => { drop [] } } match } for length print
[[] 0] 0 at 1 100000 { add } for length print
