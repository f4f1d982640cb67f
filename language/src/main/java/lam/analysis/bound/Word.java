package lam.analysis.bound;

import java.util.ArrayList;
import java.util.List;
import lam.types.Family;

/**
 * One input of a family, given by the production that is chosen at each of its holes. It is finite,
 * or it is a prefix followed by a period that repeats for ever.
 *
 * @param letters one for each constructor along the input's spine. The last letter of a finite word
 *     is the one that ends the input, such as nil or zero
 * @param restart the index of the letter that follows the last one, or {@link #FINITE}
 */
record Word(List<Letter> letters, int restart) {
  static final int FINITE = -1;

  /** Bits that no run has read get the values that they have in an a, so witnesses are legible. */
  static final int UNREAD = 'a';

  static final Letter END = new Letter(0, UNREAD);
  static final Word EMPTY = new Word(List.of(END), FINITE);

  /** A period of up to this many letters is worth a guess even if it has been seen only once. */
  private static final int SHORT_PERIOD = 2;

  /**
   * One constructor of an input.
   *
   * @param production the number of its production in the family's grammar
   * @param bits the values of its bit holes, with the first as the highest bit of a byte
   */
  record Letter(int production, int bits) {
    int bit(int number) {
      return bits >> (Byte.SIZE - 1 - number) & 1;
    }

    Letter withBit(int number, int bit) {
      return new Letter(production, bits ^ (bit ^ bit(number)) << (Byte.SIZE - 1 - number));
    }
  }

  /** Makes the finite word of these elements, by adding the letter that ends it. */
  static Word of(List<Letter> elements) {
    var letters = new ArrayList<>(elements);
    letters.add(END);
    return new Word(letters, FINITE);
  }

  boolean isFinite() {
    return restart == FINITE;
  }

  /** Gives the letters of a finite word without the one that ends it. */
  List<Letter> elements() {
    return letters.subList(0, letters.size() - 1);
  }

  /** Gives the number of the production that this word has at a hole, which must know its place. */
  int choice(Family.Hole hole) {
    Letter letter = letters.get(hole.place());
    return hole.name().equals(Family.BIT) ? letter.bit(hole.bit()) : letter.production;
  }

  /** Gives the place of the letter that follows the one at this place. */
  int after(int place) {
    return place + 1 == letters.size() ? restart : place + 1;
  }

  /** Gives the finite prefix that is as long as this many periods. A finite word stays as it is. */
  Word prefix(int periods) {
    if (isFinite()) {
      return this;
    }
    var elements = new ArrayList<Letter>();
    for (int place = 0;
        elements.size() < periods * (letters.size() - restart);
        place = after(place)) {
      elements.add(letters.get(place));
    }
    return of(elements);
  }

  /** Guesses how a finite word goes on, by repeating its last letters. Short periods come first. */
  List<Word> continuations(int most) {
    List<Letter> read = elements();
    var words = new ArrayList<Word>();
    for (int period = 1; period < read.size() && words.size() < most; period++) {
      // The first letter stays out of the period, since that of a Church numeral cannot repeat.
      int start = read.size() - period;
      while (start > 1 && read.get(start - 1).equals(read.get(start - 1 + period))) {
        start--;
      }
      if (read.size() - start >= 2 * period || period <= SHORT_PERIOD) {
        words.add(new Word(List.copyOf(read.subList(0, start + period)), start));
      }
    }
    return words;
  }
}
