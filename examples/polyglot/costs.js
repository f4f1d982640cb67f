// ./lam --language js examples/polyglot/costs.js
const example = Polyglot.eval("lam", String.raw`(\x.(\y.(\z.x) (x y)) x) (\a.a)`);
console.log(`${example} in space ${example.cost.space} and time ${example.cost.time}`);
console.log(example.derivation.judgment);

// Numbers, booleans, strings and arrays are encoded on the way in.
const multiply = Polyglot.eval("lam", "mul");
console.log(multiply(6, 7).asNumber());
console.log(Polyglot.eval("lam", "reverse")("stressed").asString());

// A count beyond 2^53 stays exact as a BigInt.
const doubling = Polyglot.eval("lam", String.raw`\n.n (\k x.(\y.k (\z.z x y)) x) (\x u.u) I`);
console.log(String(BigInt(doubling(100).cost.space)));
