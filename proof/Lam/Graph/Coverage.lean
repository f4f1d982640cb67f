import Lam.Checker.Lists
import Lam.Graph.Grammar
import Lam.Graph.Simulation

/-!
# Graphs that cover every run

A node stands for the instances of its pattern. The checker tests that each instance falls under one
of the node's cases, and that the case leads to an instance of its target.
-/

namespace Lam.Graph

open Checker (Check require within)

structure Step where
  moves : Nat
  /-- None if the run ends. -/
  target : Option Nat
  /-- The value of each of the target's variables. -/
  images : List (Tree Nat)

inductive Case
  /-- The variable is replaced by each of its root labels in turn, over new variables. -/
  | split (x : Nat)
  | step (step : Step)

structure Node where
  pattern : Tree Nat
  grammars : List Grammar
  /-- A decision tree, in preorder. -/
  cases : List Case

structure _root_.Lam.Graph extends Alphabet where
  nodes : Array Node

variable (G : Graph)

/-- The work is the instance of the node with these values. Finished work is at no node. -/
def At : Option Nat → Values → Work → Prop
  | none, _, w => w = .done
  | some n, vs, w => ∃ node, G.nodes[n]? = some node ∧ Valid G.toAlphabet node.grammars vs ∧
    IsWork ((node.pattern.eval vs.at).map G.kind) w

/-! ## Splitting -/

/-- The instances of a node that some splits have left. -/
structure Refinement where
  /-- What each of the node's own variables has become. -/
  values : List (Tree Nat)
  grammars : List Grammar
  /-- For each variable, the grammar of the node's own variable that it lies in. -/
  origins : List Grammar

/-- The node's values vs are those of the refinement, where its variables have the values ρ. -/
structure Refinement.Gives (A : Alphabet) (r : Refinement) (ρ vs : Values) : Prop where
  valid : Valid A r.grammars ρ
  values : Values.of r.values ρ = vs

/-- The instances in which x, whose grammar is g, starts with the label l. -/
def Refinement.case (A : Alphabet) (r : Refinement) (x : Nat) (g : Grammar) (l : Nat) : Refinement :=
  let count := r.grammars.length
  let known := (freshVariables 0 count).set x (.node l (freshVariables count (A.arity l)))
  { values := r.values.map (·.substitute (treeAt known))
    grammars := r.grammars ++ (List.range (A.arity l)).map fun i => (g.under l i).trim
    origins := r.origins ++ List.replicate (A.arity l) (r.origins.getD x g) }

theorem Refinement.Gives.split {A r ρ vs x g} (h : Gives A r ρ vs) (found : r.grammars[x]? = some g) :
    ∃ l ∈ g.roots, ∃ ρ', Gives A (r.case A x g l) ρ' vs := by
  have has := h.valid.has x g found
  generalize value : ρ.at x = v at has
  cases has with | @node _ l cs root arity children
  refine ⟨l, root, ρ ++ cs, h.valid.append ⟨by simpa, fun i g' there => ?_⟩, ?_⟩
  · obtain ⟨lt, rfl⟩ := List.getElem?_eq_some_iff.1 there
    have lt : i < cs.length := by simpa [arity] using lt
    simpa [Values.at, lt] using (children i cs[i] (by simp)).trim
  · have old := of_freshVariables [] ρ cs
    have new := of_freshVariables ρ cs []
    have same : ρ.set x (ρ.at x) = ρ := by
      have lt : x < ρ.length := h.valid.length ▸ (List.getElem?_eq_some_iff.1 found).1
      simp [Values.at, lt]
    simp only [Values.of, List.nil_append, List.append_nil, List.length_nil] at old new
    simp only [← h.values, case, Values.of, List.map_map, Function.comp_def, eval_instance,
      List.map_set, Tree.eval, ← h.valid.length, ← arity, old, new, ← value, same]

