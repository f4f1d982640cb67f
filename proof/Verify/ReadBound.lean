import Lam.Bound.Check
import Verify.Read

/-! # From JSON to the tables of a bound's certificate -/

namespace Verify

open Lam.Bound Json
open Lam.Checker (Check)

def families : List (String × Family) :=
  [("scott", .scott), ("scott-string", .scottString), ("church", .church), ("string", .string),
   ("bits", .bits), ("bytes", .bytes)]

def printFamily (family : Family) : String := (families.find? (·.2 = family)).elim "null" (quote ·.1)

def holes : Option Family → List (String × Hole)
  | none => []
  | some .scott => [("N", .N)]
  | some .scottString => [("W", .W)]
  | some .church => [("C", .C), ("B", .B)]
  | some .bits => [("L", .bits), ("Bit", .bit)]
  | some .bytes | some .string => [("L", .bytes), ("Bit", .bit)]

def boundRules : List (String × Option Rule) :=
  [("B-var", some .var), ("B-lam-star", some .lamStar), ("B-lam1", some .lam1), ("B-lam2", some .lam2),
   ("B-@1", some .app1), ("B-@2", some .app2), ("B-case", some .case), ("B-many", none)]

def Json.oneOf {α} (choices : List (String × α)) (fault : String) (j : Json) : Check α := do
  (choices.lookup (← j.str)).getDM (throw fault)

def readPattern (inputs : Option Family) (j : Json) : Check TermEntry := do
  if j.has "hole" then
    j.only ["hole"]
    return .hole (← j.get "hole" (oneOf (holes inputs) "the inputs have no such hole"))
  let e ← readTerm .closure j
  return match e.shape with
    | .var x => .var x
    | .lam t => .lam t e.name
    | .app t u => .app t u

def readBoundType (j : Json) : Check TypeEntry := do
  if j.has "star" then
    j.only ["star"]
    j.get "star" flag
    return .star
  else if j.has "arrow" then
    j.only ["arrow"]
    let (M, A) ← j.get "arrow" pair
    return .arrow M A
  else
    j.only ["set", "index"]
    return .set (← j.get "set" (list position)) (← j.get "index" figure)

def readBoundStep (j : Json) : Check StepEntry := do
  let rule ← j.get "rule" (oneOf boundRules "there is no such rule")
  let case := rule = some .case
  j.only (["rule", "context", "term", "type", "premises"] ++ if case then ["path"] else [])
  let path ← if case then j.get "path" (list position) else pure []
  let ⟨context, term, type⟩ ← readJudgment j
  return { rule, context, term, type, path, premises := ← j.get "premises" (list position) }

def readBound (j : Json) : Check Certificate := do
  j.only ["format", "version", "system", "inputs", "space", "terms", "types", "steps", "conclusion"]
  let inputs ← j.get "inputs" fun
    | .null => pure none
    | name => some <$> name.oneOf families "there is no such family"
  let (root, program) ← j.get "conclusion" fun j => do
    j.only ["step", "term"]
    return (← j.get "step" position, ← j.get "term" position)
  return {
    inputs, root, program
    space := ← j.get "space" figure
    terms := ← j.table "terms" (readPattern inputs)
    types := ← j.table "types" readBoundType
    steps := ← j.table "steps" readBoundStep }

end Verify
