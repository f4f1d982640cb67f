package lam.run.drive;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.Objects;
import lam.cost.Unread;
import lam.machine.Machine;
import lam.machine.Output;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Io;
import lam.term.Diagnostic;
import lam.term.Encodings;
import lam.term.Remedy;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Connects {@code Print (program input)} to the host. It reads input when the machine needs it,
 * turns marks into output, and checks that the output is well formed.
 */
public final class Streams implements Output {
  /** The number of constructors in λz.z h t, besides those of h and t. */
  private static final int CELL_SIZE = 4;

  /**
   * Up to this many bytes of input are kept, so that a run with malformed output can be repeated to
   * find the place. The cap keeps the memory of an endless stream constant.
   */
  private static final int MAX_KEPT = 1 << 22;

  private final Io io;
  private final Host host;
  private long inputSize = Encodings.FALSE.cappedSize();
  private @Nullable ByteArrayOutputStream kept = new ByteArrayOutputStream();
  private long marks;
  private long written;
  private int bits;
  private int value;
  private boolean ended;

  public Streams(Io io, Host host) {
    this.io = io;
    this.host = host;
  }

  /**
   * Serves a machine that has paused at a mark or at unread input. Gives false at any other name.
   */
  public boolean serve(Machine machine) {
    Term focus = machine.focus();
    Print.Mark mark = Print.markOf(focus);
    if (mark != null) {
      write(mark, machine.depth());
      machine.passMark();
    } else if (Unread.is(focus)) {
      machine.read(this::read);
    }
    return mark != null || Unread.is(focus);
  }

  private @Nullable Term read() {
    int next = host.read();
    if (next == Host.STOP) {
      throw new Stopped(Ending.INTERRUPTED, null);
    } else if (next < 0) {
      return null;
    }
    if (kept != null && kept.size() < MAX_KEPT) {
      kept.write(next);
    } else {
      kept = null;
    }
    Term element = io.element(next);
    inputSize += CELL_SIZE + element.cappedSize();
    return element;
  }

  @Override
  public void write(Term mark, int depth) {
    write(Objects.requireNonNull(Print.markOf(mark)), depth);
  }

  /** Gives the number of marks that the machine has entered. */
  public long marks() {
    return marks;
  }

  private void write(Print.Mark mark, int depth) {
    marks++;
    if (depth != mark.depth(io)) {
      throw notAList();
    }
    int after = mark.bitsAfter(bits, io);
    if (after == Print.Mark.WRONG_LENGTH) {
      throw wrongLength(mark == Print.Mark.BYTE ? Integer.toString(bits) : "more than 8");
    }
    bits = after;
    switch (mark) {
      case ZERO, ONE -> {
        value = value << 1 | (mark == Print.Mark.ONE ? 1 : 0);
        if (io == Io.BITS) {
          emit('0' + value);
        }
      }
      case BYTE -> emit(value);
      case END -> ended = true;
    }
  }

  private void emit(int character) {
    host.write(character);
    written++;
    value = 0;
  }

  /** Checks that a machine which has halted has done so at the end of the output. */
  public void requireEnd() {
    if (!ended) {
      throw notAList();
    }
  }

  /** Gives the number of constructors in the input that was read, as a list that ends in nil. */
  public BigInteger inputSize() {
    return BigInteger.valueOf(inputSize);
  }

  private MalformedOutput notAList() {
    String unit = io == Io.BITS ? "bit" : "byte";
    String message =
        "the output is not a list of %ss: it goes wrong at %s %d"
            .formatted(unit, unit, written + 1);
    var diagnostic = new Diagnostic(message, null, "cons is \\z.z h t and nil is \\x y.y");
    return malformed(
        diagnostic.offering(io == Io.BITS ? Remedy.BYTE_STREAM : Remedy.BIT_STREAM), false);
  }

  private MalformedOutput wrongLength(String length) {
    String message = "byte " + (written + 1) + " of the output has " + length + " bits";
    return malformed(
        new Diagnostic(message, null, "a byte is a list of 8 bits").offering(Remedy.BIT_STREAM),
        true);
  }

  private MalformedOutput malformed(Diagnostic diagnostic, boolean isWrongLength) {
    return new MalformedOutput(diagnostic, isWrongLength, kept == null ? null : kept.toByteArray());
  }
}
