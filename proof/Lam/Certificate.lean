import Lam.ByValue.Statement

/-!
# Certificates

A certificate's tables as they stand in its file. A number that names a term, a type or a step is a
position in that table. Of all this, `Lam.check_sound` speaks only of the system and of the
conclusion's term.
-/

namespace Lam

inductive System | closure | split | byValue
  deriving DecidableEq

inductive Shape
  | var (x : Nat)
  | lam (t : Nat)
  | app (t u : Nat)
  deriving DecidableEq, Hashable

structure TermEntry where
  colour : Colour
  shape : Shape
  /-- Of a binder. It serves only for printing. -/
  name : String := ""

/-- Entry i of the table is the term t. -/
inductive Spells (table : Array TermEntry) : Nat → Term → Prop
  | var {i c x n} : table[i]? = some ⟨c, .var x, n⟩ → Spells table i (.var c x)
  | lam {i c j n t} : table[i]? = some ⟨c, .lam j, n⟩ → Spells table j t → Spells table i (.lam c t)
  | app {i c j k n t u} : table[i]? = some ⟨c, .app j k, n⟩ → Spells table j t → Spells table k u →
    Spells table i (.app c t u)

/-- The system's machine halts on t at the cost w. -/
def System.Halts : System → Term → Cost → Prop
  | .closure | .split => Lam.Halts
  | .byValue => ByValue.Halts

inductive TypeEntry
  | star
  | arrow (M A : Nat)
  /-- An arrow by value. -/
  | call (M below N : Nat)
  | multiset (parts : List Nat) (index : Size)

inductive Rule | var | lamStar | lam1 | lam2 | many | none | app1 | app2 | vVar | vLam | vApp

structure JudgmentEntry where
  context : List (Nat × Nat)
  (term type : Nat)

structure Weights where
  (space time : Nat)
  split : Option Size

structure StepEntry extends JudgmentEntry, Weights where
  rule : Rule
  below : Nat
  premises : List Nat

structure Certificate extends Weights where
  system : System
  (transitions beta : Nat)
  counts : List (Transition × Nat)
  terms : Array TermEntry
  types : Array TypeEntry
  steps : Array StepEntry
  /-- The last step. -/
  root : Nat
  conclusion : JudgmentEntry

end Lam
