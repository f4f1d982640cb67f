package lam.api;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;

/** One use of a typing rule. */
public interface Step {
  /** The paper's name of the rule, such as {@code T-λ1}. */
  String rule();

  /** The conclusion, such as {@code x:[★]¹ ⊢ x : ★}. Very long terms and types are elided. */
  String judgment();

  /**
   * The weights: {@code space} and {@code time}; for split types also {@code program} and {@code
   * input}; for multi types only {@code weight}.
   */
  Map<String, BigInteger> weights();

  /** The steps above this one, from left to right. */
  List<Step> premises();
}
