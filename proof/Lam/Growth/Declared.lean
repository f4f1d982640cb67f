import Lam.Growth.Statement

/-!
# Declared types as families of inputs

A certificate gives a type and its declarations. This file says which family they stand for.
-/

namespace Lam.Growth

/-- A name inside so many list brackets. It is bool, church, scott, byte or a declared type. -/
structure FieldType where
  name : String
  lists : Nat
  deriving DecidableEq

structure Constructor where
  name : String
  fields : List FieldType

structure Declaration where
  name : String
  constructors : List Constructor

def FieldType.text (T : FieldType) : String := "".pushn '[' T.lists ++ T.name ++ "".pushn ']' T.lists

/-- Each type is a hole. The brackets keep it apart from the hole B of Church numerals. -/
def FieldType.hole (T : FieldType) : String := "<" ++ T.text ++ ">"

def FieldType.any (T : FieldType) : Template := .hole T.hole 0

def FieldType.bool : FieldType := ⟨"bool", 0⟩

/-- Constructor i of m, in Scott's encoding: λc₁…cₘ.cᵢ a₁ … aₙ. -/
def Template.scott (m i : Nat) (fields : List Template) : Template :=
  m.repeat .lam (fields.foldl .app (.var (m - 1 - i)))

def Template.nil : Template := scott 2 1 []

def Template.cons (h t : Template) : Template := scott 1 0 [h, t]

/-- A constructor with fields adds 1 to the size, and so do a successor and a list's cell. -/
def FieldType.productions (data : List Declaration) (T : FieldType) : List Production :=
  let of (bodies : List (Template × Nat)) : List Production := bodies.map fun (t, n) => ⟨T.hole, t, n⟩
  if T.lists > 0 then of [(.nil, 0), (.cons (any ⟨T.name, T.lists - 1⟩) T.any, 1)]
  else if T.name = "bool" then of [(.scott 2 0 [], 0), (.scott 2 1 [], 0)]
  else if T.name = "scott" then of [(.scott 2 0 [], 0), (.scott 2 1 [T.any], 1)]
  else if T.name = "byte" then of [(Nat.repeat (.cons bool.any) 8 .nil, 0)]
  else if T.name = "church" then
    (Family.of .church).productions.map fun P => if P.hole = holeName .C then { P with hole := T.hole } else P
  else
    let constructors := (data.find? (·.name = T.name)).elim [] (·.constructors)
    of <| constructors.mapIdx fun i c =>
      (.scott constructors.length i (c.fields.map any), if c.fields.isEmpty then 0 else 1)

/-- A type, and the built-in types that its values are made of. -/
def FieldType.parts (T : FieldType) : List FieldType :=
  (List.range (T.lists + 1)).map (⟨T.name, ·⟩) ++ if T.name = "byte" then [bool] else []

/-- All finite values of the type T. -/
def Family.declared (data : List Declaration) (T : FieldType) : Family where
  start := T.hole
  productions :=
    let types := T :: data.flatMap fun d => d.constructors.flatMap (·.fields)
    (types.flatMap (·.parts)).eraseDups.flatMap (·.productions data)

end Lam.Growth
