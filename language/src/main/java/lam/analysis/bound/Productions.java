package lam.analysis.bound;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lam.term.Names;
import lam.term.Numerals;
import lam.term.Term;
import lam.types.Family;
import lam.types.Family.Hole;
import org.jspecify.annotations.Nullable;

/** Builds terms from the productions of a family's grammar, which {@link Family} spells as text. */
record Productions(Family family) {

  /** The variables of productions. None lies under more than three binders. */
  private static final List<Term> INDICES =
      IntStream.range(0, 3).<Term>mapToObj(index -> new Term.Var(index, null)).toList();

  /** The terms of the bits 0 and 1. No program shares them, so a profile can tell them as input. */
  private static final List<Term> BITS =
      Stream.of(1, 0)
          .<Term>map(index -> new Term.Lam("x", new Term.Lam("y", INDICES.get(index), null), null))
          .toList();

  /**
   * This byte differs from {@link Word#UNREAD} in its first bit, the only one in a list of bits.
   */
  private static final int OTHER_LETTER = Word.UNREAD ^ 0x80;

  /** Supplies the terms for the holes inside a production. */
  interface Filler {

    /** Gives the term for a hole. {@code bit} is the number of bit holes before this one. */
    Term fill(String hole, int bit, IntFunction<Term> variables);
  }

  static Term hole(Hole hole) {
    return Family.term(hole, INDICES::get);
  }

  /**
   * Builds one production of a hole.
   *
   * @param given the terms for the hole's free variables, if it has any
   */
  Term production(String hole, int number, List<Term> given, Filler filler) {
    var signs = List.of(family.productions(hole).get(number).split(" ", -1)).iterator();
    return build(signs, given.isEmpty() ? INDICES : given, filler, new int[1]);
  }

  /** Builds a term from its prefix form. The recursion is only as deep as one production. */
  private static Term build(
      Iterator<String> signs, List<Term> variables, Filler filler, int[] bits) {
    String sign = signs.next();
    if (sign.startsWith("λ")) {
      return new Term.Lam(sign.substring(1), build(signs, variables, filler, bits), null);
    } else if (sign.equals("@")) {
      Term function = build(signs, variables, filler, bits);
      return new Term.App(function, build(signs, variables, filler, bits), null);
    } else if (Names.isNumber(sign)) {
      return variables.get(Integer.parseInt(sign));
    }
    return filler.fill(sign, sign.equals(Family.BIT) ? bits[0]++ : 0, variables::get);
  }

  /** Gives the hole that a production ends in, or null if the production ends the input. */
  @Nullable String tail(String hole, int number) {
    String production = family.productions(hole).get(number);
    String last = production.substring(production.lastIndexOf(' ') + 1);
    return Names.isNumber(last) ? null : last;
  }

  /** Gives the hole at which each letter of a finite word is chosen. */
  private List<String> holes(Word word) {
    var holes = new ArrayList<>(List.of(family.start()));
    for (Word.Letter letter : word.elements()) {
      holes.add(Objects.requireNonNull(tail(holes.getLast(), letter.production())));
    }
    return holes;
  }

  /** Builds the input that a finite word spells. */
  Term term(Word word) {
    List<String> holes = holes(word);
    Term rest = INDICES.getFirst();
    for (int place = holes.size() - 1; place >= 0; place--) {
      Word.Letter letter = word.letters().get(place);
      Term tail = rest;
      Filler filler = (hole, bit, _) -> hole.equals(Family.BIT) ? BITS.get(letter.bit(bit)) : tail;
      rest = production(holes.get(place), letter.production(), List.of(), filler);
    }
    return rest;
  }

  /** Gives the value of a numeral, or the length of a list. */
  int length(Word word, Term input) {
    return family == Family.CHURCH ? (int) Numerals.valueOf(input) : word.elements().size();
  }

  /** Gives the infinite inputs that repeat one letter, or two letters in turn. */
  List<Word> simplestInfiniteWords() {
    int first = family.productions(family.start()).size() - 1;
    List<Word.Letter> letters =
        family == Family.CHURCH || family == Family.SCOTT
            ? List.of(new Word.Letter(1, Word.UNREAD))
            : List.of(
                new Word.Letter(1, Word.UNREAD),
                family == Family.SCOTT_STRING
                    ? new Word.Letter(2, Word.UNREAD)
                    : new Word.Letter(1, OTHER_LETTER));
    var words = new ArrayList<Word>();
    for (Word.Letter letter : letters) {
      Word.Letter start = family == Family.CHURCH ? new Word.Letter(first, Word.UNREAD) : letter;
      words.add(new Word(List.of(start, letter), 1));
    }
    if (letters.size() > 1) {
      words.add(new Word(List.of(letters.get(0), letters.get(1), letters.get(0)), 1));
    }
    return words;
  }
}
