import Lam.Growth.Amortized

/-! # From the lemmas to bounds on the space, the transitions and the time along any path -/

namespace Lam.Growth

open Graph Polynomial
open Checker (Check requireEach)

variable {S : Setting}

def Visit.ticks (v : Visit S) : List Tick := S.edges[v.edge].ticks S.toAlphabet v.values

/-! ## The sizes of an edge's states -/

/-- The pointers of a tree outside its variables. -/
def ownPointers : Tree Kind → Nat
  | .var _ => 0
  | .node k cs => k.pointers + (cs.map ownPointers).sum

theorem pointers_eval (ρ : Nat → Value Kind) (t : Tree Kind) :
    ((t.eval ρ).pointers : Rat) = ownPointers t + total t.variables fun x => (ρ x).pointers := by
  induction t using Tree.induction with
  | var x => simp [ownPointers, Tree.variables]
  | node k cs ih =>
    simp [ownPointers, Tree.variables, cast_sum, total_congr ih, total_add, Rat.add_assoc]

/-- A bound on the size of each of the edge's variables. -/
def variableSizes (A : Alphabet) (credits : SizeCredits) (e : Edge) : Array (Polynomial Measure) :=
  e.grammars.toArray.mapIdx fun x g =>
    (variableSize A ((credits.lookup (e.origins.getD x g)).getD []) x g).collect

/-- A variable that the edge lacks is the filler of `Values.at`, which has one label. -/
def stageSize (variables : Array (Polynomial Measure)) (s : Stage) : Polynomial Measure :=
  const ((s.parts.map ownPointers).sum : Nat) +
    sum (s.parts.flatMap (·.variables)) fun x => variables[x]?.getD (const 1)

theorem le_stageSize {e : Edge} {ρ} (valid : Valid S.toAlphabet e.grammars ρ) (credits) (s : Stage) :
    (s.tick fun x => (ρ.at x).map S.kind).size ≤
      S.eval ρ (stageSize (variableSizes S.toAlphabet credits e) s) := by
  simp only [Stage.tick, Setting.eval, stageSize, eval_add, eval_const, eval_sum, cast_sum,
    pointers_eval, total_add, total_flatMap, Rat.add_le_add_left]
  refine total_le fun _ _ => total_le fun x _ => ?_
  cases found : e.grammars[x]? with
  | some g => simpa [variableSizes, found] using le_variableSize (valid.has x g found) _
  | none =>
    have filler : ρ.at x = .node 0 [] := by simp_all [Values.at, ← valid.length]
    have : (S.kind 0).pointers ≤ 1 := by cases S.kind 0 <;> simp
    simpa [variableSizes, found, filler, Value.map, -Kind.pointers] using Rat.natCast_le_natCast.2 this

/-! ## The three claims -/

/-- No tick on any path is larger. -/
def Largest (S : Setting) (f : Formula) : Prop :=
  ∀ {sizes visits n vs}, Path S sizes visits n vs →
    ∀ v ∈ visits, ∀ tick ∈ v.ticks, tick.size ≤ f.at sizes

/-- On any path, the costs of the ticks add up to at most f. -/
def Totals (S : Setting) (cost : Tick → Nat) (f : Formula) : Prop :=
  ∀ {sizes visits n vs}, Path S sizes visits n vs → total visits (total ·.ticks (cost ·)) ≤ f.at sizes

def withinEstimates (credits : SizeCredits) (estimates : List (Potential S))
    (k : Fin S.edges.size) : Bool :=
  let variables := variableSizes S.toAlphabet credits S.edges[k]
  let limits := estimates.map fun P => (S.before P.weights k).collect
  S.edges[k].stages.all fun s => let size := stageSize variables s; limits.any (size.Below ·)

variable (proved : Array (Proved S))

def space (credits : SizeCredits) (stated : List Estimate) : Check {f // Largest S f} := do
  let estimates ← stated.mapM (estimate proved)
  let ⟨within⟩ ← requireEach (List.finRange _) (withinEstimates credits estimates ·)
    (s!"a state on edge {·.val} is not within any estimate")
  return ⟨highest (estimates.map (·.bound)), fun {sizes _ _ _} path v visited _ mem => by
    have ⟨_, _, path, gives⟩ := path.before visited
    obtain ⟨s, stage, rfl⟩ := List.mem_map.1 mem
    have within := within v.edge (List.mem_finRange _)
    simp only [withinEstimates, List.all_eq_true, List.any_map, List.any_eq_true, Function.comp,
      decide_eq_true_eq] at within
    have ⟨P, listed, below⟩ := within s stage
    calc _ ≤ _ := le_stageSize gives.valid credits s
      _ ≤ S.eval v.values (S.before P.weights v.edge) := by
        simpa using Below.eval below (Measure.value_nonneg (marks := S.marks) v.values)
      _ ≤ P.bound.at sizes := S.eval_before gives _ ▸ P.bounded path
      _ ≤ _ := le_highest (Unknown.value_nonneg sizes) (List.mem_map_of_mem listed)⟩

/-- Tests that the budgets pay the price of each edge, which is at least the cost of its ticks. -/
def pay (payers : Factors) (cost : Tick → Nat) (price : Edge → Polynomial Measure)
    (enough : ∀ e ρ, Valid S.toAlphabet e.grammars ρ →
      total (e.ticks S.toAlphabet ρ) (cost ·) ≤ S.eval ρ (price e)) : Check {f // Totals S cost f} := do
  let B ← budget proved payers
  let ⟨paid⟩ ← requireEach (List.finRange _) (fun k => (price S.edges[k]).Below (B.amount k))
    (s!"the lemmas do not pay for edge {·.val}")
  return ⟨B.bound, fun path => Rat.le_trans (total_le fun v visited =>
    have ⟨_, _, _, gives⟩ := path.before visited
    Rat.le_trans (enough _ _ gives.valid)
      ((paid v.edge (List.mem_finRange _)).eval (Measure.value_nonneg _)))
    (B.bounded path)⟩

def transitions (payers : Factors) : Check {f // Totals S (·.transitions) f} :=
  pay proved payers _ (fun e => const ((e.stages.map (·.transitions)).sum : Nat)) fun _ _ _ => by
    simp [Edge.ticks, Stage.tick, Setting.eval, cast_sum]

def time (credits : SizeCredits) (payers : Factors) : Check {f // Totals S (·.size) f} :=
  pay proved payers _ (fun e => sum e.stages (stageSize (variableSizes S.toAlphabet credits e)))
      fun _ _ valid => by
    simpa [Edge.ticks, Setting.eval] using total_le fun s _ => le_stageSize valid credits s

end Lam.Growth
