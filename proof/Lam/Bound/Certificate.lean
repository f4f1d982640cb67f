import Lam.Bound.Statement

/-!
# Certificates of bounds

The tables as they stand in the file. `Lam.Bound.check_sound` speaks only of the family and of the
program.
-/

namespace Lam.Bound

inductive TermEntry
  | var (x : Nat)
  /-- The name serves only for printing. -/
  | lam (t : Nat) (name : String)
  | app (t u : Nat)
  | hole (h : Hole)
  deriving DecidableEq

/-- Entry i of the table is the term t, and so has no holes. -/
inductive Spells (table : Array TermEntry) : Nat → Term → Prop
  | var {i x} : table[i]? = some (.var x) → Spells table i (.var .program x)
  | lam {i j n t} : table[i]? = some (.lam j n) → Spells table j t → Spells table i (.lam .program t)
  | app {i j k t u} : table[i]? = some (.app j k) → Spells table j t → Spells table k u →
    Spells table i (.app .program t u)

inductive TypeEntry
  | star
  | arrow (M A : Nat)
  | set (elements : List Nat) (index : Nat)

structure StepEntry where
  /-- None for B-many, which only lists the premises that B-@1 needs of its argument. -/
  rule : Option Rule
  context : List (Nat × Nat)
  (term type : Nat)
  (premises path : List Nat)

structure Certificate where
  inputs : Option Family
  space : Nat
  terms : Array TermEntry
  types : Array TypeEntry
  steps : Array StepEntry
  /-- The conclusion's step and term. -/
  (root program : Nat)

end Lam.Bound
