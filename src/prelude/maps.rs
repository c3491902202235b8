//! Maps.

use super::{Builtin, Call, Result, Value, ok};
use crate::algebra::limits;
use crate::vm::Map;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "new_map",
        signature: "<K, V>() -> Map(K, V)",
        doc: "An empty map. Any exact value can be a key. Cost: constant, as is each later `m[k]` beyond hashing the key.\n
    var squares: Map(Z, Z) = new_map()
    squares[3] = 9
    print(squares)  #=> {3: 9}",
        run: |_| ok(Map::default()),
    },
    Builtin {
        name: "to_map",
        signature: "<K, V>(pairs: [(K, V)]) -> Map(K, V)",
        doc: "The map with these keys and values. A repeated key keeps its first place and its last value. Cost: hashing each key.\n
    print(to_map([(\"a\", 1), (\"b\", 2), (\"a\", 3)]))  #=> {\"a\": 3, \"b\": 2}",
        run: to_map,
    },
    Builtin {
        name: "get",
        signature: "<K, V>(m: Map(K, V), key: K) -> V?",
        doc: "The key's value, or `none`. Cost: hashing the key.\n
    var m: Map(Q, Str) = new_map()
    m[1/2] = \"half\"
    print(get(m, 2/4), get(m, 1))  #=> some(\"half\") none",
        run: |call| ok(call.args[0].map()?.get(call.ty(1), &call.args[1])?.cloned()),
    },
    Builtin {
        name: "contains",
        signature: "<K, V>(m: Map(K, V), key: K) -> Bool",
        doc: "Whether the map has the key. Cost: hashing the key.\n
    var m: Map(Z, Z) = new_map()
    print(contains(m, 1))  #=> false",
        run: |call| ok(call.args[0].map()?.get(call.ty(1), &call.args[1])?.is_some()),
    },
    Builtin {
        name: "keys",
        signature: "<K, V>(m: Map(K, V)) -> [K]",
        doc: "The keys, in the order of their insertion. Cost: linear.\n
    var m: Map(Z, Z) = new_map()
    for k in [3, 1, 3] { m[k] = 0 }
    print(keys(m))  #=> [3, 1]",
        run: |call| ok(call.args[0].map()?.iter().map(|(key, _)| key.clone()).collect::<Vec<_>>()),
    },
    Builtin {
        name: "values",
        signature: "<K, V>(m: Map(K, V)) -> [V]",
        doc: "The values, in the order of their keys. Cost: linear.\n
    var m: Map(Z, Z) = new_map()
    for k in [3, 1] { m[k] = k^2 }
    print(values(m))  #=> [9, 1]",
        run: |call| ok(call.args[0].map()?.iter().map(|(_, value)| value.clone()).collect::<Vec<_>>()),
    },
    Builtin {
        name: "len",
        signature: "<K, V>(m: Map(K, V)) -> Z",
        doc: "The number of keys. Cost: constant.\n
    var m: Map(Z, Z) = new_map()
    print(len(m))  #=> 0",
        run: |call| ok(call.args[0].map()?.len()),
    },
];

fn to_map(call: &mut Call) -> Result<Value> {
    let (mut map, key_type) = (Map::default(), call.generic_type("K"));
    for pair in call.list(0)? {
        limits::poll()?;
        let [key, value] = pair.items()? else { return Err(pair.misfit()) };
        *map.item_mut(key_type, key.clone(), true)? = value.clone();
    }
    ok(map)
}
