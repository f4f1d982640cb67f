import Lam.Statement

/-! # The arithmetic of sizes and costs -/

namespace Lam

attribute [ext] Size Cost

namespace Size
variable (a b : Size)

@[simp] theorem zero_program : (0 : Size).program = 0 := rfl
@[simp] theorem zero_input : (0 : Size).input = 0 := rfl
@[simp] theorem add_program : (a + b).program = a.program + b.program := rfl
@[simp] theorem add_input : (a + b).input = a.input + b.input := rfl
@[simp] theorem max_program : (max a b).program = max a.program b.program := rfl
@[simp] theorem max_input : (max a b).input = max a.input b.input := rfl
@[simp] theorem zero_add : 0 + a = a := by ext <;> simp
@[simp] theorem add_zero : a + 0 = a := by ext <;> simp
@[simp] theorem zero_total : (0 : Size).total = 0 := rfl
@[simp] theorem add_total : (a + b).total = a.total + b.total := by simp [total]; omega

instance : Std.Associative (α := Size) (· + ·) := ⟨fun _ _ _ => by ext <;> simp <;> omega⟩
instance : Std.Commutative (α := Size) (· + ·) := ⟨fun _ _ => by ext <;> simp <;> omega⟩

/-- No more pointers of either colour. -/
def Within (a b : Size) : Prop := a.program ≤ b.program ∧ a.input ≤ b.input

end Size

@[simp] theorem Term.pointer_total (t : Term) : t.pointer.total = 1 := by
  unfold pointer; split <;> rfl

theorem Closure.size_eq (c : Closure) : c.size = c.term.pointer + Env.size c.env := by
  cases c; simp [Closure.size]

theorem Closure.size_total (c : Closure) : c.size.total = 1 + (Env.size c.env).total := by
  simp [size_eq]

namespace Cost
variable (w v : Cost)

@[simp] theorem zero_space : (0 : Cost).space = 0 := rfl
@[simp] theorem zero_split : (0 : Cost).split = 0 := rfl
@[simp] theorem zero_time : (0 : Cost).time = 0 := rfl
@[simp] theorem zero_transitions : (0 : Cost).transitions = 0 := rfl
@[simp] theorem zero_counts (r) : (0 : Cost).counts r = 0 := rfl
@[simp] theorem add_space : (w + v).space = max w.space v.space := rfl
@[simp] theorem add_split : (w + v).split = max w.split v.split := rfl
@[simp] theorem add_time : (w + v).time = w.time + v.time := rfl
@[simp] theorem add_transitions : (w + v).transitions = w.transitions + v.transitions := rfl
@[simp] theorem add_counts (r) : (w + v).counts r = w.counts r + v.counts r := rfl
@[simp] theorem one_transitions (r) : (one r).transitions = 1 := rfl
@[simp] theorem zero_add : 0 + w = w := by ext <;> simp
@[simp] theorem add_zero : w + 0 = w := by ext <;> simp

theorem add_assoc (u : Cost) : w + v + u = w + (v + u) := by ext <;> simp <;> omega

instance : Std.Associative (α := Cost) (· + ·) := ⟨add_assoc⟩
instance : Std.Commutative (α := Cost) (· + ·) := ⟨fun _ _ => by ext <;> simp <;> omega⟩

end Cost

/-- A machine's transitions are a function, so it has at most one complete run from a state. -/
theorem Run.unique {σ step final} (stuck : ∀ s : σ, final s → step s = none) {s ρ rs ρ' rs'}
    (h : Run step final s ρ rs) (h' : Run step final s ρ' rs') : ρ = ρ' ∧ rs = rs' := by
  induction h generalizing ρ' rs' <;> cases h' <;> grind

end Lam
