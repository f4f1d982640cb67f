import Lam.Endless.Check
import Verify.ReadBound

/-!
# From JSON to a graph

The tables of terms and trees share their entries, and the checker walks them unfolded. So an entry
that unfolds to more than `maxUnfolded` constructors is not covered.
-/

namespace Verify

open Lam Graph Json
open Lam.Checker (Check entry)

/-- The checker holds the states of all moves at once. -/
def maxMoves := 1000000

def Json.bool : Json → Check Bool
  | .true => pure Bool.true
  | .false => pure Bool.false
  | _ => throw "it must be true or false"

def Json.orNull {α} (read : Json → Check α) : Json → Check (Option α)
  | .null => pure none
  | j => some <$> read j

def Json.reference {α} (table : Array α) (name : String) (j : Json) : Check α := do
  entry table name (← j.position)

/-- A position in a table, which must have it. -/
def Json.index {α} (table : Array α) (name : String) (j : Json) : Check Nat :=
  j.reference table name *> j.position

/-- A table whose entries refer to those before them. -/
def Json.chain {α} (j : Json) (key : String) (read : Array α → Json → Check α) : Check (Array α) := do
  let some (.array items) := j.find? key | throw s!"\"{key}\" must be an array"
  items.foldlM (init := #[]) fun done item =>
    done.push <$> Checker.within s!"{key}[{done.size}]" (read done item)

/-- An entry of the table of terms, in each form that is needed. -/
structure Spelled where
  printed : TermEntry
  code : Code
  /-- None if it has a hole. -/
  term : Option Term
  /-- Its unfolded size, in which an index counts as that many, up to `maxUnfolded`. -/
  size : Nat

def readCode (done : Array Spelled) (j : Json) : Check Spelled := do
  if j.has "hole" then
    j.only ["hole"]
    let name ← j.get "hole" str
    return ⟨⟨.program, .var 0, ""⟩,
      .hole done.size name (if name = Growth.holeName .B then 2 else 0), none, 1⟩
  let e ← readTerm .closure j
  let capped := min (maxUnfolded + 1)
  match e.shape with
  | .var x => return ⟨e, .var x, Term.var .program x, capped (x + 1)⟩
  | .lam t =>
    let t ← entry done "terms" t
    return ⟨e, .lam done.size t.code, t.term.map (.lam .program), capped (t.size + 1)⟩
  | .app t u =>
    let (t, u) := (← entry done "terms" t, ← entry done "terms" u)
    return ⟨e, .app done.size t.code u.code, .app .program <$> t.term <*> u.term,
      capped (t.size + u.size + 1)⟩

def plainLabels : List (String × Label) :=
  [("name", ⟨.name, 0, none⟩), ("empty", ⟨.empty, 0, none⟩), ("cell", ⟨.cell, 2, none⟩),
   ("run", ⟨.run, 3, none⟩), ("arguments", ⟨.arguments, 2, none⟩)]

def readLabel (families : Array Growth.Family) (terms : Array Spelled) (j : Json) : Check Label := do
  if j.has "closure" then
    j.only ["closure"]
    let code := (← j.get "closure" (reference terms "terms")).code
    return ⟨.closure code, code.template.freeIndices.length + code.template.holes.length, none⟩
  else if j.has "input" then
    j.only ["input", "hole", "production", "term"]
    let (family, hole) := (← j.get "input" (reference families "inputs"), ← j.get "hole" str)
    let production ←
      j.get "production" (reference (family.productions.filter (·.hole = hole)).toArray "productions")
    let code := (← j.get "term" (reference terms "terms")).code
    unless code.template = production.body do throw "its term is not that production"
    return ⟨.input code, production.body.holes.length, (← j.get "input" position, production)⟩
  else
    j.only ["kind"]
    j.get "kind" (oneOf plainLabels "there is no such kind")

/-- A tree, and its unfolded size. -/
def readTree (labels : Array Label) (done : Array (Tree Nat × Nat)) (j : Json) :
    Check (Tree Nat × Nat) := do
  if j.has "var" then
    j.only ["var"]
    return (.var (← j.get "var" position), 1)
  j.only ["label", "children"]
  let arity := (← j.get "label" (reference labels "labels")).arity
  let children ← j.get "children" (list (reference done "trees"))
  unless children.length = arity do throw s!"its label has {arity} children"
  return (.node (← j.get "label" position) (children.map (·.1)),
    min (maxUnfolded + 1) (1 + (children.map (·.2)).sum))

/-- Roots and arcs are sets. The cases of a split go by ascending root. -/
def readGrammar (labels : Array Label) (j : Json) : Check Grammar := do
  j.only ["roots", "arcs"]
  let roots ← j.get "roots" (list (index labels "labels"))
  let arcs ← j.get "arcs" <| list fun arc => do
    let [parent, i, child] ← arc.list position | throw "each must have three parts"
    unless i < (← entry labels "labels" parent).arity do throw "a label has no such position"
    discard (entry labels "labels" child)
    return (parent, i, child)
  let key (arc : Nat × Nat × Nat) := [arc.1, arc.2.1, arc.2.2]
  return ⟨roots.mergeSort.eraseReps, (arcs.mergeSort (key · ≤ key ·)).eraseReps⟩

def readCase (tree : Json → Check (Tree Nat)) (j : Json) : Check Case := do
  if j.has "split" then
    j.only ["split"]
    return .split (← j.get "split" position)
  let moves ← j.get "moves" position
  if j.has "target" then
    j.only ["moves", "target", "images"]
    return .step ⟨moves, ← j.get "target" position, ← j.get "images" (list tree)⟩
  j.only ["moves"]
  return .step ⟨moves, none, []⟩

def readNode (tree : Json → Check (Tree Nat)) (grammars : Array Grammar) (j : Json) : Check Node := do
  j.only ["pattern", "grammars", "cases"]
  return ⟨← j.get "pattern" tree, ← j.get "grammars" (list (reference grammars "grammars")),
    ← j.get "cases" (list (readCase tree))⟩

/-- What the certificates of growing bounds and of endless runs have in common. -/
structure GraphFile where
  program : Term
  normalize : Bool
  graph : Graph
  grammars : Array Grammar
  /-- The table, and the program's position in it. They serve only for printing. -/
  terms : Array TermEntry
  position : Nat

def graphKeys := ["format", "version", "system", "normalize", "program", "terms", "labels", "trees",
  "grammars", "nodes"]

def orInvalid {α} (test : Check α) : Except Refusal α := test.mapError .invalid

def readGraph (families : List Growth.Family) (j : Json) : Except Refusal GraphFile := do
  let limit (things : String) (most : Nat) (counts : Array Nat) : Except Refusal Unit :=
    if counts.all (· ≤ most) then pure () else throw (.notCovered s!"{things} pass the limit of {most}")
  let terms ← orInvalid (j.chain "terms" readCode)
  limit "the constructors and indices of a term" maxUnfolded (terms.map (·.size))
  let labels ← orInvalid (j.table "labels" (readLabel families.toArray terms))
  let trees ← orInvalid (j.chain "trees" (readTree labels))
  limit "the labels of a tree" maxUnfolded (trees.map (·.2))
  let grammars ← orInvalid (j.table "grammars" (readGrammar labels))
  let nodes ← orInvalid
    (j.table "nodes" (readNode (fun i => (·.1) <$> i.reference trees "trees") grammars))
  limit "the moves of a step" maxMoves <| nodes.flatMap fun node =>
    node.cases.toArray.map fun | .step step => step.moves | .split _ => 0
  orInvalid do
    let some program := (← j.get "program" (reference terms "terms")).term
      | throw "the program has a hole"
    return ⟨program, ← j.get "normalize" bool, ⟨⟨labels⟩, nodes⟩, grammars, terms.map (·.printed),
      ← j.get "program" position⟩

def readEndless (j : Json) : Except Refusal GraphFile := orInvalid (j.only graphKeys) *> readGraph [] j

end Verify
