package lam.run.drive;

import java.math.BigInteger;
import java.util.Objects;
import lam.cost.Unread;
import lam.machine.Machine;
import lam.machine.Output;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Io;
import lam.term.Encodings;
import lam.term.Fault;
import lam.term.Remedy;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** Serves the pauses of {@code Print (program input)}, and checks that the output is a list. */
public final class Streams implements Output {
  /** The constructors of λz.z h t besides h and t. */
  private static final int CELL_SIZE = 4;

  private final Io io;
  private final Host host;
  private long inputSize = Encodings.FALSE.cappedSize();
  private long marks;
  private long written;
  private int bits;
  private int value;
  private boolean ended;

  public Streams(Io io, Host host) {
    this.io = io;
    this.host = host;
  }

  /** Gets a paused machine going again, unless it is at a free name. */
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
    Term element = io.element(next);
    inputSize += CELL_SIZE + element.cappedSize();
    return element;
  }

  @Override
  public void write(Term mark, int depth) {
    write(Objects.requireNonNull(Print.markOf(mark)), depth);
  }

  /** How many marks the machine has gone through. */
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

  /** The machine has halted: that must be at the end of the list. */
  public void requireEnd() {
    if (!ended) {
      throw notAList();
    }
  }

  /** The constructors of the input that was read, closed by nil. */
  public BigInteger inputSize() {
    return BigInteger.valueOf(inputSize);
  }

  private Fault notAList() {
    String unit = io == Io.BITS ? "bit" : "byte";
    return new Fault(
            Fault.Kind.INVALID,
            "the output is not a list of %ss: it goes wrong at %s %d"
                .formatted(unit, unit, written + 1),
            "cons is \\z.z h t and nil is \\x y.y")
        .offering(io == Io.BITS ? Remedy.BYTE_STREAM : Remedy.BIT_STREAM);
  }

  private Fault wrongLength(String length) {
    return new Fault(
            Fault.Kind.INVALID,
            "byte " + (written + 1) + " of the output has " + length + " bits",
            "a byte is a list of 8 bits")
        .offering(Remedy.BIT_STREAM);
  }
}
