package lam.launcher.scale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import lam.launcher.console.Console;
import lam.launcher.console.Endings;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.launcher.options.Usage;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Numerals;
import lam.view.scale.ProvedBounds;
import lam.view.scale.ScaleView;
import lam.view.style.Style;

/** The value of {@code --sizes}, and the runs for them. */
public final class Sizes {
  /** The limit on sizes. A longer list is almost surely a mistake in the dots. */
  private static final int MAX_COUNT = 1000;

  private static final String FORM = "write 2,4,8,16, or 2,4,8,...,1024, or 10,20,...,100";

  private Sizes() {}

  /**
   * Parses a list of sizes. Three dots continue the sizes before them, by a constant ratio or else
   * a constant step.
   */
  public static List<Integer> parse(String text) {
    var sizes = new ArrayList<Integer>();
    List<String> parts = Arrays.stream(text.split(",", -1)).map(String::strip).toList();
    for (int i = 0; i < parts.size(); i++) {
      if (!parts.get(i).equals("...") && !parts.get(i).equals("…")) {
        sizes.add(size(parts.get(i)));
      } else if (sizes.size() < 2
          || i + 1 == parts.size()
          || sizes.getLast() <= sizes.get(sizes.size() - 2)) {
        throw Usage.fault(
            "the dots in --sizes need two rising sizes before them, and one after", FORM);
      } else {
        fill(sizes, size(parts.get(i + 1)));
      }
    }
    if (sizes.size() > MAX_COUNT) {
      throw Usage.fault("--sizes has more than the limit of " + MAX_COUNT + " sizes", FORM);
    }
    return List.copyOf(new TreeSet<>(sizes));
  }

  private static void fill(List<Integer> sizes, int end) {
    long last = sizes.getLast();
    long before = sizes.get(sizes.size() - 2);
    boolean geometric =
        sizes.size() > 2
            && before > 0
            && last % before == 0
            && sizes.get(sizes.size() - 3) * last == before * before;
    LongStream.iterate(last, n -> n < end, n -> geometric ? n * (last / before) : n + last - before)
        .skip(1)
        .limit(MAX_COUNT)
        .forEach(n -> sizes.add((int) n));
  }

  private static int size(String text) {
    if (!text.matches("\\d{1,9}") || Integer.parseInt(text) > Numerals.MAX) {
      throw Usage.fault("'" + text + "' is not a size from 0 to " + Numerals.MAX, FORM);
    }
    return Integer.parseInt(text);
  }

  /** Runs the sizes in turn, and prints how the costs grow, without any proved bound. */
  public static Status scale(
      List<Integer> sizes,
      String inputs,
      IntFunction<ScaleView.Row> run,
      Style style,
      Console console,
      Sink out) {
    List<ScaleView.Row> rows = run(sizes, run, "", console);
    out.print(new ScaleView(rows, inputs, ProvedBounds.NONE, style).render());
    return status(rows, sizes);
  }

  /**
   * Runs the sizes in order until one reaches a limit, which larger sizes would reach too. Messages
   * start with {@code label}.
   */
  static List<ScaleView.Row> run(
      List<Integer> sizes, IntFunction<ScaleView.Row> run, String label, Console console) {
    var rows = new ArrayList<ScaleView.Row>();
    for (int size : sizes) {
      ScaleView.Row row;
      try {
        row = Endings.withinMemory(size, run::apply);
      } catch (Fault fault) {
        // The input could not be made, so this size has no run. The earlier rows are still shown.
        if (rows.isEmpty() || fault.kind() != Fault.Kind.LIMIT) {
          throw fault;
        }
        console.tell(label + "size " + size, fault.diagnostic());
        break;
      }
      rows.add(row);
      Diagnostic why = row.report().whyStopped();
      if (why != null) {
        console.tell(label + "size " + size, why);
      }
      if (!row.halted() && !row.report().ending().isProvedEndless()) {
        break;
      }
    }
    return rows;
  }

  static Status status(List<ScaleView.Row> rows, List<Integer> sizes) {
    return rows.stream().filter(ScaleView.Row::halted).count() == sizes.size()
        ? Status.DONE
        : Status.LIMIT;
  }
}
