package lam.types;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import lam.term.FreeIndices;
import lam.term.Size;
import lam.term.Term;
import lam.types.Type.Multi;
import org.jspecify.annotations.Nullable;

/** The paper's Γ: a multiset for each of some variables, which are de Bruijn indices. */
public final class TypeContext {
  public static final TypeContext EMPTY = new TypeContext(new int[0], new Multi[0]);

  private final int[] variables;
  private final Multi[] types;

  /** The variables must ascend. The arrays become the context's own. */
  public TypeContext(int[] variables, Multi[] types) {
    this.variables = variables;
    this.types = types;
  }

  public static TypeContext of(int variable, Multi type) {
    return new TypeContext(new int[] {variable}, new Multi[] {type});
  }

  public int length() {
    return variables.length;
  }

  public int variable(int position) {
    return variables[position];
  }

  public Multi type(int position) {
    return types[position];
  }

  /** Γ(x), or null outside the domain. */
  public @Nullable Multi lookup(int variable) {
    int position = Arrays.binarySearch(variables, variable);
    return position < 0 ? null : types[position];
  }

  /** dom Γ. The caller must not change the array. */
  public int[] domain() {
    return variables;
  }

  /** dom Γ, as the term's own array of free indices if the two are equal, which saves memory. */
  int[] domainSharedWith(@Nullable Term term) {
    return term == null ? variables : FreeIndices.shared(term, variables);
  }

  /** The caller must not change the array. */
  public Multi[] types() {
    return types;
  }

  /** |Γ|: the sum of the indices. */
  public Size size() {
    Size size = Size.ZERO;
    for (Multi type : types) {
      size = size.plus(type.index());
    }
    return size;
  }

  /** Γ, from Γ, x:M, as seen from outside the binder of x. */
  TypeContext outsideBinder() {
    int from = lookup(0) == null ? 0 : 1;
    int[] outside = new int[length() - from];
    for (int i = 0; i < outside.length; i++) {
      outside[i] = variables[i + from] - 1;
    }
    return outside.length == 0
        ? EMPTY
        : new TypeContext(outside, from == 0 ? types : Arrays.copyOfRange(types, 1, length()));
  }

  /** ⊎Γᵢ, which is defined only if the contexts are summable. */
  static TypeContext sum(List<TypeContext> contexts, Effort effort) {
    int[] domain = EMPTY.variables;
    TypeContext only = EMPTY;
    for (TypeContext gamma : contexts) {
      if (gamma.length() > 0) {
        only = domain.length == 0 ? gamma : EMPTY;
        domain = FreeIndices.merge(domain, gamma.variables);
        effort.spend(domain.length);
      }
    }
    if (only.variables == domain) {
      return only;
    }
    effort.spend((long) domain.length * contexts.size());
    var types = new Multi[domain.length];
    for (int i = 0; i < types.length; i++) {
      types[i] = sumAt(domain[i], contexts);
    }
    return new TypeContext(domain, types);
  }

  private static Multi sumAt(int variable, List<TypeContext> contexts) {
    Multi first = null;
    var parts = new ArrayList<Multi>(2);
    for (TypeContext gamma : contexts) {
      Multi type = gamma.lookup(variable);
      first = first == null ? type : first;
      if (first != null && type != null && !type.index().equals(first.index())) {
        throw new Mismatch("the contexts are not summable at variable " + variable, type, first);
      } else if (type != null && !type.isEmpty()) {
        parts.add(type);
      }
    }
    Multi any = parts.isEmpty() ? Objects.requireNonNull(first) : parts.getFirst();
    return parts.size() < 2 ? any : new Multi(any.index(), parts);
  }
}
