import Lam.Graph.Coverage

/-!
# The first node

It must be the initial state of the program on all inputs. An input becomes a tree with one label for
each production that it uses, so its size can be read off its labels.
-/

namespace Lam.Graph

open Checker (Check require within)
open Growth

def Alphabet.size (A : Alphabet) (v : Value Nat) : Nat := (v.labels.map A.inputSize).sum

theorem Alphabet.size_node (A : Alphabet) (l cs) :
    A.size (.node l cs) = A.inputSize l + (cs.map A.size).sum := by
  simp only [size, Value.labels, List.map_cons, List.sum_cons, Nat.add_left_cancel_iff]
  induction cs <;> simp_all [size]

def Kind.production? : Kind → Option Template
  | .input code => some code.template
  | _ => none

section Family
variable (A : Alphabet) (F : Family) (labelOf : Production → Nat)

/-- All productions of the hole have its free indices, and may start a tree of g. -/
abbrev Admits (g : Grammar) (hole : String × Nat) : Prop :=
  ∀ P ∈ F.productions, P.hole = hole.1 → labelOf P ∈ g.roots ∧ P.body.freeIndices = List.range hole.2

/-- Each production has a label, below which g has arcs for all that can fill its holes. -/
abbrev Labels (g : Grammar) : Prop :=
  ∀ P ∈ F.productions, (A.kind (labelOf P)).production? = some P.body ∧ P.body.isVar = false ∧
    A.inputSize (labelOf P) = P.size ∧ A.arity (labelOf P) = P.body.holes.length ∧
    ∀ i (h : i < P.body.holes.length), Admits F labelOf (g.under (labelOf P) i) P.body.holes[i]

variable {A F labelOf}

/-- The inputs in a template's holes are trees. `places` has the roots that are allowed for each. -/
theorem trees_of_yields {g : Grammar} (labels : Labels A F labelOf g) {p t n} (h : F.Yields p t n)
    (places : Nat → List Nat)
    (admits : ∀ i hole, p.holes[i]? = some hole → Admits F labelOf ⟨places i, g.arcs⟩ hole) :
    ∃ vs : Values, Fills p (vs.map (·.map A.kind)) t ∧ (vs.map A.size).sum = n ∧
      ∀ i v, vs[i]? = some v → Grammar.Has A ⟨places i, g.arcs⟩ v := by
  induction h generalizing places with
  | var => exact ⟨[], .var, rfl, by simp⟩
  | lam _ ih =>
    have ⟨vs, fills, rest⟩ := ih places admits
    exact ⟨vs, .lam fills, rest⟩
  | @app _ p q _ _ _ _ _ _ ihp ihq =>
    have ⟨vs, left, m, hasLeft⟩ := ihp places fun i hole found =>
      admits i hole (by grind [Template.holes])
    have ⟨ws, right, n, hasRight⟩ := ihq (fun i => places (p.holes.length + i)) fun i hole found =>
      admits _ hole (by grind [Template.holes])
    have count : vs.length = p.holes.length := by simpa using left.length
    refine ⟨vs ++ ws, by simpa using .app left right, by simp [m, n], fun i v found => ?_⟩
    rw [List.getElem?_append] at found
    split at found
    · exact hasLeft i v found
    · simpa [show p.holes.length + (i - vs.length) = i by omega] using hasRight _ v found
  | @hole P scope _ _ mem _ ih =>
    have ⟨kind, notVar, size, arity, below⟩ := labels P mem
    have ⟨root, free⟩ := admits 0 (P.hole, scope) rfl P mem rfl
    have ⟨vs, fills, sum, has⟩ := ih (fun i => (g.under (labelOf P) i).roots) fun i hole found => by
      obtain ⟨lt, rfl⟩ := List.getElem?_eq_some_iff.1 found
      exact below i lt
    refine ⟨[.node (labelOf P) vs], ?_, by simp [A.size_node, size, sum], fun i v found => ?_⟩
    · simp only [List.map, Value.map]
      generalize A.kind (labelOf P) = k at kind
      cases k <;> simp only [Kind.production?, reduceCtorEq, Option.some.injEq] at kind
      refine .hole (kind ▸ fills) (kind ▸ notVar) (funext fun x => Bool.eq_iff_iff.2 ?_)
      rw [kind, ← Template.mem_freeIndices, free]
      simp [Template.free]
    · obtain ⟨rfl, rfl⟩ : i = 0 ∧ v = .node (labelOf P) vs := by grind
      exact .node root (by simpa [arity] using fills.length) has

end Family

def _root_.Lam.Term.template : Term → Template
  | .var _ x => .var x
  | .lam _ t => .lam t.template
  | .app _ t u => .app t.template u.template

theorem Fills.template : ∀ t : Term, Fills t.template [] t
  | .var .. => .var
  | .lam _ t => .lam (template t)
  | .app _ t u => .app (template t) (template u)

theorem Fills.closed {p vs t} (h : Fills p vs t) (none : p.freeIndices = []) : t.Closed := fun x => by
  simpa [h.free, none] using (p.mem_freeIndices (x := x)).symm

