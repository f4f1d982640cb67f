package lam.tests.support;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Random programs from lists of bits to lists of bits. They share lists, bits and pairs at random,
 * and some hold a long but bounded stretch of their input, which looks like a leak for a while.
 */
public final class LazyPrograms {
  private static final String LIBRARY =
      """
      import "std/list"
      hd = \\l.l (\\h t u.h) true
      tl = \\l.l (\\h t u.t) nil
      end = \\l.foldl' forcebool (\\a b.b) true l
      scan = \\s l.l (\\h t u.(\\s.cons s (scan s t)) (xor s h)) nil
      cut = \\l.l (\\h t u.h (pair nil t) ((\\p.pair (cons h (fst p)) (snd p)) (cut t))) (pair nil nil)
      """;

  private static final List<String> BITS =
      List.of(
          "not B",
          "xor B B",
          "or B B",
          "hd L",
          "end L",
          "isnil L",
          "foldl xor B L",
          "foldl' forcebool xor B L",
          "foldr (\\a b.forcebool b (xor a)) B L",
          "foldr and B L");

  private static final List<String> LISTS =
      List.of(
          "map not L",
          "map (xor B) L",
          "cons B L",
          "tl L",
          "append L L",
          "reverse L",
          "[B, B]",
          "zipwith xor L L",
          "filter I L",
          "scan B L",
          "N tl L",
          "take N L",
          "N (cons B) L",
          "B L L",
          "(\\p.append (fst p) (snd p)) (cut L)",
          "snd (cut L)");

  private final Random random;

  private LazyPrograms(long seed) {
    random = new Random(seed);
  }

  /** Gives the programs with their definitions written out. */
  public static List<Tree> random(long seed, int count) {
    var maker = new LazyPrograms(seed);
    return Stream.generate(() -> expanded(LIBRARY + "\\l0." + maker.make('L', 3, 1, 0)))
        .limit(count)
        .toList();
  }

  public static Tree expanded(String source) {
    return Tree.parse(Lam.run("expand", "-e", source).expect(0).out());
  }

  private String make(char sort, int depth, int lists, int bits) {
    if (sort == 'N') {
      return Integer.toString(List.of(1, 2, 3, 5, 12).get(random.nextInt(5)));
    } else if (depth == 0 || (depth < 3 && random.nextInt(4) == 0)) {
      return sort == 'L'
          ? "l" + random.nextInt(lists)
          : bits > 0 ? "b" + random.nextInt(bits) : Boolean.toString(random.nextBoolean());
    } else if (random.nextInt(5) == 0) {
      boolean isList = random.nextBoolean();
      return "((\\%s.%s) %s)"
          .formatted(
              isList ? "l" + lists : "b" + bits,
              make(sort, depth - 1, lists + (isList ? 1 : 0), bits + (isList ? 0 : 1)),
              make(isList ? 'L' : 'B', depth - 1, lists, bits));
    }
    List<String> forms = sort == 'L' ? LISTS : BITS;
    var text = new StringBuilder("(");
    for (char c : forms.get(random.nextInt(forms.size())).toCharArray()) {
      text.append("BLN".indexOf(c) >= 0 ? make(c, depth - 1, lists, bits) : c);
    }
    return text.append(')').toString();
  }
}
