import Lam.Graph.Machine

/-! # A move on trees is a part of the run of every real state that they stand for -/

namespace Lam.Graph

variable {policy : Policy} {ρ : Nat → Value Kind} {m : Move}

/-- The real work w makes the move, where the variables have the values ρ. -/
def Move.Holds (policy : Policy) (ρ : Nat → Value Kind) (w : Work) (m : Move) : Prop :=
  ∃ w', Passes policy.step w (m.stages.map (·.tick ρ)) w' ∧ IsWork (m.next.eval ρ) w'

theorem Move.Holds.after {w w' stage} (step : policy.step w = some (Stage.tick ρ stage, w'))
    (h : m.Holds policy ρ w') : (m.after stage).Holds policy ρ w :=
  have ⟨_, passes, next⟩ := h
  ⟨_, .cons step passes, next⟩

theorem Move.Holds.one {w w' stage next} (step : policy.step w = some (Stage.tick ρ stage, w'))
    (h : IsWork (Tree.eval ρ next) w') : Move.Holds policy ρ w ⟨[stage], next⟩ :=
  ⟨_, .cons step .nil, h⟩

theorem of_map_ok {ε α β} {f : α → β} {result : Except ε α} {b} (h : f <$> result = .ok b) :
    ∃ a, result = .ok a ∧ b = f a := by
  cases result <;> cases h; exact ⟨_, rfl, rfl⟩

/-- The trees stand for the closures of an environment, whose domain is the free indices of t. -/
structure Binds (ρ : Nat → Value Kind) (env : Nat → Tree Kind) (t : Term) (e : Env) : Prop where
  covers : e.Covers t
  values : ∀ x c, e.find x = some c → IsClosure ((env x).eval ρ) c

namespace Binds
variable {env : Nat → Tree Kind} {t u : Term} {e : Env}

theorem restrict (h : Binds ρ env t e) (sub : ∀ x, u.free x → t.free x) :
    Binds ρ env u (e.restrict u.free) :=
  ⟨h.covers.restrict sub, fun x c found => h.values x c (by simp_all)⟩

theorem find (h : Binds ρ env t e) {x} (free : t.free x) :
    ∃ c, e.find x = some c ∧ IsClosure ((env x).eval ρ) c :=
  have ⟨c, found⟩ := Option.isSome_iff_exists.1 ((h.covers x).trans free)
  ⟨c, found, h.values x c found⟩

/-- β_w or β_¬w -/
theorem beta {k a c} (h : Binds ρ env (.lam k t) e) (argument : IsClosure (Tree.eval ρ a) c) (π) :
    ∃ r e', State.step ⟨.lam k t, e, c :: π⟩ = some (r, ⟨t, e', π⟩) ∧ Binds ρ (push a env) t e' := by
  refine ⟨if t.free 0 then .betaNW else .betaW, (if t.free 0 then some c else none) :: e,
    by simp only [State.step]; split <;> rfl, h.covers.cons (by split <;> simp [*]), ?_⟩
  rintro (_ | x) c' found
  · obtain ⟨_, rfl⟩ : t.free 0 ∧ c = c' := by simpa using found
    exact argument
  · exact h.values x c' found

/-- sea_v or sea_nv -/
theorem search {k holes} {code : Code} (h : Binds ρ env (.app k t u) e)
    (fills : Fills code.template (holes.map (Tree.eval ρ)) u) (π) :
    ∃ r c, State.step ⟨.app k t u, e, π⟩ = some (r, ⟨t, e.restrict t.free, c :: π⟩) ∧
      IsClosure ((code.close env holes).eval ρ) c := by
  by_cases shape : code.template.isVar
  · obtain ⟨x, rfl⟩ : ∃ x, code = .var x := by cases code <;> simp_all [Growth.Template.isVar]
    generalize holes.map (Tree.eval ρ) = vs at fills
    cases fills
    have ⟨c, found, value⟩ := h.find (x := x) (by simp [Term.free])
    exact ⟨.seaV, c, by simp [State.step, found], value⟩
  · have notVar := fills.notVar (by simpa using shape)
    have inner := h.restrict (u := u) (by simp +contextual [Term.free])
    refine ⟨.seaNV, ⟨u, e.restrict u.free⟩,
      by cases u <;> first | rfl | exact absurd rfl (notVar _ _), ?_⟩
    rw [Code.close.eq_2 _ _ _ (by rintro _ rfl; exact shape rfl)]
    simpa [Code.entries, Function.comp_def] using IsClosure.closure fills inner.covers inner.values

