import Lam.Check
import Verify.Json

/-! # From JSON to a certificate's tables. An object must have the schema's keys, each once. -/

namespace Verify

open Lam Checker

namespace Json

def find? (key : String) : Json → Option Json
  | .object fields => (fields.find? (·.1 == key)).map (·.2)
  | _ => none

def has (j : Json) (key : String) : Bool := (j.find? key).isSome

@[inline] def get {α} (j : Json) (key : String) (read : Json → Check α) : Check α :=
  match j.find? key with
  | some value => within key (read value)
  | none => throw s!"\"{key}\" is missing"

/-- Every key is one of these, and none comes twice. -/
def only (keys : List String) : Json → Check Unit
  | .object fields => discard <| fields.foldlM (init := keys) fun left (key, _) =>
    if left.contains key then pure (left.erase key)
    else throw s!"\"{key.take 40}\" is not expected here, or is there twice"
  | _ => throw "it must be an object"

def position : Json → Check Nat
  | .nat n => pure n
  | _ => throw "it must be a natural number"

/-- A figure may also be a string of digits. -/
def figure : Json → Check Nat
  | .string s =>
    if s.all Char.isDigit && 0 < s.length && s.length ≤ maxDigits then pure s.toNat!
    else throw "it must be a natural number"
  | j => j.position

def str : Json → Check String
  | .string s => pure s
  | _ => throw "it must be a string"

def flag : Json → Check Unit
  | .true => pure ()
  | _ => throw "it must be true, or left out"

def list {α} (read : Json → Check α) : Json → Check (List α)
  | .array items => items.toList.mapM read
  | _ => throw "it must be an array"

def pair (j : Json) : Check (Nat × Nat) := do
  let [a, b] ← j.list position | throw "it must have two parts"
  return (a, b)

def size (j : Json) : Check Size := do
  j.only ["program", "input"]
  return ⟨← j.get "program" figure, ← j.get "input" figure⟩

def table {α} (j : Json) (key : String) (read : Json → Check α) : Check (Array α) := do
  let some (.array items) := j.find? key | throw s!"\"{key}\" must be an array"
  items.mapIdxM fun i item => within s!"{key}[{i}]" (read item)

end Json

open Json

def systems : List (String × System) :=
  [("closure", .closure), ("split", .split), ("by-value", .byValue)]

def rules : List (String × Rule) :=
  [("T-var", .var), ("T-lam-star", .lamStar), ("T-lam1", .lam1), ("T-lam2", .lam2),
   ("T-many", .many), ("T-none", .none), ("T-@1", .app1), ("T-@2", .app2),
   ("V-var", .vVar), ("V-lam", .vLam), ("V-@", .vApp)]

def countKeys (system : System) : List (String × Transition) :=
  (if system = .byValue then [("sea", .sea), ("ret", .ret)]
   else [("sea_v", .seaV), ("sea_nv", .seaNV)]) ++
  [("beta_w", .betaW), ("beta_nw", .betaNW), ("sub", .sub)]

variable (system : System)

def weightKeys : List String := ["space", "time"] ++ if system = .split then ["split"] else []

def readTerm (j : Json) : Check TermEntry := do
  let input := system = .split && j.has "input"
  if input then j.get "input" flag
  let only keys := j.only (keys ++ if input then ["input"] else [])
  let colour := if input then .input else .program
  if j.has "var" then
    only ["var"]
    return { colour, shape := .var (← j.get "var" position) }
  else if j.has "lam" then
    only ["lam", "name"]
    return { colour, shape := .lam (← j.get "lam" position), name := ← j.get "name" str }
  else
    only ["app"]
    let (t, u) ← j.get "app" pair
    return { colour, shape := .app t u }

def readType (j : Json) : Check TypeEntry := do
  if j.has "star" && system ≠ .byValue then
    j.only ["star"]
    j.get "star" flag
    return .star
  else if j.has "arrow" then
    j.only ("arrow" :: if system = .byValue then ["below"] else [])
    let (M, A) ← j.get "arrow" pair
    if system = .byValue then return .call M (← j.get "below" figure) A else return .arrow M A
  else
    j.only ["multiset", "index"]
    let index ← j.get "index" fun k => if system = .split then k.size else (⟨·, 0⟩) <$> k.figure
    return .multiset (← j.get "multiset" (list position)) index

def readWeights (j : Json) : Check Weights := do
  let split ← if system = .split then some <$> j.get "split" size else pure none
  return ⟨← j.get "space" figure, ← j.get "time" figure, split⟩

def readJudgment (j : Json) : Check JudgmentEntry :=
  return ⟨← j.get "context" (list pair), ← j.get "term" position, ← j.get "type" position⟩

def readStep (j : Json) : Check StepEntry := do
  j.only (["rule", "context", "term", "type", "premises"] ++ weightKeys system ++
    if system = .byValue then ["below"] else [])
  let some rule := rules.lookup (← j.get "rule" str) | throw "there is no such rule"
  let below ← if system = .byValue then j.get "below" figure else pure 0
  return ⟨← readJudgment j, ← readWeights system j, rule, below, ← j.get "premises" (list position)⟩

def readTables (j : Json) : Check Certificate := do
  j.only (["format", "version", "system", "transitions", "beta", "counts", "terms", "types", "steps",
    "conclusion"] ++ weightKeys system)
  let terms ← j.table "terms" (readTerm system)
  for e in terms, i in [0:terms.size] do
    if e.colour = .input && e.shape.parts.any (terms[·]?.any (·.colour = .program)) then
      throw s!"terms[{i}]: a term of the input has a subterm that is not input"
  let (root, conclusion) ← j.get "conclusion" fun j => do
    j.only ["step", "context", "term", "type", "names"]
    discard (j.get "names" (list str))
    return (← j.get "step" position, ← readJudgment j)
  let counts ← j.get "counts" fun j => do
    j.only ((countKeys system).map (·.1))
    (countKeys system).mapM fun (key, r) => return (r, ← j.get key figure)
  return { ← readWeights system j with
    system, terms, root, conclusion, counts
    transitions := ← j.get "transitions" figure
    beta := ← j.get "beta" figure
    types := ← j.table "types" (readType system)
    steps := ← j.table "steps" (readStep system) }

/-- Some step has a machine rule, and no rule for terms rests on one, which would be a plain fault. -/
def typesAState (j : Json) : Bool := Id.run do
  let some (.array steps) := j.find? "steps" | return false
  let machine (step : Json) := (step.get "rule" str).toOption.any ["T-env", "T-cl", "T-st"].contains
  let premises (step : Json) := (step.get "premises" (list position)).toOption.getD []
  return steps.any machine && steps.all fun s => machine s || !(premises s).any (steps[·]?.any machine)

/-- The name of the system, in a certificate of version 1. -/
def readHead (j : Json) : Except Refusal String := do
  unless j.find? "format" matches some (.string "lam-certificate") do
    throw (.notCovered "it is not a certificate: its \"format\" is not lam-certificate")
  let version ← (j.get "version" figure).mapError .invalid
  unless version = 1 do throw (.notCovered "its version is not 1")
  (j.get "system" str).mapError .invalid

def read (name : String) (j : Json) : Except Refusal Certificate := do
  let some system := systems.lookup name
    | throw (.notCovered "its system is not closure, split, by-value, bound, growth or endless")
  if system ≠ .byValue && typesAState j then throw (.notCovered "it types a state, not a term")
  (readTables system j).mapError .invalid

end Verify
