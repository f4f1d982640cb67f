import Lam.Growth.Check
import Verify.ReadFamily
import Verify.ReadGraph

/-!
# From JSON to a certificate of growing bounds

Of two credits for one label, two supplies for one edge or two factors for one lemma, the last counts.
-/

namespace Verify

open Lam Graph Growth Json
open Lam.Checker (Check)

/-- A natural number, or a string such as "3/2". -/
def Json.fraction : Json → Check Rat
  | .string s => do
    match s.splitOn "/" with
    | [n] => return ← figure (.string n)
    | [n, d] =>
      if d.startsWith "0" then throw "a denominator starts with 0"
      return mkRat (← figure (.string n)) (← figure (.string d))
    | _ => throw "it must be a natural number, or a string such as \"3/2\""
  | j => return ← j.position

def lastOfEach {α} (key : α → Nat) (items : List α) : List α :=
  items.reverse.eraseDupsBy (key · == key ·)

def readFactors (j : Json) : Check Factors :=
  lastOfEach (·.1) <$> j.get "factors" (list fun j => do
    j.only ["lemma", "factor"]
    return (← j.get "lemma" position, ← j.get "factor" fraction))

def readEstimate (j : Json) : Check Estimate := return ⟨← j.get "constant" fraction, ← readFactors j⟩

def readSupply (j : Json) : Check Supply := do
  j.only ["edge", "constant", "factors", "counted_by"]
  return ⟨← j.get "edge" position, ← readEstimate j, ← j.get "counted_by" (orNull position)⟩

variable (file : GraphFile)

def readLabelNumber (j : Json) : Check Nat := j.index file.graph.labels "labels"

def readMeasure (j : Json) : Check Measure := do
  let x ← j.get "var" position
  let kinds := [("count", some Weighing.count), ("down", some .down), ("up", some .up), ("power", none)]
  match ← j.get "kind" (oneOf kinds "there is no such kind") with
  | none => j.only ["var", "kind"]; return .power x
  | some weighing =>
    j.only ["var", "kind", "label"]
    return .sum x weighing (← j.get "label" (readLabelNumber file))

def readCredit (j : Json) : Check (Nat × Rat) :=
  return (← j.get "label" (readLabelNumber file), ← j.get "credit" fraction)

def readLemma (j : Json) : Check Lemma := do
  if j.has "logarithm" then
    j.only ["logarithm"]
    return .logarithm (← j.get "logarithm" position)
  j.only ["weights", "credits", "supplies"]
  let terms ← j.get "weights" <| list fun j => do
    j.only ["node", "weight", "times"]
    return (← j.get "node" position, ← j.get "times" (list (readMeasure file)),
      ← j.get "weight" fraction)
  let weights := terms.foldl (init := file.graph.nodes.map fun _ => (0 : Polynomial Measure))
    fun weights (node, term) => weights.modify node (⟨term :: ·.terms⟩)
  let credits ← j.get "credits" (list fun j => j.only ["label", "credit"] *> readCredit file j)
  return .potential weights credits.reverse (lastOfEach (·.edge) (← j.get "supplies" (list readSupply)))

def readSizeCredits (j : Json) : Check SizeCredits := do
  let all ← j.get "credits" <| list fun j => do
    j.only ["grammar", "label", "credit"]
    return (← j.get "grammar" (reference file.grammars "grammars"), ← readCredit file j)
  return (all.map (·.1)).eraseDups.map fun g => (g, (all.reverse.filter (·.1 = g)).map (·.2))

/-- The families as the file names them. -/
structure Named where
  inputs : List NamedFamily
  io : Option Bound.Family

def readGrowth (j : Json) : Except Refusal (GraphFile × Named × Growth.Certificate) := do
  let named : Named ← orInvalid do
    j.only (graphKeys ++ ["inputs", "io", "marks", "lemmas", "space", "transitions", "time"])
    return ⟨← j.get "inputs" (list readFamily),
      ← j.get "io" (orNull (oneOf (families.filter (·.2.print.isSome)) "there are no such streams"))⟩
  let families := named.inputs.map (·.family)
  let file ← readGraph families j
  orInvalid do return (file, named, {
    families, program := file.program, normalize := file.normalize, graph := file.graph
    print := named.io.bind (·.print)
    marks := (← j.get "marks" (list (readLabelNumber file))).eraseDups
    lemmas := (← j.table "lemmas" (readLemma file)).toList
    space := ← j.get "space" <| orNull fun j => do
      j.only ["credits", "estimates"]
      return (← readSizeCredits file j,
        ← j.get "estimates" (list fun j => j.only ["constant", "factors"] *> readEstimate j))
    transitions := ← j.get "transitions" (orNull fun j => j.only ["factors"] *> readFactors j)
    time := ← j.get "time" <| orNull fun j => do
      j.only ["credits", "factors"]
      return (← readSizeCredits file j, ← readFactors j) })

end Verify
