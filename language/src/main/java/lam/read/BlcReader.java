package lam.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lam.charset.TextDecoder;
import lam.read.syntax.Surroundings;
import lam.term.Fault;
import lam.term.Names;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import lam.term.Text;
import org.jspecify.annotations.Nullable;

/** Reads binary lambda calculus, as ASCII bits or packed. */
final class BlcReader {
  /**
   * The size limit of a packed file. It is unpacked to text, which has a character for each bit.
   */
  static final int MAX_PACKED_BYTES = Text.MAX_BYTES / 8;

  /**
   * Terms of more bits than this are hash-consed, since compiler output repeats itself heavily.
   * Smaller terms are not, because a shared subterm keeps only the span of its first occurrence.
   */
  private static final int SHARE_BEYOND = 1 << 20;

  /** A term, and the input that follows it. */
  record Result(Term term, Trailer rest) {}

  /** An abstraction or application whose subterms are still being read. */
  private static final class Open {
    final int start;
    final boolean abstraction;
    @Nullable Term function;

    Open(int start, boolean abstraction) {
      this.start = start;
      this.abstraction = abstraction;
    }
  }

  private final SourceFile file;
  private final String text;
  private final int end;
  private final boolean sharing;
  private final SharedTerms shared = new SharedTerms();
  private final List<Term> sharedVariables = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final Runnable poll;
  private int position;
  private int depth;

  private BlcReader(Span bits, Runnable poll) {
    this.poll = poll;
    file = bits.file();
    text = file.text();
    position = bits.start();
    end = bits.end();
    sharing = end - position > SHARE_BEYOND;
  }

  /** Reads the characters 0 and 1. White space is ignored. */
  static Result ascii(Span bits, Runnable poll) {
    var reader = new BlcReader(bits, poll);
    Term term = reader.term();
    var rest = new StringBuilder();
    while (reader.skipBlanks()) {
      rest.append(reader.bit() ? '1' : '0');
    }
    return new Result(term, new Trailer(rest.toString().getBytes(UTF_8), Trailer.Form.BITS));
  }

  /** Reads packed bits. Messages and tools show the file as its bits, on one line. */
  static Result packed(String name, byte[] bytes, Runnable poll) {
    if (bytes.length > MAX_PACKED_BYTES) {
      throw Text.tooLarge(
          name, MAX_PACKED_BYTES, "pass a program's input on standard input, not in its file");
    }
    var bits = new StringBuilder(bytes.length * 8);
    for (int i = 0; i < bytes.length * 8; i++) {
      bits.append((char) ('0' + (bytes[i / 8] >> (7 - i % 8) & 1)));
    }
    var reader = new BlcReader(new SourceFile(name, null, bits.toString()).whole(), poll);
    Term term = reader.term();
    int used = Math.ceilDiv(reader.position, 8);
    return new Result(
        term, new Trailer(Arrays.copyOfRange(bytes, used, bytes.length), Trailer.Form.BYTES));
  }

  /** Reads a term from a stream, and waits for nothing that comes after it. */
  static Result stream(String name, InputStream in, boolean packed, Runnable poll)
      throws IOException {
    int limit = packed ? MAX_PACKED_BYTES : Text.MAX_BYTES;
    var seen = new ByteArrayOutputStream();
    var extent = new Extent();
    byte[] chunk = new byte[1 << 16];
    byte[] rest = {};
    while (!extent.isOver()) {
      int count = in.read(chunk);
      if (count < 0) {
        break;
      }
      int used = 0;
      while (used < count && !extent.isOver()) {
        extent.add(chunk[used++], packed);
      }
      seen.write(chunk, 0, used);
      rest = Arrays.copyOfRange(chunk, used, count);
      if (seen.size() > limit) {
        throw Text.tooLarge(name, limit, null);
      }
    }
    if (packed) {
      return new Result(
          packed(name, seen.toByteArray(), poll).term, new Trailer(rest, Trailer.Form.BYTES));
    } else if (extent.wide) {
      // A zero byte shows UTF-16 or UTF-32. Raw input cannot follow there, so the rest is all text.
      seen.write(rest);
      InputStream all = new SequenceInputStream(new ByteArrayInputStream(seen.toByteArray()), in);
      return ascii(
          new SourceFile(name, null, TextDecoder.decode(Text.readAll(all, name))).whole(), poll);
    }
    Term term =
        ascii(new SourceFile(name, null, TextDecoder.decode(seen.toByteArray())).whole(), poll)
            .term;
    return new Result(term, new Trailer(rest, Trailer.Form.STREAM));
  }

