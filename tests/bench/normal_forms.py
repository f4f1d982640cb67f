"""The workloads of equality and normal forms, and the times of their peer in Haskell."""

import re

from processes import require, run

PARIGOT = r"let z = \s z.z; s = \n s z.s n (n s z) in "

# No two subtrees of this tree are equal, so nothing in it can be skipped.
UNEVEN = r"\l n.%s (\k p.n (k (l p)) (k (n p p))) (\p.l) l"


def tree_bits(depth):
    bits = "110"
    for _ in range(depth):
        bits = "010110" + bits + bits
    return "0000" + bits


def workloads(definitions):
    """Yields a title, the peer's name for that work, the expected output and lam's arguments."""

    def equal(left, right):
        return "equal", ["equal", "--using", definitions, left, right]

    def bits(expected, term):
        source = f'import "{definitions}"; {term}'
        return expected, ["expand", "-e", source, "--normalize", "--to=blc"]

    numeral, tree = "times million ten", "full (times 2 11)"
    yield "`equal`, numerals of 10 million", "Nat 10M conversion", *equal(
        numeral, "times million' ten'"
    )
    yield "`equal`, full trees of depth 22", "Tree 8M conversion", *equal(tree, "full (times 11 2)")
    yield "10 million, as bits", "Nat 10M normalization", *bits(
        "0000" + "01110" * 10_000_000 + "10", numeral
    )
    yield "that tree, as bits", "Tree 8M normalization", *bits(tree_bits(22), tree)
    yield "`equal`, Parigot's 30", None, *equal(PARIGOT + "30 s z", PARIGOT + "15 s (15 s z)")
    yield "`equal`, trees of depth 20 without repeats", None, *equal(
        UNEVEN % "times 2 ten", UNEVEN % "times ten 2"
    )
    scott = "%s (\\n z s.s n) (\\z s.z)"
    yield "`equal`, Scott numerals of a million", None, *equal(
        scott % "million", scott % "million'"
    )


def peer_seconds(command):
    """Runs normalization-bench once, which times each of its own workloads."""
    printed = run(command).out.decode()
    found = re.findall(r"^(.+)\nIterations: \d+\n.*\nAverage time: ([\d.]+)s", printed, re.M)
    require(found, f"{command} printed no times")
    return {name: float(seconds) for name, seconds in found}
