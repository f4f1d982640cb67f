import Lam.Growth.Charges

/-!
# Paths through a graph, and what a lemma guarantees of them

Every run follows a path. A lemma gives a `Potential`, which no path takes above its bound, and often a
`Budget`: an amount for each edge, such that the amounts along any path add up to at most its bound.
Sums and multiples of either are again of that kind.
-/

namespace Lam.Growth

open Graph Polynomial

/-- What the lemmas are about. -/
structure Setting extends Alphabet where
  /-- Those of the first node. -/
  inputs : List Grammar
  edges : Array Edge
  marks : List Nat

/-- One time that an edge is taken, with the values of its variables. -/
structure Visit (S : Setting) where
  edge : Fin S.edges.size
  values : Values

/--
On inputs of these sizes, the visits lead to a node with these values. The last visit comes first.
-/
inductive Path (S : Setting) (sizes : List Nat) : List (Visit S) → Option Nat → Values → Prop
  | start {vs} : Valid S.toAlphabet S.inputs vs → vs.map S.size = sizes → Path S sizes [] (some 0) vs
  | next {visits vs ρ} {k : Fin S.edges.size} : Path S sizes visits (some S.edges[k].source) vs →
    S.edges[k].Gives S.toAlphabet ρ vs →
    Path S sizes (⟨k, ρ⟩ :: visits) S.edges[k].target (Values.of S.edges[k].images ρ)

variable {S : Setting} {sizes : List Nat} {visits : List (Visit S)} {n : Option Nat} {vs : Values}

theorem Path.before (path : Path S sizes visits n vs) {v} (mem : v ∈ visits) :
    ∃ earlier ws, Path S sizes earlier (some S.edges[v.edge].source) ws ∧
      S.edges[v.edge].Gives S.toAlphabet v.values ws := by
  induction path with
  | start => cases mem
  | next path gives ih =>
    rcases List.mem_cons.1 mem with rfl | mem
    · exact ⟨_, _, path, gives⟩
    · exact ih mem

/-- The value of a polynomial in the measures of some variables. -/
abbrev Setting.eval (S : Setting) (ρ : Values) (p : Polynomial Measure) : Rat :=
  p.eval (·.value S.marks ρ)

/-- A node's potential at the source of an edge, in the measures of the edge's variables. -/
def Setting.before (S : Setting) (weights : Option Nat → Polynomial Measure) (k : Fin S.edges.size) :=
  measured S.marks S.edges[k].grammars S.edges[k].values (weights S.edges[k].source)

/-- The same at the edge's target. -/
def Setting.after (S : Setting) (weights : Option Nat → Polynomial Measure) (k : Fin S.edges.size) :=
  measured S.marks S.edges[k].grammars S.edges[k].images (weights S.edges[k].target)

theorem Setting.eval_before {k : Fin S.edges.size} {ρ}
    (gives : S.edges[k].Gives S.toAlphabet ρ vs) (weights) :
    S.eval ρ (S.before weights k) = S.eval vs (weights S.edges[k].source) :=
  gives.values ▸ eval_measured gives.valid ..

theorem Setting.eval_after {k : Fin S.edges.size} {ρ}
    (gives : S.edges[k].Gives S.toAlphabet ρ vs) (weights) :
    S.eval ρ (S.after weights k) = S.eval (Values.of S.edges[k].images ρ) (weights S.edges[k].target) :=
  eval_measured gives.valid ..

structure Potential (S : Setting) where
  weights : Option Nat → Polynomial Measure
  bound : Formula
  nonneg : ∀ n vs, 0 ≤ S.eval vs (weights n)
  bounded : ∀ {sizes visits n vs}, Path S sizes visits n vs → S.eval vs (weights n) ≤ bound.at sizes

structure Budget (S : Setting) where
  amount : Fin S.edges.size → Polynomial Measure
  bound : Formula
  bounded : ∀ {sizes visits n vs}, Path S sizes visits n vs →
    total visits (fun v => S.eval v.values (amount v.edge)) ≤ bound.at sizes

namespace Potential

theorem bound_nonneg (P : Potential S) (path : Path S sizes visits n vs) : 0 ≤ P.bound.at sizes :=
  Rat.le_trans (P.nonneg ..) (P.bounded path)

def const (c : Rat) (nonneg : 0 ≤ c) : Potential S :=
  ⟨fun _ => .const c, .const c, by simpa [Setting.eval], by simp [Setting.eval, Formula.at]⟩

/-- P + c Q -/
def plus (P : Potential S) (c : Rat) (nonneg : 0 ≤ c) (Q : Potential S) : Potential S where
  weights n := P.weights n + (Q.weights n).scale c
  bound := (P.bound + Q.bound.scale c).collect
  nonneg n vs := by
    simpa [Setting.eval] using Rat.add_nonneg (P.nonneg n vs) (Rat.mul_nonneg nonneg (Q.nonneg n vs))
  bounded path := by
    have := P.bounded path
    have := Rat.mul_le_mul_of_nonneg_left (Q.bounded path) nonneg
    simp only [Setting.eval, Formula.at, eval_collect, eval_add, eval_scale] at *
    grind

end Potential

namespace Budget

def zero : Budget S := ⟨fun _ => 0, 0, by simp [Setting.eval, Formula.at]⟩

/-- P + c Q -/
def plus (P : Budget S) (c : Rat) (nonneg : 0 ≤ c) (Q : Budget S) : Budget S where
  amount k := P.amount k + (Q.amount k).scale c
  bound := (P.bound + Q.bound.scale c).collect
  bounded path := by
    have := P.bounded path
    have := Rat.mul_le_mul_of_nonneg_left (Q.bounded path) nonneg
    simp only [Setting.eval, Formula.at, eval_collect, eval_add, eval_scale, total_add, total_mul] at *
    grind

end Budget

/-- What a lemma has shown. A potential that is ever reset has no budget. -/
structure Proved (S : Setting) where
  potential : Potential S
  budget : Option {B : Budget S // ∀ k, (B.amount k).Nonneg}

end Lam.Growth