/-- The parts of a stage add up to the size of the real state. -/
theorem tick {code : Code} {vs stack π aside later} (h : Binds ρ env t e)
    (fills : Fills code.template vs t) (hπ : IsStack (Tree.eval ρ stack) π)
    (hlater : IsList IsStack (Tree.eval ρ aside) later) (n) :
    Stage.tick ρ ⟨stack :: aside :: code.entries env, n⟩ =
      ⟨(State.size ⟨t, e, π⟩).total + (later.map fun π => (π.map (·.size.total)).sum).sum, n⟩ := by
  have entries := fills.env_size h.covers fun x c found => (h.values x c found).pointers
  have stackSize {v π} (h : IsStack v π) : v.pointers = (π.map (·.size.total)).sum :=
    h.pointers (size := (·.size.total)) IsClosure.pointers
  simp only [Stage.tick, Code.entries, List.map_cons, List.sum_cons, List.map_map, Function.comp_def,
    entries, stackSize hπ, IsList.pointers (element := IsStack)
      (size := fun π => (π.map (·.size.total)).sum) stackSize hlater, State.size_total, Env.size_total]
  congr 1; omega

end Binds

theorem spine_sound {aside later} (hlater : IsList IsStack (Tree.eval ρ aside) later) {code : Code}
    {env holes stack t e π} (h : spine policy aside code env holes stack = .ok m)
    (fills : Fills code.template (holes.map (Tree.eval ρ)) t) (binds : Binds ρ env t e)
    (hπ : IsStack (Tree.eval ρ stack) π) : m.Holds policy ρ (.run ⟨t, e, π⟩ later) := by
  have transition {code : Code} {env vs stack t e π r s'} (binds : Binds ρ env t e)
      (fills : Fills code.template vs t) (hπ : IsStack (Tree.eval ρ stack) π)
      (step : State.step ⟨t, e, π⟩ = some (r, s')) : policy.step (.run ⟨t, e, π⟩ later) =
        some (Stage.tick ρ ⟨stack :: aside :: code.entries env, 1⟩, .run s' later) := by
    simp [Work.step, step, binds.tick fills hπ hlater]
  induction code generalizing env holes stack t e π m with
  | hole => cases h
  | var x =>
    cases h
    generalize holes.map (Tree.eval ρ) = vs at fills
    cases fills
    have ⟨c, found, value⟩ := binds.find (x := x) (by simp [Term.free])
    exact .one
      (transition (r := .sub) (s' := ⟨c.term, c.env, π⟩) binds .var hπ (by simp [State.step, found]))
      (by simpa using .run value hπ hlater)
  | app i f a ih _ =>
    obtain ⟨rest, ran, rfl⟩ := of_map_ok h
    have whole := fills
    generalize split : holes.map (Tree.eval ρ) = vs at fills
    cases fills with | @app _ _ _ _ _ t u left right
    have ⟨_, c, step, argument⟩ :=
      binds.search (code := a) (holes := holes.drop f.template.holes.length)
        (by simpa [split, ← left.length] using right) π
    exact .after (transition binds whole hπ step) <| ih ran (by simpa [split, ← left.length] using left)
      (binds.restrict (by simp +contextual [Term.free])) (by simpa using .cell argument hπ)
  | lam i body ih =>
    have whole := fills
    cases fills with | @lam k _ _ t inner
    simp only [spine] at h
    split at h
    · obtain ⟨rest, ran, rfl⟩ := of_map_ok h
      have shape := hπ
      simp only [Tree.eval, List.map] at shape
      cases shape with | @cell _ c _ π argument below
      have ⟨_, _, step, binds'⟩ := binds.beta argument π
      exact .after (transition binds whole hπ step) (ih ran inner binds' below)
    · obtain rfl : π = [] := by simp only [Tree.eval, List.map] at hπ; cases hπ; rfl
      split at h
      · cases h
        exact .one (w' := .done) (by simp [Work.step, State.step, binds.tick whole hπ hlater, *])
          (by simpa using .done)
      · obtain ⟨rest, ran, rfl⟩ := of_map_ok h
        have fresh : IsClosure (Tree.eval ρ (.node .name [])) .name := by simpa using .name
        have ⟨_, _, step, binds'⟩ := binds.beta fresh []
        refine .after ?_ (.after (transition binds whole ?_ step) (ih ran inner binds' hπ))
        · simp [Work.step, State.step, Stage.tick, bne_iff_ne.2 ‹¬policy = .weak›]
        · simpa using .cell .name .empty
    · cases h

theorem enter_sound {code children stack aside c π later}
    (h : enter policy code children stack aside = .ok m)
    (closure : IsClosure (.node (.closure code) (children.map (Tree.eval ρ))) c)
    (hπ : IsStack (Tree.eval ρ stack) π) (hlater : IsList IsStack (Tree.eval ρ aside) later) :
    m.Holds policy ρ (.run ⟨c.term, c.env, π⟩ later) := by
  generalize split : children.map (Tree.eval ρ) = vs at closure
  cases closure with | @closure _ env holes t e fills covers values
  have binds : Binds ρ
      (fun x => children.getD (code.template.freeIndices.idxOf x) (.node .done [])) t e := by
    refine ⟨covers, fun x c found => ?_⟩
    have free : x ∈ code.template.freeIndices := by simp [← fills.free, ← covers x, found]
    have lt := List.idxOf_lt_length_of_mem free
    obtain ⟨child, there, same⟩ : ∃ child, children[code.template.freeIndices.idxOf x]? = some child ∧
        child.eval ρ = env x := by
      simpa [List.getElem?_append_left, lt] using congrArg (·[code.template.freeIndices.idxOf x]?) split
    simpa [there, same] using values x c found
  have fills : Fills code.template
      ((children.drop code.template.freeIndices.length).map (Tree.eval ρ)) t := by
    simpa [split] using fills
  simp only [enter] at h
  split at h
  · rename_i input
    rw [input] at fills
    simp only [List.map, Tree.eval, Code.template] at fills
    cases fills with | hole production
    exact spine_sound hlater h production binds hπ
  · exact spine_sound hlater h fills binds hπ

theorem takeUp_sound {arguments aside π later} (h : takeUp policy arguments aside = .ok m)
    (hπ : IsStack (Tree.eval ρ arguments) π) (hlater : IsList IsStack (Tree.eval ρ aside) later) :
    m.Holds policy ρ (.arguments π later) := by
  unfold takeUp at h
  split at h <;> cases h <;> simp only [Tree.eval, List.map] at hπ hlater
  · cases hπ; cases hlater
    exact .one (w' := .done) (by cases policy <;> rfl) (by simpa using .done)
  · cases hπ; cases hlater with | cell first rest
    exact .one (by cases policy <;> rfl) (by simpa using .arguments first rest)
  · cases hπ with | cell _ rest
    exact .one rfl (by simpa using .arguments rest hlater)
  · cases hπ with | cell first
    exact .one rfl (by simpa using .run first .empty hlater)
  · cases hπ with | cell first rest
    cases rest
    exact .one rfl (by simpa using .run first .empty hlater)
  · cases hπ with | @cell _ _ _ π first rest
    obtain _ | _ := π
    · generalize List.map (Tree.eval ρ) _ = vs at rest; cases rest
    · exact .one rfl (by simpa using .run first .empty (.cell rest hlater))

theorem move_sound {state w} (h : move policy state = .ok m) (is : IsWork (Tree.eval ρ state) w) :
    m.Holds policy ρ w := by
  unfold move at h
  split at h <;> try simp only [Tree.eval, List.map] at is
  · cases is with | run closure hπ hlater
    exact enter_sound h closure hπ hlater
  · cases is with | @run _ _ _ π _ later closure hπ hlater
    cases closure
    split at h <;> cases h
    refine .one (w' := .arguments π later) ?_ (by simpa using .arguments hπ hlater)
    simp [Work.step, State.step, Closure.name, Stage.tick, bne_iff_ne.2 ‹¬policy = .weak›]
  · cases is with | arguments hπ hlater
    exact takeUp_sound h hπ hlater
  · cases h

theorem moves_sound {n state w} (h : moves policy n state = .ok m) (is : IsWork (Tree.eval ρ state) w) :
    m.Holds policy ρ w := by
  induction n generalizing state w m with
  | zero => cases h; exact ⟨w, .nil, is⟩
  | succ n ih =>
    unfold moves at h
    split at h
    · cases h
    cases found : move policy state <;> rw [found] at h
    · cases h
    obtain ⟨rest, ran, rfl⟩ := of_map_ok h
    have ⟨_, first, is'⟩ := move_sound found is
    have ⟨_, second, is''⟩ := ih ran is'
    exact ⟨_, by simpa using first.append second, is''⟩

end Lam.Graph