/-- Pairs each step of a decision tree with the instances that come to it. -/
def leaves (A : Alphabet) : List Case → List Refinement → Check (List (Refinement × Step))
  | [], [] => pure []
  | [], _ => throw "a case is missing"
  | _, [] => throw "a case is left over"
  | .step step :: cases, r :: rs => ((r, step) :: ·) <$> leaves A cases rs
  | .split x :: cases, r :: rs =>
    match r.grammars[x]? with
    | some g => leaves A cases (g.roots.map (r.case A x g) ++ rs)
    | none => throw "a split has no such variable"

theorem leaves_cover {A cases rs found r ρ vs} (h : leaves A cases rs = .ok found) (mem : r ∈ rs)
    (gives : Refinement.Gives A r ρ vs) : ∃ leaf ∈ found, ∃ ρ', Refinement.Gives A leaf.1 ρ' vs := by
  fun_induction leaves A cases rs generalizing found r ρ with
  | case1 => cases mem
  | case4 _ _ _ _ ih =>
    obtain ⟨_, others, rfl⟩ := of_map_ok h
    rcases List.mem_cons.1 mem with rfl | mem
    · exact ⟨_, List.mem_cons_self, ρ, gives⟩
    · have ⟨leaf, mem, rest⟩ := ih others mem gives
      exact ⟨leaf, List.mem_cons_of_mem _ mem, rest⟩
  | case5 _ _ _ _ _ there ih =>
    rcases List.mem_cons.1 mem with rfl | mem
    · have ⟨l, root, _, gives⟩ := gives.split there
      exact ih h (List.mem_append_left _ (List.mem_map_of_mem root)) gives
    · exact ih h (List.mem_append_right _ mem) gives
  | _ => cases h

/-! ## Edges -/

/-- A step that has been checked. -/
structure Edge extends Refinement, Step where
  source : Nat
  policy : Policy
  stages : List Stage

def Edge.ticks (A : Alphabet) (e : Edge) (ρ : Values) : List Tick :=
  e.stages.map (·.tick fun x => (ρ.at x).map A.kind)

/-- The work takes the edge, where the edge's variables have the values ρ. It makes some progress. -/
def Edge.Leads (e : Edge) (ρ : Values) (w : Work) : Prop :=
  ∃ w', Passes e.policy.step w (e.ticks G.toAlphabet ρ) w' ∧ e.ticks G.toAlphabet ρ ≠ [] ∧
    At G e.target (Values.of e.images ρ) w'

/-- The state that a step claims to reach. -/
def claimed (grammars : List Grammar) (images : List (Tree Nat)) : (target : Option Nat) →
    Check {state : Tree Kind // ∀ ρ w, Valid G.toAlphabet grammars ρ →
      IsWork (state.eval fun x => (ρ.at x).map G.kind) w → At G target (Values.of images ρ) w}
  | none => pure ⟨.node .done [], fun _ _ _ is => by rw [Tree.eval] at is; cases is; rfl⟩
  | some n =>
    match found : G.nodes[n]? with
    | none => throw "a step's target does not exist"
    | some node => do
      let ⟨count⟩ ← require (images.length = node.grammars.length) "a step lacks an image, or has more"
      let ⟨inside⟩ ← require
        (∀ x (h : x < node.grammars.length),
          (treeAt images x).liesIn G.toAlphabet grammars node.grammars[x])
        "an image does not lie in the grammar of its variable"
      return ⟨(node.pattern.substitute (treeAt images)).map G.kind, fun ρ w valid is => by
        refine ⟨node, found, ⟨by simpa [Values.of], fun x g there => ?_⟩, ?_⟩
        · obtain ⟨lt, rfl⟩ := List.getElem?_eq_some_iff.1 there
          exact eval_treeAt .. ▸ Tree.has_of_liesIn valid (inside x lt)
        · rwa [Tree.eval_map, eval_instance] at is⟩

/-- The edge is taken by all instances of the node that the refinement has. -/
structure Edge.Serves (policies : List Policy) (n : Nat) (node : Node) (r : Refinement)
    (e : Edge) : Prop where
  source : e.source = n
  refinement : e.toRefinement = r
  policy : e.policy ∈ policies
  leads : ∀ ρ vs w, r.Gives G.toAlphabet ρ vs → IsWork ((node.pattern.eval vs.at).map G.kind) w →
    e.Leads G ρ w

