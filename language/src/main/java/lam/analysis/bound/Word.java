package lam.analysis.bound;

import java.util.ArrayList;
import java.util.List;
import lam.types.Family;

/**
 * One input of a family, as the choices at its holes. It may be endless.
 *
 * @param letters one for each constructor along the tail; the last of a finite word ends the input
 * @param loop the letter that follows the last, or {@link #FINITE}
 */
record Word(List<Letter> letters, int loop) {
  static final int FINITE = -1;

  /** The bits that no run has read spell an a. */
  static final int UNREAD = 'a';

  static final Letter END = new Letter(0, UNREAD);
  static final Word NONE = new Word(List.of(END), FINITE);

  /** The production of a tail, and its bits with the first as the highest of eight. */
  record Letter(int production, int bits) {
    int bit(int number) {
      return bits >> (Byte.SIZE - 1 - number) & 1;
    }

    Letter withBit(int number, int bit) {
      return new Letter(production, bits ^ (bit ^ bit(number)) << (Byte.SIZE - 1 - number));
    }
  }

  /** The production of a hole that has its place. */
  int choice(Family.Hole hole) {
    Letter letter = letters.get(hole.place());
    return hole.name().equals(Family.BIT) ? letter.bit(hole.bit()) : letter.production;
  }

  int after(int place) {
    return place + 1 == letters.size() ? loop : place + 1;
  }

  /** The finite word that starts as this one does, and is as long as so many of its loops. */
  Word repeated(int times) {
    if (loop == FINITE) {
      return this;
    }
    var longer = new ArrayList<Letter>();
    for (int place = 0; longer.size() < times * (letters.size() - loop); place = after(place)) {
      longer.add(letters.get(place));
    }
    longer.add(END);
    return new Word(longer, FINITE);
  }

  /** Endless words that start as this one does, the simplest first. */
  List<Word> continuations(int most) {
    List<Letter> read = letters.subList(0, letters.size() - 1);
    var words = new ArrayList<Word>();
    for (int period = 1; period < read.size() && words.size() < most; period++) {
      int start = read.size() - period;
      while (start > 1 && read.get(start - 1).equals(read.get(start - 1 + period))) {
        start--;
      }
      // A period that has not come twice is a weak guess, unless the word is short.
      if (read.size() - start >= 2 * period || period <= 2) {
        words.add(new Word(List.copyOf(read.subList(0, start + period)), start));
      }
    }
    return words;
  }
}
