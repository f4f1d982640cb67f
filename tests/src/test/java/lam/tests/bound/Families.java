package lam.tests.bound;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lam.tests.support.Tree;
import lam.tests.support.Tree.Abs;
import lam.tests.support.Tree.Call;

/** The inputs of each family as the manual has them, and seeded programs that walk along them. */
final class Families {
  static final Tree Y = Tree.parse("\\f.(\\x.x x) (\\x.f (x x))");
  private static final Tree TRUE = Tree.parse("\\x.\\y.x");
  private static final Tree FALSE = Tree.parse("\\x.\\y.y");
  private static final Tree PRINT =
      Tree.parse("(\\p.p p) (\\p.\\l.l (\\h.\\t.\\n.(\\b.b (\\k.k) (\\k.k)) h (p p t)) (\\k.k))");

  private Families() {}

  /** All inputs of up to so many constructors. */
  static List<Tree> inputs(String family, int length) {
    var all = new ArrayList<Tree>();
    List<Tree> level =
        List.of(
            switch (family) {
              case "scott" -> Tree.parse("\\z.\\s.z");
              case "scott-string" -> Tree.parse("\\a.\\b.\\e.e");
              default -> FALSE;
            });
    for (int n = 0; n <= length; n++) {
      all.addAll(level);
      level = level.stream().flatMap(rest -> longer(family, rest)).toList();
    }
    return all;
  }

  private static Stream<Tree> longer(String family, Tree rest) {
    Stream<String> forms =
        switch (family) {
          case "scott" -> Stream.of("\\z.\\s.s R");
          case "scott-string" -> Stream.of("\\a.\\b.\\e.a R", "\\a.\\b.\\e.b R");
          case "bits" -> Stream.of(TRUE, FALSE).map(bit -> "\\z.z " + bit.source() + " R");
          default -> Stream.of();
        };
    if (rest instanceof Abs(String f, Abs(String x, Tree body)) && family.equals("church")) {
      return Stream.of(new Abs(f, new Abs(x, new Call(new Tree.Name(f), body))));
    }
    return forms.map(form -> Tree.parse(form).with("R", rest));
  }

  /** The term that runs. */
  static Tree applied(String family, Tree program, Tree input) {
    Tree run = new Call(program, input);
    return family.equals("bits") ? new Call(PRINT, run) : run;
  }

  /** Loops over an input with a random state. Some read a place twice, and some leak. */
  static List<Tree> programs(String family, long seed, int count) {
    var random = new Random(seed);
    return Stream.generate(() -> program(family, random)).limit(count).toList();
  }

  private static Tree program(String family, Random random) {
    List<String> scope = List.of("s", "l", "t");
    Supplier<String> any = () -> Tree.random(random, 1 + random.nextInt(6), scope).source();
    Supplier<String> next =
        () -> {
          String call = "(go " + any.get() + (random.nextInt(6) == 0 ? " l)" : " t)");
          return switch (random.nextInt(5)) {
            case 0 -> "(s " + call + " (go (\\x.\\y.y) t))";
            case 1 -> "(" + any.get() + " " + call + ")";
            case 2 -> "(l " + any.get() + " (\\u." + call + ") " + any.get() + ")";
            default -> call;
          };
        };
    String end = Tree.random(random, 1 + random.nextInt(4), List.of("s", "l")).source();
    String body =
        switch (family) {
          case "scott" -> "l " + end + " (\\t." + next.get() + ")";
          case "scott-string" -> "l (\\t." + next.get() + ") (\\t." + next.get() + ") " + end;
          case "bits" ->
              "l (\\h.\\t.\\u.h (\\z.z h %s) %s) (\\x.\\y.y)".formatted(next.get(), next.get());
          default -> "l (\\t." + any.get() + " t) " + end + " s";
        };
    Tree loop = new Call(Y, Tree.parse("\\go.\\s.\\l." + body));
    return new Call(loop, random.nextBoolean() ? TRUE : Tree.random(random, 4, List.of()));
  }

  /** A random program is {@code Y step state}, and by value Y would unfold for ever. */
  static Tree withZ(Tree program) {
    Tree z = Tree.parse("\\f.(\\x.f (\\v.x x v)) (\\x.f (\\v.x x v))");
    var applied = (Call) program;
    return new Call(new Call(z, ((Call) applied.function()).argument()), applied.argument());
  }
}
