package lam.machine.heap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.machine.Machine;
import lam.machine.heap.bytecode.TraceClasses;
import lam.machine.heap.trace.TraceCompiler;
import lam.machine.heap.trace.Tracer;
import lam.machine.nodes.CodeTable;
import lam.read.Loader;
import lam.term.Term;
import lam.tests.support.LazyPrograms;
import lam.tests.support.Tree;
import org.junit.jupiter.api.Test;

/** Compiled traces leave the same heap and the same figures as single transitions do. */
class TracerTest {
  private static final int SCALE = Integer.getInteger("lam.scale", 1);

  private final Random random = new Random(8);
  private long traced;
  private int made;

  /** Compiles at once, in either form, and counts the transitions that traces make. */
  private final TraceCompiler compiler =
      (root, _) -> {
        Supplier<Trace> result =
            new TraceClasses(Runnable::run, fault -> fail(fault)).compile(root, made++ % 2 == 0);
        Trace trace = result.get();
        return () ->
            new Trace() {
              @Override
              public Cell run(Cell cell, Heap heap) {
                long before = heap.others;
                Cell next = trace.run(cell, heap);
                traced += (heap.others - before) >>> (2 * Trace.FIELD);
                return next;
              }
            };
      };

  private static LazyMachine machine(Term term, BigInteger maxSpace) {
    var table =
        new CodeTable(CodeTable.Text.of(term, null), MachineKind.BY_NEED, Measure.SIZES, null);
    return new LazyMachine(table, new Heap(true), maxSpace);
  }

  private void compare(String source, BigInteger maxSpace, int slices, int longest) {
    Term term = Loader.builtIn("random", source);
    LazyMachine single = machine(term, maxSpace);
    LazyMachine compiled = machine(term, maxSpace);
    var tracer = new Tracer(compiled, compiler, true, 0);
    for (int i = 0; i < slices && single.status() == Machine.Status.RUNNING; i++) {
      long until = single.work() + 1 + random.nextInt(longest);
      single.allow(until);
      compiled.allow(until);
      while (single.hasRoom() && single.status() == Machine.Status.RUNNING) {
        single.step();
      }
      tracer.advance();
      assertEquals(single.costs(), compiled.costs(), source);
      assertTrue(
          new Image(single).matches(new Image(compiled), (a, b) -> a.term() == b.term()), source);
      // Each slice has a peak of its own, so an early one hides no wrong figure.
      single.restartPeak();
      compiled.restartPeak();
    }
  }

  @Test
  void randomLoops() {
    for (int i = 0; i < 300 * SCALE; i++) {
      String step =
          "(\\r.\\a."
              + Tree.random(random, 6 + random.nextInt(25), List.of("r", "a")).source()
              + ")";
      String loop =
          i % 2 == 0
              ? "(\\f.\\x.f (f (f (f x)))) (\\f.\\x.f (f (f x))) " + step + " (\\i.i)"
              : "(\\x.x x) (\\x." + step + " (x x))";
      compare(
          loop + " " + Tree.random(random, 2 + random.nextInt(10), List.of()).source(),
          null,
          5,
          2500);
    }
    assertTrue(traced > 200_000, traced + " transitions in traces");
  }

  @Test
  void randomListPrograms() {
    Tree walk = LazyPrograms.expanded("walk = \\l.l (\\h t u.h walk walk t) I; walk");
    Tree input = LazyPrograms.expanded("mul 10 10 (\\l.cons true (cons true (cons false l))) nil");
    for (Tree program : LazyPrograms.random(9, 12 * SCALE)) {
      compare(new Tree.Call(walk, new Tree.Call(program, input)).source(), null, 20, 2500);
    }
    assertTrue(traced > 10_000, traced + " transitions in traces");
  }

  @Test
  void aGuardThatNeverFailedFailsLater() {
    Tree walk = LazyPrograms.expanded("walk = \\l.l (\\h t u.h (I walk) (K walk u) t) I; walk");
    Tree input =
        LazyPrograms.expanded(
            "5 (\\l.mul 10 10 (cons true) (mul 10 10 (cons false) (cons true l))) nil");
    compare(new Tree.Call(walk, input).source(), null, 40, 5000);
    assertTrue(traced > 10_000, traced + " transitions in traces");
  }

  @Test
  void closuresWithManyEntries() {
    compare(
        LazyPrograms.expanded(
                "go = \\a b c d e f.(\\s.s (s go) b c d e f (I a)) (K I (a b c d e f)); go I I I I I I")
            .source(),
        null,
        10,
        5000);
    assertTrue(traced > 10_000, traced + " transitions in traces");
  }

  @Test
  void aLimitOnSpaceStopsAtTheSameState() {
    compare("(\\x.x x x) (\\x.x x x)", BigInteger.valueOf(40_000), 100, 50_000);
    assertTrue(traced > 10_000, traced + " transitions in traces");
  }
}
