package lam.types;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import lam.size.Size;

import lam.types.Type.Multi;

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
    Arrays.setAll(outside, i -> variables[i + from] - 1);
    return outside.length == 0
        ? EMPTY
        : new TypeContext(outside, Arrays.copyOfRange(types, from, length()));
  }

  /** Γ ⊎ Δ, which is defined only if Γ # Δ. */
  TypeContext plus(TypeContext other) {
    if (length() == 0 || other.length() == 0) {
      return length() == 0 ? other : this;
    }
    int[] both = new int[length() + other.length()];
    var sums = new Multi[both.length];
    int count = 0;
    for (int l = 0, r = 0; l < length() || r < other.length(); count++) {
      int left = l < length() ? variables[l] : Integer.MAX_VALUE;
      int right = r < other.length() ? other.variables[r] : Integer.MAX_VALUE;
      both[count] = Math.min(left, right);
      if (left != right) {
        sums[count] = left < right ? types[l++] : other.types[r++];
      } else if (types[l].index().equals(other.types[r].index())) {
        sums[count] = types[l++].plus(other.types[r++]);
      } else {
        throw new Mismatch(
            "the contexts are not summable at variable " + left, types[l], other.types[r]);
      }
    }
    int[] domain = count == length() ? variables : Arrays.copyOf(both, count);
    return new TypeContext(domain, Arrays.copyOf(sums, count));
  }
}
