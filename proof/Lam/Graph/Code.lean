import Lam.Growth.Statement

/-! # Code, and the labels of trees -/

namespace Lam.Growth.Template

def free : Template → Nat → Bool
  | var y, x => x == y
  | lam t, x => t.free (x + 1)
  | app t u, x => t.free x || u.free x
  | hole _ scope, x => x < scope

/-- No index from this one on is free. -/
def reach : Template → Nat
  | var x => x + 1
  | lam t => t.reach - 1
  | app t u => max t.reach u.reach
  | hole _ scope => scope

theorem lt_reach {t : Template} {x} (h : t.free x) : x < t.reach := by
  induction t generalizing x <;> grind [free, reach]

/-- In ascending order. -/
def freeIndices (t : Template) : List Nat := (List.range t.reach).filter t.free

@[simp] theorem mem_freeIndices {t : Template} {x} : x ∈ t.freeIndices ↔ t.free x := by
  simpa [freeIndices] using lt_reach

/-- The name and scope of each hole, from left to right. -/
def holes : Template → List (String × Nat)
  | var _ => []
  | lam t => t.holes
  | app t u => t.holes ++ u.holes
  | hole name scope => [(name, scope)]

def isVar : Template → Bool
  | var _ => true
  | _ => false

end Lam.Growth.Template

namespace Lam.Graph

open Growth (Template Production)

/--
A template whose parts know their positions in the certificate's table. Nothing in the proofs depends
on those. They are there since `lam check` takes two terms for the same only if they are one entry.
-/
inductive Code
  | var (x : Nat)
  | lam (position : Nat) (t : Code)
  | app (position : Nat) (t u : Code)
  | hole (position : Nat) (name : String) (scope : Nat)
  deriving DecidableEq

@[simp] def Code.template : Code → Template
  | var x => .var x
  | lam _ t => .lam t.template
  | app _ t u => .app t.template u.template
  | hole _ name scope => .hole name scope

/-- What the machine sees of a label. `Lam.Graph.Denotes` says what each kind stands for. -/
inductive Kind
  | closure (code : Code)
  | input (code : Code)
  | name | empty | cell | run | arguments | done
  deriving DecidableEq

/-- What one occurrence adds to the size of a state. -/
@[simp] def Kind.pointers : Kind → Nat
  | closure _ | name => 1
  | _ => 0

/-- Several labels may have one kind, so that grammars can tell apart what the machine cannot. -/
structure Label where
  kind : Kind
  arity : Nat
  /-- For a part of an input: the number of that input, and the production. -/
  production : Option (Nat × Production) := none

/-- Trees and grammars refer to labels by their positions. -/
structure Alphabet where
  labels : Array Label

namespace Alphabet
variable (A : Alphabet) (l : Nat)

def label : Label := A.labels.getD l { kind := .done, arity := 0 }

def kind : Kind := (A.label l).kind

def arity : Nat := (A.label l).arity

/-- What one occurrence adds to the size of an input. -/
def inputSize : Nat := (A.label l).production.elim 0 (·.2.size)

end Alphabet

end Lam.Graph
