"""Generates the sources that are too large to be stored."""

import functools
import random

# Each definition takes one of these forms, and may use the prelude and two earlier definitions.
FORMS = [
    "{name} = \\f x. f ({a} f x)",
    "{name} x y = {a} (add x {number}) y",
    "{name} = λp. p (λa b. pair b ({a} a))",
    "{name} = {a} {b} {number}",
    "{name} xs = let y = {a} xs in y y",
    "-- Step {number}.\n{name} = \\n. n {a} true",
    "{name} n = iszero n 1 ({name} (pred n))",
    "{name} = [{number}, {a}]",
    "{name} = \\x y z. x z (y z)",
]


@functools.cache
def terms(bits, binders=0):
    """All terms of exactly this many bits of BLC that are closed under so many binders."""
    if bits < 2:
        return []
    found = ["1" * (bits - 1) + "0"] if bits - 1 <= binders else []
    found += ["00" + body for body in terms(bits - 2, binders + 1)]
    for left in range(2, bits - 3):
        arguments = terms(bits - 2 - left, binders)
        found += ["01" + f + a for f in terms(left, binders) for a in arguments]
    return found


def definitions(count):
    """A source with so many definitions, whose program is the identity."""
    chance = random.Random(1)
    names, lines = ["I"], []
    for i in range(count):
        name = f"{chance.choice(['step', 'go', 'f', 'aux'])}{i}"
        a, b = chance.choice(names), chance.choice(names)
        lines.append(chance.choice(FORMS).format(name=name, a=a, b=b, number=chance.randrange(20)))
        names.append(name)
    return "\n".join([*lines, "I"])
