package lam.machine.bytecode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.classfile.ClassFile;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import lam.cost.Costs;
import lam.cost.Measure;
import lam.cost.Share;
import lam.cost.Split;
import lam.machine.Burst;
import lam.machine.Closure;
import lam.machine.Laps;
import lam.machine.State;
import lam.machine.fused.Tier;
import lam.machine.fused.Tuning;
import lam.machine.graal.Jit;
import lam.read.Loader;
import lam.request.Host;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.run.Engine;
import lam.run.Tools;
import lam.term.Term;
import lam.tests.machine.EngineTest;
import lam.tests.machine.GeneratedTest;
import lam.tests.support.Oracle;
import lam.tests.support.Tree;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The upper tiers with their threads and classes handed in, so that a test sees what they do. */
class GeneratorTest {
  private static final String ROUNDS = "(\\f.\\x.f (f (f (f (f (f x)))))) (\\f.\\x.f (f (f x)))";

  private static final String NEGATIONS =
      ROUNDS + " (\\b.\\t.\\f.b f t) (\\x.\\y.x) (\\p.p) (\\q.q)";

  private final List<Throwable> faults = new ArrayList<>();

  private static Engine engine(Tuning tuning, Tier.Maker tier) {
    return new Engine(
        new Tools() {
          @Override
          public Tuning tuning() {
            return tuning;
          }

          @Override
          public List<Tier.Maker> tiers() {
            return List.of(tier);
          }
        });
  }

  private static Program program(String source) {
    Term term = Loader.builtIn("test", source);
    return Program.of(term, term.span());
  }

  private static void assertFigures(Oracle oracle, Report report) {
    Costs costs = Objects.requireNonNull(report.costs());
    assertEquals(oracle.space(), costs.space());
    assertEquals(oracle.time(), costs.time());
    if (costs.split() != null) {
      assertEquals(new Split(oracle.programSpace, oracle.inputSpace), costs.split());
    }
    assertEquals(oracle.kinds.size(), costs.transitions().intValueExact());
    costs
        .counts()
        .forEach(
            (kind, count) ->
                assertEquals(
                    Collections.frequency(oracle.kinds, kind.key()), count.intValueExact()));
  }

  private static void assertExact(String source, String tuning, Tier.Maker tier) {
    Engine engine = engine(new Tuning("survey=1,surveyGap=999999," + tuning, 99), tier);
    assertFigures(
        new Oracle(Tree.parse(source), Integer.MAX_VALUE),
        engine.run(program(source), Settings.DEFAULT, Host.NONE));
  }

  private void assertExact(
      String source, String tuning, Generator.Definer definer, Executor executor) {
    assertExact(source, tuning, plans -> new Generator(plans, executor, faults::add, definer));
  }

  /**
   * Runs a term several times, so that the last run has generated code from its start, and compares
   * each run with the oracle. Gives the largest size that a generated lap of the last run reached.
   */
  private long assertExactInGeneratedCode(Tree term, @Nullable BigInteger maxSpace) {
    assertExactInGeneratedCode(term, maxSpace, Measure.SPLIT_SIZES);
    return assertExactInGeneratedCode(term, maxSpace, Measure.SIZES);
  }

  private long assertExactInGeneratedCode(
      Tree term, @Nullable BigInteger maxSpace, Measure measure) {
    long[] largest = {0};
    var classes = new LapClasses();
    Generator.Definer watching =
        (root, sampled) -> {
          Laps generated = classes.define(root, sampled);
          return new Laps() {
            @Override
            public @Nullable Closure run(Closure entered, State state, Burst burst) {
              Closure next = generated.run(entered, state, burst);
              if (next != null) {
                largest[0] =
                    Math.max(
                        largest[0],
                        state.meter().size().min(BigInteger.valueOf(Long.MAX_VALUE)).longValue());
              }
              return next;
            }
          };
        };
    Engine engine =
        engine(
            new Tuning("generateAfter=0", 500),
            plans -> new Generator(plans, Runnable::run, faults::add, watching));
    var oracle = new Oracle(term, Integer.MAX_VALUE);
    if (maxSpace != null) {
      oracle =
          new Oracle(
              term,
              (int) oracle.sizes.stream().takeWhile(it -> it.compareTo(maxSpace) <= 0).count());
    }
    Program program = program(term.source());
    Settings settings =
        Settings.of(measure, new Settings.Limits(null, maxSpace, false)).sharing(Share.NOWHERE);
    for (int run = 0; run < 6; run++) {
      largest[0] = 0;
      assertFigures(oracle, engine.run(program, settings, Host.NONE));
    }
    assertEquals(List.of(), faults);
    assertTrue(largest[0] > 0, "no generated lap was taken");
    return largest[0];
  }

  /** Generated laps run while sizes cross 46 bits and approach 64, and the figures stay exact. */
  @ParameterizedTest
  @ValueSource(ints = {2, 5, 9})
  void sizesNearOverflow(int times) {
    Tree term = GeneratedTest.multiplying(times, 70);
    assertTrue(new Oracle(term, Integer.MAX_VALUE).space().bitLength() > Long.SIZE);
    assertExactInGeneratedCode(term, null);
    for (int bits : new int[] {20, 44, 45, 46, 47, 56, 63}) {
      long reached = assertExactInGeneratedCode(term, BigInteger.TWO.pow(bits));
      // A round multiplies the size by less than 2⁴, so this is within two rounds of the limit.
      assertTrue(reached > 1L << (bits - 8), "generated laps reached only " + reached);
    }
  }

