# ./lam --language python examples/polyglot/costs.py
import polyglot


def lam(source):
    return polyglot.eval(language="lam", string=source)


example = lam(r"(\x.(\y.(\z.x) (x y)) x) (\a.a)")
print(f"{example} in space {example.cost.space} and time {example.cost.time}")
print(example.derivation.judgment)

# Integers, booleans, strings and lists are encoded on the way in.
squares = lam(r"map (\n.mul n n)")
print(list(squares([1, 2, 3]).decode("list:nat")))

# Counts of any size stay exact.
doubling = lam(r"\n.n (\k x.(\y.k (\z.z x y)) x) (\x u.u) I")
print(int(doubling(100).cost.space))