def edge (policies : List Policy) (n : Nat) (node : Node) (r : Refinement) (step : Step)
    (policy : Policy) (allowed : policy ∈ policies) :
    Check {e : Edge // e.Serves G policies n node r} :=
  match ran : moves policy step.moves ((node.pattern.substitute (treeAt r.values)).map G.kind) with
  | .error fault => throw fault
  | .ok m => do
    let ⟨progress⟩ ← require (m.stages.isEmpty = false) "a step must make a move"
    let ⟨state, arrives⟩ ← claimed G r.grammars step.images step.target
    let ⟨same⟩ ← require (m.next.same state) "a step does not lead to the state that it claims"
    return ⟨⟨r, step, n, policy, m.stages⟩, rfl, rfl, allowed, fun ρ vs w gives is => by
      have ⟨w', passes, next⟩ := moves_sound (ρ := fun x => (ρ.at x).map G.kind) (w := w) ran
        (by rwa [Tree.eval_map, eval_instance, gives.values])
      exact ⟨w', passes, by simpa [Edge.ticks] using progress,
        arrives ρ w' gives.valid (Tree.eq_of_same same ▸ next)⟩⟩

/-- The work takes one of the edges from the node n, whose variables have the values vs. -/
def Takes (policies : List Policy) (edges : List Edge) (n : Nat) (vs : Values) (w : Work) : Prop :=
  ∃ e ∈ edges, e.source = n ∧ e.policy ∈ policies ∧ ∃ ρ, e.Gives G.toAlphabet ρ vs ∧ e.Leads G ρ w

/-- The edges of one node. Each step may have any of the policies. -/
def nodeEdges (policies : List Policy) (n : Nat) (node : Node) :
    Check {edges // ∀ vs w, Valid G.toAlphabet node.grammars vs →
      IsWork ((node.pattern.eval vs.at).map G.kind) w → Takes G policies edges n vs w} :=
  let all : Refinement := ⟨freshVariables 0 node.grammars.length, node.grammars, node.grammars⟩
  match split : leaves G.toAlphabet node.cases [all] with
  | .error fault => throw fault
  | .ok found => do
    _ ← require (∀ x ∈ node.pattern.variables, x < node.grammars.length) "a variable has no grammar"
    let ⟨edges, serve⟩ ← Checker.gather found fun leaf =>
      policies.attach.foldl (init := throw "there is no policy") fun result policy =>
        result.tryCatch fun _ => edge G policies n node leaf.1 leaf.2 policy.1 policy.2
    return ⟨edges, fun vs w valid is => by
      have ⟨leaf, mem, ρ, gives⟩ := leaves_cover (ρ := vs) (vs := vs) split List.mem_cons_self
        ⟨valid, by simpa [all, valid.length] using of_variables vs⟩
      have ⟨e, mem, serves⟩ := serve leaf mem
      exact ⟨e, mem, serves.source, serves.policy, ρ, serves.refinement ▸ gives,
        serves.leads ρ vs w gives is⟩⟩

/-- Every instance of every node takes one of the edges. -/
def Covers (policies : List Policy) (edges : List Edge) : Prop :=
  ∀ n vs w, At G (some n) vs w → Takes G policies edges n vs w

/-- The edges of all nodes, in order. -/
def coverage (policies : List Policy) : Check {edges // Covers G policies edges} := do
  let ⟨lists, all⟩ ← Checker.gather (List.finRange G.nodes.size) fun n =>
    within s!"nodes[{n.val}]" (nodeEdges G policies n G.nodes[n.val])
  return ⟨lists.flatten, fun n vs w ⟨node, found, valid, is⟩ => by
    obtain ⟨lt, rfl⟩ := Array.getElem?_eq_some_iff.1 found
    have ⟨edges, listed, takes⟩ := all ⟨n, lt⟩ (List.mem_finRange _)
    have ⟨e, mem, rest⟩ := takes vs w valid is
    exact ⟨e, List.mem_flatten_of_mem listed mem, rest⟩⟩

end Lam.Graph