  /**
   * Each round goes under a closure of twelve entries, and makes one that has all but a few of
   * them. Its size then comes from the first one's, and its entries are copied in rows.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 5, 8, 11})
  void longEnvironments(int dropped) {
    var binders = new StringBuilder();
    var kept = new StringBuilder();
    var first = new StringBuilder();
    for (int i = 0; i < 12; i++) {
      binders.append("\\y").append(i).append('.');
      kept.append(i == dropped ? " (\\u.u y3 y4)" : " y" + i);
      first.append(" ((\\a.\\z.z a) (#").append(i).append("))");
    }
    Tree term =
        EngineTest.withNumerals(
            "(#40) (\\k.\\x.x (%s(\\w.k (\\z.z%s)) y%d)) (\\x.x (%1$sy7)) (\\z.z%s)"
                .formatted(binders, kept, dropped, first));
    assertExactInGeneratedCode(term, null);
  }

  /** Each round wraps the input in a closure of so many entries, and later opens that again. */
  @ParameterizedTest
  @ValueSource(ints = {1, 4, 5, 6, 7})
  void closuresWithInputPointers(int entries) {
    var binders = new StringBuilder();
    var kept = new StringBuilder();
    for (int i = 1; i < entries; i++) {
      binders.append("\\y").append(i).append('.');
      kept.append(" y").append(i);
    }
    String wrap =
        "\\k.\\x.(%sk (\\z.x (%1$sz)%s))%s"
            .formatted(binders, kept, " (\\u.u n)".repeat(entries - 1));
    String open = "(\\x.x (\\i.i))";
    Tree term =
        EngineTest.withNumerals(
            "(\\n.n (%s) %s (\\z.n (\\i.i) (\\a.\\b.a) z)) (#30)".formatted(wrap, open));
    assertExactInGeneratedCode(term, null);
  }

  /** The third part's size is that of the whole less two parts, which the second loop has wide. */
  @Test
  void aSizeIsNotTakenFromOneThatIsWide() {
    String parts = "\\a.\\b.\\c.\\d.\\e.\\f.";
    String loop =
        "\\p.(#40) (\\k.\\x.x (%sk (\\z.z a b (\\u.u c d e f) d e f))) (\\x.x (%1$sd)) (\\z.z p p%s)"
            .formatted(parts, " (\\i.i)".repeat(4));
    Tree term =
        EngineTest.withNumerals(
            "(\\l.l (\\i.i) ((#70) (\\k.\\x.(\\y.k (\\u.u x y)) x) l (\\i.i))) (" + loop + ")");
    assertTrue(new Oracle(term, Integer.MAX_VALUE).space().bitLength() > Long.SIZE);
    assertExactInGeneratedCode(term, null);
  }

  @Test
  void aClassThatFailsVerificationIsReportedAndTheRunGoesOn() {
    // Its method returns an int where it declares an object.
    byte[] bytes =
        ClassFile.of(ClassFile.StackMapsOption.DROP_STACK_MAPS)
            .build(
                ClassDesc.of("lam.machine.Generated"),
                type ->
                    type.withMethodBody(
                        "run",
                        MethodTypeDesc.of(ConstantDescs.CD_Object),
                        ClassFile.ACC_STATIC,
                        code -> code.iconst_0().areturn()));
    assertExact(NEGATIONS, "generateAfter=0", (_, _) -> LapClass.define(bytes), Runnable::run);
    assertEquals(List.of(VerifyError.class), faults.stream().map(Object::getClass).toList());
  }

  /** Each tier asks once for a thread, and then leaves the run to the tiers below it. */
  @Test
  void aThreadThatCannotStartCostsOnlySpeed() {
    int[] tries = {0};
    Executor noThreads =
        _ -> {
          tries[0]++;
          throw new OutOfMemoryError("unable to create native thread");
        };
    assertExact(NEGATIONS, "generateAfter=1", new LapClasses(), noThreads);
    assertEquals(1, tries[0]);
    assertExact(NEGATIONS, "compileAfter=0", plans -> new Jit(plans, noThreads));
    assertEquals(2, tries[0]);
    assertEquals(List.of(), faults);
  }

  /** A native image is such a platform. */
  @Test
  void whereNoClassCanBeDefinedTheLoopGoesOn() {
    int[] tries = {0};
    assertExact(
        NEGATIONS,
        "generateAfter=0",
        (_, _) -> {
          tries[0]++;
          throw new UnsupportedOperationException();
        },
        Runnable::run);
    assertEquals(1, tries[0]);
    assertEquals(List.of(), faults);
  }

  /** The two functions differ only in the closed term that they push, and that changes the time. */
  @Test
  void treesThatAreAlikeHaveOneClass() {
    String one = "(\\k.k (\\a.a))";
    String other = "(\\k.k (\\a.(\\b.b) a))";
    var classes = new LapClasses();
    var bySize = new HashMap<Long, Laps>();
    assertExact(
        "(\\g.\\h.%s (\\r.g (\\u.u (h (\\v.v r)))) (\\i.i)) %s %s".formatted(ROUNDS, one, other),
        "generateAfter=0,hotExits=99999",
        (root, sampled) -> {
          Laps laps = classes.define(root, sampled);
          if (root.plan().code().term() instanceof Term.Lam lam && lam.name().equals("k")) {
            bySize.put(lam.cappedSize(), laps);
          }
          return laps;
        },
        Runnable::run);
    assertEquals(2, bySize.size());
    assertEquals(1, bySize.values().stream().map(Object::getClass).distinct().count());
  }
}
