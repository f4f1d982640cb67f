package lam.analysis.lazy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import lam.analysis.heap.Footprint;
import lam.analysis.heap.HeapWalker;
import lam.analysis.heap.Places;
import lam.cost.MachineKind;
import lam.read.Loader;
import lam.request.Program;
import lam.request.Settings;
import lam.term.Term;
import lam.tests.support.LazyPrograms;
import lam.tests.support.NeedOracle;
import lam.tests.support.Tree;
import lam.types.Family;
import lam.types.InputFamilies;
import org.junit.jupiter.api.Test;

/** Each stretch that is proved to repeat does so, round after round, on a second machine. */
class FootprintTest {
  private static final int SCALE = Integer.getInteger("lam.scale", 1);
  private static final int FUEL = 3000;

  /** The second machine goes on this far, beyond any bounded growth of the random programs. */
  private static final int FURTHER = 1200;

  private int growing;
  private int constant;

  @Test
  void closedTerms() {
    var random = new Random(33);
    for (int i = 0; i < 1500 * SCALE; i++) {
      // Self-application makes many terms endless, and a numeral makes some end late.
      Tree part = Tree.random(random, 6 + random.nextInt(14), List.of("r", "a"));
      Tree start = Tree.random(random, 2 + random.nextInt(8), List.of());
      String step = "(\\r.\\a." + part.source() + ")";
      String loop =
          i % 3 == 0
              ? "(\\f.\\x." + "f (".repeat(30) + "x" + ")".repeat(31) + step + " (\\i.i)"
              : i % 3 == 1 ? "(\\x.x x) (\\x." + step + " (x x))" : "(\\x.x x) " + step;
      Tree term = Tree.parse(loop + " " + start.source());
      LazyProblem problem = problem(term, InputFamilies.NONE);
      check(
          problem.start(Places.tree(InputFamilies.NONE, false)),
          n -> NeedOracle.run(term, n),
          term);
    }
    assertTrue(growing > 50 && constant > 50, growing + " grow, and " + constant + " do not");
  }

  @Test
  void streams() {
    var random = new Random(34);
    var inputs = InputFamilies.of(List.of(Family.BITS));
    for (Tree program : LazyPrograms.random(35, 150 * SCALE)) {
      int restart = random.nextInt(3);
      int period = 1 + random.nextInt(3);
      List<Integer> bits = random.ints(restart + period, 0, 2).boxed().toList();
      IntFunction<Tree> input =
          i ->
              bits.get(i < restart ? i : restart + (i - restart) % period) == 0
                  ? NeedOracle.TRUE
                  : NeedOracle.FALSE;
      HeapWalker walker =
          problem(program, inputs).start(spelled(inputs, bits).tie(restart, bits.size()));
      check(walker, n -> NeedOracle.stream(program, false, input, n), program);
    }
    assertTrue(growing > 20 && constant > 20, growing + " grow, and " + constant + " do not");
  }

  private static LazyProblem problem(Tree program, InputFamilies inputs) {
    Term term = Loader.builtIn("random", program.source());
    return new LazyProblem(
        Program.of(term, term.span()), inputs, Settings.DEFAULT.on(MachineKind.BY_NEED), true);
  }

  private static Places spelled(InputFamilies inputs, List<Integer> bits) {
    Places places = Places.tree(inputs, false);
    Term rest = places.starts().getFirst();
    for (int bit : bits) {
      Places.Option cons = places.options(places.of(rest)).getLast();
      places.record(places.of(rest), cons);
      var cell = (Term.App) ((Term.Lam) cons.term()).body();
      Places.Place head = places.of(((Term.App) cell.function()).argument());
      places.record(head, places.options(head).get(bit));
      rest = cell.argument();
    }
    return places;
  }

  private void check(HeapWalker walker, IntFunction<NeedOracle> second, Tree source) {
    Footprint.Repeat repeat = Footprint.find(walker, FUEL);
    if (repeat == null) {
      return;
    }
    int end = (int) walker.machine().work();
    int period = (int) repeat.transitions();
    NeedOracle run = second.apply(end + FURTHER);
    assertFalse(run.isFinal(), source::source);
    var expected = new ArrayList<Long>();
    var sizes = new ArrayList<Long>();
    for (int state = end + 1; state <= end + FURTHER; state++) {
      expected.add(run.sizes().get(state - period) + repeat.growth());
      sizes.add((long) run.sizes().get(state));
    }
    assertEquals(expected, sizes, source::source);
    assertEquals(
        run.transitions().subList(end - period, end + FURTHER - period),
        run.transitions().subList(end, end + FURTHER),
        source::source);
    growing += repeat.growth() > 0 ? 1 : 0;
    constant += repeat.growth() == 0 ? 1 : 0;
  }
}
