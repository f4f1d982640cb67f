package lam.tests.library;

import static java.util.Collections.nCopies;
import static lam.tests.library.Model.BOOL;
import static lam.tests.library.Model.NAT;
import static lam.tests.library.Model.NATS;
import static lam.tests.library.Model.of;
import static lam.tests.library.Model.order;
import static lam.tests.library.Model.pair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** std/list in Java. As a numeral, nil is 0. */
final class ListModels {
  private static final Predicate<Integer> SMALL = it -> it < 5;
  private static final Predicate<Integer> LARGE = SMALL.negate();

  /** Under this order 2 and 3 are equal, so it shows which of equal elements comes first. */
  private static final Comparator<Integer> HALVES = Comparator.comparing(it -> it / 2);

  private static final String BY_HALVES = "(\\p q.leq' (div p 2) (div q 2))";

  static final List<Model> LISTS =
      List.of(
          list(
              "match a [9,] (\\h r.take 2 r)", a -> a.isEmpty() ? List.of(9) : take(2, drop(1, a))),
          of("unforced m succ", NAT, it -> it.m() + 1).worst("unforced 3 succ"),
          of("forcebool (even m) not", BOOL, it -> it.m() % 2 == 1).worst("forcebool true not"),
          list("forcelist forcenat a reverse", List::reversed),
          of("replicate n 3", NATS, it -> nCopies(it.n(), 3)),
          of("take n (iterate succ m)", NATS, it -> each(it.n(), i -> it.m() + i))
              .named("iterate")
              .worst("take n (iterate (\\k.8 I k) 1)"),
          of("take n (repeat 2)", NATS, it -> nCopies(it.n(), 2)).named("repeat"),
          of(
                  "take m (cycle b)",
                  NATS,
                  it -> each(it.b().isEmpty() ? 0 : it.m(), i -> it.b().get(i % it.b().size())))
              .named("cycle"),
          of("range n m", NATS, it -> IntStream.rangeClosed(it.n(), it.m()).boxed().toList())
              .worst("map (K 0) (range 1 n)"),
          list("snoc a 9", a -> concat(a, List.of(9))),
          of("drop n a", NATS, it -> drop(it.n(), it.a())),
          of("nth n a", NAT, it -> it.n() < it.a().size() ? it.a().get(it.n()) : 0),
          of("last a", NAT, it -> it.a().isEmpty() ? 0 : it.a().getLast()),
          list("init a", a -> take(Math.max(0, a.size() - 1), a)),
          list("takewhile (gt 5) a", ListModels::front),
          list("dropwhile (gt 5) a", ListModels::back),
          pair("span (gt 5) a", NATS, it -> List.of(front(it.a()), back(it.a()))),
          pair("partition (gt 5) a", NATS, it -> List.of(all(SMALL, it.a()), all(LARGE, it.a()))),
          of("split (lt 4) a", "list:list:nat", it -> split(it.a())).worst("split (lt 3) a"),
          list("foldl (C cons) [9,] a", a -> concat(a.reversed(), List.of(9))),
          of("foldl' forcenat sub' 20 a", NAT, it -> Math.max(0, 20 - sum(it.a())))
              .worst("foldl' forcenat max 0 a"),
          list(
                  "scanl forcenat add 1 a",
                  a ->
                      concat(
                          List.of(1),
                          a.stream().gather(Gatherers.scan(() -> 1, Integer::sum)).toList()))
              .worst("scanl forcenat max 0 a"),
          of("concat [a, [], b]", NATS, it -> concat(it.a(), it.b())),
          list("concatmap (replicate 2) a", a -> each(2 * a.size(), i -> a.get(i / 2))),
          list("intersperse 9 a", a -> each(2 * a.size() - 1, i -> i % 2 == 0 ? a.get(i / 2) : 9)),
          of("join [8, 9] [a, b]", NATS, it -> concat(it.a(), concat(List.of(8, 9), it.b()))),
          of("zipwith sub' a b", NATS, it -> differences(it.a(), it.b())),
          of("map (\\p.p sub') (zip a b)", NATS, it -> differences(it.a(), it.b())).named("zip"),
          of("any (lt 4) a", BOOL, it -> it.a().stream().anyMatch(LARGE)),
          of("all (gt 5) a", BOOL, it -> it.a().stream().allMatch(SMALL)),
          of("elem eq' 5 a", BOOL, it -> it.a().contains(5)),
          list("find (lt 4) a", a -> take(1, back(a))),
          list(
              "lookup eq' 5 (zip a (snoc (drop 1 a) 9))",
              a ->
                  a.contains(5) ? List.of(concat(a, List.of(9)).get(a.indexOf(5) + 1)) : List.of()),
          list(
              "uniq eq' a",
              a ->
                  IntStream.range(0, a.size())
                      .filter(i -> i == 0 || !a.get(i).equals(a.get(i - 1)))
                      .mapToObj(a::get)
                      .toList()),
          of("sum a", NAT, it -> sum(it.a())),
          of("product b", NAT, it -> it.b().stream().reduce(1, (p, q) -> p * q))
              .worst("product (replicate n 2)"),
          of("isprefix eq' b a", BOOL, it -> take(it.b().size(), it.a()).equals(it.b())),
          of("listeq eq' a b", BOOL, it -> it.a().equals(it.b())),
          order(
              "listcompare compare a b",
              it -> Arrays.compare(it.a().toArray(Integer[]::new), it.b().toArray(Integer[]::new))),
          of("minimum " + BY_HALVES + " a", NAT, it -> it.a().stream().min(HALVES).orElse(0)),
          of("maximum " + BY_HALVES + " a", NAT, it -> it.a().stream().max(HALVES).orElse(0)),
          of(
                  "merge ? (sort ? a) (sort ? b)".replace("?", BY_HALVES),
                  NATS,
                  it -> sorted(concat(it.a(), it.b())))
              .worst("merge leq' a b"),
          list("insert ? 3 (sort ? a)".replace("?", BY_HALVES), a -> sorted(concat(List.of(3), a)))
              .worst("insert leq' 5 a"),
          list("sort " + BY_HALVES + " a", ListModels::sorted));

