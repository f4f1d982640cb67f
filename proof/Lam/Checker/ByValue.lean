import Lam.Checker.Meaning
import Lam.Checker.Normalize

/-!
# The rules of call by value, as tests

Each function tests a claim against premises that hold, works out the weights, and proves the claim by
the rule of the same name in `Lam.ByValue.Typed`.
-/

namespace Lam.Checker.ByValue

open Cost

def Holds (table : Array TermEntry) (T : Types) (s : Claim) (w : Cost) : Prop :=
  match s.type with
  | .element _ => False
  | .multi M =>
    Lam.ByValue.Typed (T.byValue.context s.context) s.below (termAt table s.term) (T.byValue.multi M) w

variable {table : Array TermEntry} (terms : Terms table) (T : Types) (Γ : Sparse) (d t : Nat)

local notation "⟦" Γ " ⊢[" d "] " t " : " M "⟧" => Lam.ByValue.Typed
  (Reading.context (Types.byValue T) Γ) d (termAt table t) (Reading.multi (Types.byValue T) M)

/-- The premise types t. -/
def subject (p : Proved (Holds table T)) : Check {M // ⟦p.context ⊢[p.below] t : M⟧ p.cost} := do
  let ⟨same⟩ ← terms.same p.term t "a premise types another term"
  match type : p.type with
  | .multi M => return ⟨M, by simpa only [Holds, type, same] using p.holds⟩
  | .element _ => throw "a premise's type is no multiset"

def var (M : Indexed) : Check {w // ⟦Γ ⊢[d] t : M⟧ w} := do
  let ⟨x, term⟩ ← terms.asVar t
  let ⟨context⟩ ← require (Γ = [(x, M)]) "the context is wrong"
  let size := d + M.index.total
  return ⟨{ space := size, time := 2 * size - 1 } + one .sub, by
    obtain ⟨_, term⟩ := term
    rw [term, context]
    exact .var (M := T.byValue.multi M)⟩

/-- A premise of V-lam, seen from outside the binder. -/
structure Use (table : Array TermEntry) (T : Types) (t : Nat) where
  context : Sparse
  arrow : Nat
  cost : Cost
  holds :
    Lam.ByValue.Call (T.byValue.context context) (termAt table t) (T.byValue.element arrow) cost

def call (p : Proved (Holds table T)) (arrow : Nat) : Check (Use table T t) := do
  let ⟨body, term⟩ ← terms.asLam t
  let ⟨N, premise⟩ ← subject terms T body p
  let some (.call M _ _) := T.nodes[arrow]? | throw "an element is no arrow"
  let ⟨node⟩ ← require (T.nodes[arrow]? = some (.call M p.below N)) "an arrow is wrong"
  if used : p.context.first 0 = some M then
    return ⟨p.context.after 0, arrow, p.cost + one .betaNW, by
      obtain ⟨_, term⟩ := term
      rw [term, Types.call_eq node, ← Reading.tail]
      exact .used premise (by simp [Reading.find_zero, used])⟩
  else
    let ⟨h⟩ ← require (p.context.first 0 = none ∧ M.bag = .empty) "an arrow's source is wrong"
    return ⟨p.context.after 0, arrow, p.cost + one .betaW, by
      obtain ⟨_, term⟩ := term
      rw [term, Types.call_eq node, ← Reading.tail]
      exact .unused premise (by simp [Reading.find_zero, h]) (by simp [h, Reading.empty])⟩

/-- V-lam with no premises. -/
def lamNone (M : Indexed) : Check {w // ⟦Γ ⊢[d] t : M⟧ w} := do
  let ⟨_, term⟩ ← terms.asLam t
  let ⟨dry⟩ ← require (terms.isDry Γ t) "Γ is not dry, or dom Γ is not the term's free variables"
  let ⟨empty⟩ ← require (M.bag = .empty) "the type is not empty"
  let ⟨index⟩ ← require (M.index.total = 1 + Γ.size.total) "the index is not the closure's size"
  return ⟨{ space := d + Γ.size.total, time := d + Γ.size.total }, by
    obtain ⟨_, term⟩ := term
    have := Lam.ByValue.Typed.lamNone (d := d) (M := T.byValue.multi M) (term ▸ T.byValue.dry dry)
      (by simp [empty, Reading.empty]) (by simpa [Reading.size] using index)
    rwa [Reading.size, ← term] at this⟩

def lam (M : Indexed) (uses : List (Use table T t)) : Check {w // ⟦Γ ⊢[d] t : M⟧ w} := do
  let ⟨_, term⟩ ← terms.asLam t
  let ⟨ne⟩ ← require (!uses.isEmpty) "there is no premise"
  let ⟨sum⟩ ← require (Sparse.sums T.nodes (uses.map (·.context)) Γ) "the context is not the sum"
  let ⟨type⟩ ← require (isSum T.nodes (uses.map (.copies ·.arrow 1)) M.bag) "the type is wrong"
  let ⟨index⟩ ← require (M.index.total = 1 + Γ.size.total) "the index is not the closure's size"
  return ⟨{ space := d + Γ.size.total, time := d + Γ.size.total } + total (uses.map (·.cost)), by
    obtain ⟨_, term⟩ := term
    have := Lam.ByValue.Typed.lam (d := d) (M := T.byValue.multi M)
      (uses.map fun p => ⟨T.byValue.context p.context, T.byValue.element p.arrow, p.cost⟩)
      (by simpa using ne) (List.forall_mem_map.2 fun p _ => term ▸ p.holds)
      (by simpa [Function.comp_def] using T.byValue.sums (κ := Nat) sum)
      (by simpa [Function.comp_def] using T.byValue.isSum_elements type)
      (by simpa [Reading.size] using index)
    simpa [term, total_eq, Function.comp_def, Reading.size] using this⟩

def app (N : Indexed) (p q : Proved (Holds table T)) : Check {w // ⟦Γ ⊢[d] t : N⟧ w} := do
  let ⟨(f, u), term⟩ ← terms.asApp t
  let ⟨F, function⟩ ← subject terms T f p
  let ⟨M, argument⟩ ← subject terms T u q
  let fault := "the function's type is not the one arrow from the argument's type to the result's"
  let .copies arrow _ := F.bag | throw fault
  let ⟨type⟩ ← require (F.bag = .copies arrow 1 ∧ T.nodes[arrow]? = some (.call M d N)) fault
  let ⟨below⟩ ← require (p.below = d + M.index.total ∧ q.below = d + 1 + p.context.size.total)
    "a premise has the wrong size below it"
  let ⟨sum⟩ ← require (Sparse.sums T.nodes [p.context, q.context] Γ) "the context is not the sum"
  return ⟨p.cost + q.cost + { time := d + Γ.size.total } + one .sea + one .ret, by
    obtain ⟨c, term⟩ := term
    have := Lam.ByValue.Typed.app (c := c) (d := d) (M := T.byValue.multi M) (N := T.byValue.multi N)
      (below.1 ▸ function) (by simp [type.1, Reading.copies, Types.call_eq type.2])
      (by simpa [below.2, Reading.size] using argument) (T.byValue.sums sum)
    simpa [term, Reading.size] using this⟩

/-- `calls` finds the arrow of each premise of a V-lam. -/
def step (calls : List Claim → Check (List Nat)) (rule : Rule) (s : Claim)
    (premises : List (Proved (Holds table T))) : Check {w // Holds table T s w} :=
  match rule, s, premises with
  | .vVar, ⟨Γ, t, .multi M, d⟩, [] => var terms T Γ d t M
  | .vLam, ⟨Γ, t, .multi M, d⟩, [] => lamNone terms T Γ d t M
  | .vLam, ⟨Γ, t, .multi M, d⟩, ps => do
    let arrows ← calls (ps.map (·.toClaim))
    lam terms T Γ d t M (← (ps.zip arrows).mapM fun (p, arrow) => call terms T t p arrow)
  | .vApp, ⟨Γ, t, .multi N, d⟩, [p, q] => app terms T Γ d t N p q
  | _, _, _ => throw "the rule does not suit this system, kind of type or number of premises"

end Lam.Checker.ByValue
