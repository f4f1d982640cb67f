"""The changes that proof/compare makes to certificates of growing bounds and of endless runs."""

from fractions import Fraction

SYSTEMS = ["growth", "endless"]


def steps(certificate):
    """Each (node, position) of a case that is no split. The nth of them is edge n."""
    return [
        (node, i)
        for node in certificate["nodes"]
        for i, case in enumerate(node["cases"])
        if "moves" in case
    ]


def entries(certificate, key):
    """The weights, credits or supplies of all lemmas."""
    return [entry for lemma in certificate.get("lemmas", []) for entry in lemma.get(key, [])]


def scale(entry, key, factor):
    entry[key] = str(Fraction(entry[key]) * factor)


def remove_one(rng, items):
    if items:
        del items[rng.randrange(len(items))]


# Changes that keep a certificate valid.


def shuffle_nodes(rng, certificate):
    """The same graph, with all nodes but the first in another order."""
    nodes, edges = certificate["nodes"], [id(node["cases"][i]) for node, i in steps(certificate)]
    order = [0] + rng.sample(range(1, len(nodes)), len(nodes) - 1)
    certificate["nodes"] = [nodes[old] for old in order]
    numbers = {}
    for node, i in steps(certificate):
        step = node["cases"][i]
        numbers[id(step)] = len(numbers)
        if "target" in step:
            step["target"] = order.index(step["target"])
    for weight in entries(certificate, "weights"):
        weight["node"] = order.index(weight["node"])
    for supply in entries(certificate, "supplies"):
        supply["edge"] = numbers[edges[supply["edge"]]]


def respell(rng, certificate):
    """The same proof, with its sets in another order and with repeats, and each weight in parts."""
    for grammar in certificate["grammars"]:
        for key, items in grammar.items():
            grammar[key] = rng.sample(items, len(items)) + items[:1]
    for lemma in certificate.get("lemmas", []):
        for weight in list(lemma.get("weights", [])):
            other = weight | {"times": weight["times"][::-1]}
            scale(weight, "weight", Fraction(1, 3))
            scale(other, "weight", Fraction(2, 3))
            lemma["weights"].append(other)


def overpay(rng, certificate):
    """A weaker bound, whose coefficients must be rounded."""
    for payer in certificate["transitions"]["factors"]:
        scale(payer, "factor", 1 + Fraction(1, rng.randrange(2, 1000)))


# Forgeries, which both checkers must refuse.


def drop_case(rng, certificate):
    node, i = rng.choice(steps(certificate))
    del node["cases"][i]


def claim_an_end(rng, certificate):
    goes_on = [(node, i) for node, i in steps(certificate) if "target" in node["cases"][i]]
    node, i = rng.choice(goes_on)
    node["cases"][i] = {"moves": node["cases"][i]["moves"]}


def swap_program(rng, certificate):
    """Claims the same of λx.λy.y x, with the graph of the old program."""
    n = len(certificate["terms"])
    certificate["terms"] += [{"var": 0}, {"var": 1}, {"app": [n, n + 1]}]
    certificate["terms"] += [{"lam": n + 2, "name": "y"}, {"lam": n + 3, "name": "x"}]
    certificate["program"] = n + 4


def lower_all_weights(rng, certificate):
    """Leaves so little of each potential that none pays for a transition."""
    for weight in entries(certificate, "weights"):
        scale(weight, "weight", Fraction(1, 10**9))


def narrow_input(rng, certificate):
    grammar = certificate["grammars"][rng.choice(certificate["nodes"][0]["grammars"])]
    remove_one(rng, rng.choice([items for items in grammar.values() if items]))


def known_changes(certificate):
    """The changes whose results are known, each with whether that result is valid."""
    known = [(shuffle_nodes, True), (respell, True), (drop_case, False), (swap_program, False)]
    if any("target" in node["cases"][i] for node, i in steps(certificate)):
        known.append((claim_an_end, False))
    if certificate.get("transitions"):
        known += [(overpay, True), (lower_all_weights, False)]
    if certificate.get("inputs"):
        known.append((narrow_input, False))
    return known


# Mutations, which may go either way.


def narrow_grammar(rng, certificate):
    if grammars := certificate["grammars"]:
        remove_one(rng, rng.choice(grammars)[rng.choice(["roots", "arcs"])])


def widen_grammar(rng, certificate):
    """Gives one grammar an arc of another."""
    if arcs := [arc for grammar in certificate["grammars"] for arc in grammar["arcs"]]:
        rng.choice(certificate["grammars"])["arcs"].append(rng.choice(arcs))


def change_step(rng, certificate):
    node, i = rng.choice(steps(certificate))
    other, j = rng.choice(steps(certificate))
    key = rng.choice(list(other["cases"][j]))
    node["cases"][i][key] = other["cases"][j][key]


def change_label(rng, certificate):
    labels = certificate["labels"]
    labels[rng.randrange(len(labels))] = rng.choice(labels)


def change_claim(rng, certificate):
    if certificate["system"] == "growth" and rng.random() < 0.7:
        families = ["scott", "scott-string", "church", "string", "bits", "bytes"]
        if certificate["inputs"] and rng.random() < 0.5:
            certificate["inputs"][-1] = rng.choice(families)
        else:
            certificate["io"] = rng.choice([None, *families[-3:]])
    else:
        certificate["normalize"] = not certificate["normalize"]


def change_amount(rng, certificate):
    """Lowers or raises one weight, credit or supply."""
    part, key = rng.choice([("weights", "weight"), ("credits", "credit"), ("supplies", "constant")])
    if found := entries(certificate, part):
        scale(rng.choice(found), key, Fraction(rng.choice([0, 50, 99, 101, 200]), 100))


def change_measure(rng, certificate):
    measures = [
        measure for weight in entries(certificate, "weights") for measure in weight["times"]
    ]
    if sums := [measure for measure in measures if "label" in measure]:
        rng.choice(sums)["kind"] = rng.choice(["count", "down", "up"])


def change_supply(rng, certificate):
    """Turns a counted supply into a reset, or the other way round."""
    if supplies := entries(certificate, "supplies"):
        rng.choice(supplies)["counted_by"] = rng.choice([None, *range(len(certificate["lemmas"]))])


def mutations(certificate):
    any_graph = [narrow_grammar, widen_grammar, change_step, change_label, change_claim]
    potentials = [change_amount, change_amount, change_measure, change_supply]
    return any_graph + (potentials if certificate["system"] == "growth" else [])