  private ListModels() {}

  private static Model list(String call, UnaryOperator<List<Integer>> function) {
    return of(call, NATS, it -> function.apply(it.a()));
  }

  private static List<Integer> each(int count, IntFunction<Integer> element) {
    return IntStream.range(0, count).mapToObj(element).toList();
  }

  private static List<Integer> take(int n, List<Integer> list) {
    return list.stream().limit(n).toList();
  }

  private static List<Integer> drop(int n, List<Integer> list) {
    return list.stream().skip(n).toList();
  }

  private static List<Integer> front(List<Integer> list) {
    return list.stream().takeWhile(SMALL).toList();
  }

  private static List<Integer> back(List<Integer> list) {
    return list.stream().dropWhile(SMALL).toList();
  }

  private static List<Integer> all(Predicate<Integer> test, List<Integer> list) {
    return list.stream().filter(test).toList();
  }

  private static List<Integer> concat(List<Integer> a, List<Integer> b) {
    return Stream.concat(a.stream(), b.stream()).toList();
  }

  private static List<Integer> differences(List<Integer> a, List<Integer> b) {
    return each(Math.min(a.size(), b.size()), i -> Math.max(0, a.get(i) - b.get(i)));
  }

  private static List<Integer> sorted(List<Integer> list) {
    return list.stream().sorted(HALVES).toList();
  }

  private static int sum(List<Integer> list) {
    return list.stream().reduce(0, Integer::sum);
  }

  private static List<List<Integer>> split(List<Integer> list) {
    List<List<Integer>> pieces = new ArrayList<>(List.of(new ArrayList<>()));
    for (int element : list) {
      if (LARGE.test(element)) {
        pieces.add(new ArrayList<>());
      } else {
        pieces.getLast().add(element);
      }
    }
    return pieces;
  }
}
