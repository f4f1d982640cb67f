import Lam.Growth.Charges

/-!
# Certificates of growing bounds

References to terms, trees and grammars are already followed. Labels, nodes, edges and lemmas are
referred to by their positions. `Lam.Growth.check_sound` speaks only of the `Subject`.
-/

namespace Lam.Growth

open Graph

/-- Pairs of an earlier lemma and a factor. -/
abbrev Factors := List (Nat × Rat)

/-- A constant, plus multiples of the potentials of earlier lemmas. -/
structure Estimate where
  constant : Rat
  factors : Factors

/-- What an edge may put into a potential, which would otherwise have to stay or fall along it. -/
structure Supply where
  edge : Nat
  amount : Estimate
  /--
  The earlier lemma that bounds how often the edge is taken, and the edge then adds up to the amount
  each time. Without one, the edge resets the potential to at most the amount.
  -/
  countedBy : Option Nat

inductive Lemma
  /-- A potential for each node. The credits are for the charges of the first node's. -/
  | potential (weights : Array (Polynomial Measure)) (credits : Credits) (supplies : List Supply)
  /-- The number of marks in the variables whose power is within an earlier lemma's potential. -/
  | logarithm (of : Nat)

/-- The credits for the sizes of variables, by the grammar of the node's variable that they lie in. -/
abbrev SizeCredits := List (Grammar × Credits)

structure Certificate extends Subject where
  graph : Graph
  marks : List Nat
  lemmas : List Lemma
  /-- Each state's size is at most one of the estimates, taken at the source of its edge. -/
  space : Option (SizeCredits × List Estimate)
  /-- The budgets of these lemmas pay for the transitions of each edge. -/
  transitions : Option Factors
  /-- The budgets of these lemmas pay for the sizes of all states of each edge. -/
  time : Option (SizeCredits × Factors)

end Lam.Growth
