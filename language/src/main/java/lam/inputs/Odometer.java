package lam.inputs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * A chooser that makes every sequence of choices in turn, with the last choice turning fastest. So
 * it lists all inputs of a size, one for each run of {@link InputMaker#make}.
 */
public final class Odometer implements IntUnaryOperator {
  private final List<Integer> choices = new ArrayList<>();

  /** For each choice of the current run so far, how many options it had. */
  private final List<Integer> options = new ArrayList<>();

  @Override
  public int applyAsInt(int count) {
    options.add(count);
    if (choices.size() < options.size()) {
      choices.add(0);
    }
    return choices.get(options.size() - 1);
  }

  /** Each choice of the run that has just ended, as a fraction of its options. */
  public double[] fractions() {
    double[] fractions = new double[choices.size()];
    Arrays.setAll(fractions, i -> (choices.get(i) + 0.5) / options.get(i));
    return fractions;
  }

  /** Prepares the next run. Gives false if the one that has just ended was the last. */
  public boolean advance() {
    while (!choices.isEmpty() && choices.getLast() + 1 == options.get(choices.size() - 1)) {
      choices.removeLast();
    }
    options.clear();
    return !choices.isEmpty() && choices.add(choices.removeLast() + 1);
  }
}