/-- The values are the inputs, one of each family. -/
inductive AreInputs (A : Alphabet) : List Family → Values → List Term → Prop
  | nil : AreInputs A [] [] []
  | cons {F Fs v vs t ts} : Fills (.hole F.start 0) [v.map A.kind] t → AreInputs A Fs vs ts →
    AreInputs A (F :: Fs) (v :: vs) (t :: ts)

/-- Tests that the grammars have all inputs of the families. The first is input number i. -/
def allInputs (A : Alphabet) (i : Nat) : (families : List Family) → (grammars : List Grammar) →
    Check (PLift (∀ inputs sizes, Inputs families inputs sizes →
      ∃ vs, Valid A grammars vs ∧ vs.map A.size = sizes ∧ AreInputs A families vs inputs))
  | [], [] => pure ⟨fun _ _ h => by cases h; exact ⟨[], ⟨rfl, by simp⟩, rfl, .nil⟩⟩
  | F :: Fs, g :: gs => do
    let labelOf P := A.labels.findIdx (·.production = some (i, P))
    let fault := "the grammar of an input lacks some of its family"
    let ⟨labels⟩ ← require (Labels A F labelOf g) fault
    let ⟨admits⟩ ← require (Admits F labelOf g (F.start, 0)) fault
    let ⟨others⟩ ← allInputs A (i + 1) Fs gs
    return ⟨fun _ _ h => by
      cases h with | cons yields rest
      have ⟨vs, valid, sizes, are⟩ := others _ _ rest
      have ⟨found, fills, size, has⟩ := trees_of_yields labels yields (fun _ => g.roots)
        fun i hole there => by
          obtain rfl : hole = (F.start, 0) := (by grind [Template.holes]); exact admits
      obtain ⟨v, rfl⟩ := List.length_eq_one_iff.1 (by simpa [Template.holes] using fills.length)
      refine ⟨v :: vs, ⟨by simp [valid.length], ?_⟩, by simp [← size, sizes], .cons fills are⟩
      rintro (_ | x) g' there
      · cases there; exact has 0 v rfl
      · exact valid.has x g' there⟩
  | _, _ => throw "it must have one variable for each input"

/-- `applied`, with a hole for each input. -/
def _root_.Lam.Growth.Subject.template (s : Subject) : Template :=
  let t := s.families.foldl (fun t F => .app t (.hole F.start 0)) s.program.template
  s.print.elim t (.app ·.template t)

theorem AreInputs.fills {A} {s : Subject} {vs inputs} (h : AreInputs A s.families vs inputs) :
    Fills s.template (vs.map (·.map A.kind)) (applied s.print s.program inputs) := by
  have spine {families p ws t} (h : AreInputs A families vs inputs) (head : Fills p ws t) :
      Fills (families.foldl (fun t F => .app t (.hole F.start 0)) p) (ws ++ vs.map (·.map A.kind))
        (inputs.foldl (.app .program) t) := by
    clear ‹AreInputs A s.families vs inputs›
    induction h generalizing p ws t with
    | nil => simpa
    | cons first _ ih => simpa using ih (.app (c := .program) head first)
  unfold Subject.template applied
  cases s.print with
  | none => exact spine h (.template _)
  | some print => exact .app (.template print) (spine h (.template _))

/-- Every run starts at the first node, whose variables are the inputs. -/
def Starts (G : Graph) (s : Subject) : Prop :=
  ∀ inputs sizes, Inputs s.families inputs sizes →
    ∃ vs : Values, vs.map G.size = sizes ∧ At G (some 0) vs (.start (applied s.print s.program inputs))

def start (G : Graph) (s : Subject) : Check (PLift (s.program.Closed ∧ Starts G s)) := do
  let ⟨program⟩ ← require (s.program.template.freeIndices = []) "the program must be closed"
  let ⟨_⟩ ← require (0 < G.nodes.size) "there is no node"
  let node := G.nodes[0]
  within "nodes[0]" do
    let fault := "it is not the initial state of the program on all of its inputs"
    let .node _ (.node (.closure code) _ :: _) := node.pattern.map G.kind | throw fault
    let ⟨term⟩ ← require (code.template = s.template) fault
    let ⟨closed⟩ ← require (code.template.freeIndices = []) fault
    let ⟨shape⟩ ← require ((node.pattern.map G.kind).same <| .node .run
      [.node (.closure code) (freshVariables 0 node.grammars.length),
       .node .empty [], .node .empty []]) fault
    let ⟨all⟩ ← allInputs G.toAlphabet 0 s.families node.grammars
    return ⟨(Fills.template _).closed program, fun inputs sizes given => by
      have ⟨vs, valid, sizes, are⟩ := all inputs sizes given
      have fills := term ▸ are.fills
      have closure := IsClosure.closure (env := fun _ => .node .done []) (e := []) fills
        (fun x => (fills.closed closed x).symm) (by simp)
      have children : (freshVariables 0 node.grammars.length).map
          (Tree.eval fun x => (vs.at x).map G.kind) = vs.map (·.map G.kind) := by
        simpa [Values.of, freshVariables, valid.length, Function.comp_def] using
          congrArg (List.map (·.map G.kind)) (of_variables vs)
      refine ⟨vs, sizes, node, by simp [node], valid, ?_⟩
      rw [← Tree.eval_map, Tree.eq_of_same shape]
      simpa [children, closed, Work.start] using IsWork.run closure .empty .empty⟩

end Lam.Graph