  /** Finds the end of a term in a stream without building it, by counting the missing subterms. */
  private static final class Extent {
    private long missing = 1;
    private int first = -1;
    private boolean broken;
    boolean wide;

    boolean isOver() {
      return missing == 0 || broken || wide;
    }

    void add(byte b, boolean packed) {
      if (packed) {
        for (int i = 7; i >= 0 && missing > 0; i--) {
          add(b >> i & 1);
        }
      } else if (b == '0' || b == '1') {
        add(b & 1);
      } else {
        wide = b == 0;
        broken = b > 0 && !Text.isBlank(b);
      }
    }

    private void add(int bit) {
      if (first < 0) {
        first = bit;
      } else if (first == 0 || bit == 0) {
        missing += first == 0 ? bit : -1;
        first = -1;
      }
    }
  }

  private Term term() {
    var open = new ArrayDeque<Open>();
    for (int steps = 1; ; steps++) {
      if (steps % Surroundings.POLL_EVERY == 0) {
        poll.run();
      }
      skipBlanks();
      int start = position;
      if (!bit()) {
        open.push(new Open(start, !bit()));
        depth += open.element().abstraction ? 1 : 0;
        continue;
      }
      Term term = variable(start);
      while (!open.isEmpty() && (open.element().abstraction || open.element().function != null)) {
        term = close(open.pop(), term);
      }
      if (open.isEmpty()) {
        return term;
      }
      open.element().function = term;
    }
  }

  private Term variable(int start) {
    int index = 0;
    while (bit()) {
      index++;
    }
    if (index >= depth) {
      throw new Fault(
          Fault.Kind.SYNTAX,
          "index " + (index + 1) + " is not bound: it is under " + depth + " abstractions",
          file.span(start, position),
          "a binary program is a closed term; .blc is ASCII bits, .blc8 and .Blc are packed");
    }
    if (!sharing) {
      return new Term.Var(index, file.span(start, position));
    }
    while (sharedVariables.size() <= index) {
      sharedVariables.add(new Term.Var(sharedVariables.size(), null));
    }
    return sharedVariables.get(index);
  }

  private Term close(Open open, Term last) {
    depth -= open.abstraction ? 1 : 0;
    if (!sharing) {
      return make(open, last);
    }
    Term term = shared.find(open.function, last);
    if (term == null) {
      term = make(open, last);
      shared.add(open.function, last, term);
    }
    return term;
  }

  private Term make(Open open, Term last) {
    Span span = file.span(open.start, position);
    if (open.function != null) {
      return new Term.App(open.function, last, span);
    }
    while (names.size() <= depth) {
      names.add(Names.ofLevel(names.size()));
    }
    return new Term.Lam(names.get(depth), last, span);
  }

  /** Skips white space, and returns whether a bit follows. */
  private boolean skipBlanks() {
    while (position < end) {
      char c = text.charAt(position);
      if (c == '0' || c == '1') {
        return true;
      } else if (!Text.isBlank(c)) {
        throw Text.unexpectedCharacter(
            file, position, "a .blc file holds only 0 and 1; name a packed file .blc8");
      }
      position++;
    }
    return false;
  }

  private boolean bit() {
    char c = position < end ? text.charAt(position) : ' ';
    if ((c | 1) != '1') {
      return bitAfterBlanks();
    }
    position++;
    return c == '1';
  }

  private boolean bitAfterBlanks() {
    if (!skipBlanks()) {
      int last = Math.max(text.lastIndexOf('0', end - 1), text.lastIndexOf('1', end - 1)) + 1;
      throw new Fault(
          Fault.Kind.INCOMPLETE,
          last == 0 ? "the file has no bits" : "the bits end before the term does",
          file.span(last, last),
          "the file may have been cut off");
    }
    return text.charAt(position++) == '1';
  }
}
