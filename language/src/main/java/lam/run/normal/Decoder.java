package lam.run.normal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lam.analysis.frozen.CaseNames;
import lam.analysis.frozen.DataCase;
import lam.analysis.frozen.Goal;
import lam.cost.ClosureView;
import lam.machine.Machine;
import lam.machine.Sequel;
import lam.request.Data;
import lam.request.Shape;
import lam.run.drive.Driver;
import lam.run.drive.Restartable;
import lam.term.DataType;
import lam.term.Fault;
import lam.term.Remedy;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a closure as data. It applies the closure to two free names and runs it, and {@link
 * DataCase} tells from the head normal form which constructor it has.
 */
public final class Decoder<C extends ClosureView> {
  private final Machine machine;
  private final Restartable<C> readback;
  private final Driver driver;
  private final NormalFormBuilder<C> normalForms;
  private final C first;
  private final C second;
  private final Map<Term, C> caseNames = new HashMap<>();

  public Decoder(
      Machine machine, Restartable<C> readback, Driver driver, NormalFormBuilder<C> normalForms) {
    this.machine = machine;
    this.readback = readback;
    this.driver = driver;
    this.normalForms = normalForms;
    first = readback.close(Goal.FIRST);
    second = readback.close(Goal.SECOND);
  }

  /** A list or a value of a declared type, whose parts are set aside and are being read in turn. */
  private record Open(
      Shape shape,
      DataType.@Nullable Constructor constructor,
      int length,
      String what,
      List<Data> parts) {
    @Nullable Shape nextShape() {
      return constructor == null
          ? shape.element()
          : shape.fields(constructor.index()).get(parts.size());
    }

    /**
     * A field is named after its constructor alone, since the whole path to it may be very long.
     */
    String nextName() {
      return constructor == null
          ? "element " + (parts.size() + 1) + " of " + what
          : "field " + (parts.size() + 1) + " of " + constructor.name();
    }

    Data whole() {
      return constructor == null ? new Data.Items(parts) : new Data.Constructed(constructor, parts);
    }
  }

  /** Reads the closure that was set aside last, which messages call {@code what}. */
  public Data decode(Shape shape, String what) {
    var open = new ArrayDeque<Open>();
    Data data = begin(shape, what, open);
    while (!open.isEmpty()) {
      Open around = open.element();
      if (data != null) {
        around.parts.add(data);
      }
      if (around.parts.size() < around.length) {
        data = begin(around.nextShape(), around.nextName(), open);
      } else {
        data = open.pop().whole();
        readback.kept().removeLast();
      }
    }
    return Objects.requireNonNull(data);
  }

  /** Reads data that has no parts. Other data is only opened, and the result is null. */
  private @Nullable Data begin(@Nullable Shape shape, String what, ArrayDeque<Open> open) {
    if (shape == null) {
      driver.aim(Goal.NORMAL);
      return new Data.Normal(normalForms.normalizeNext());
    }
    C closure = readback.aside().element();
    readback.kept().add(closure);
    Data data =
        switch (shape.kind()) {
          case NAT -> new Data.Nat(church(closure, what));
          case SCOTT_NAT -> new Data.Nat(scott(closure, what));
          case BINARY -> new Data.Binary(binary(what));
          case BYTE -> new Data.Nat(octet(what));
          case BOOL -> new Data.Bool(bool(what));
          case STRING -> new Data.Text(string(what));
          case LIST, SCOTT_LIST -> {
            int length = elements(shape.kind() == Shape.Kind.SCOTT_LIST, what);
            open.push(new Open(shape, null, length, what, new ArrayList<>()));
            yield null;
          }
          case DECLARED -> {
            DataType.Constructor made = constructor(shape, closure, what);
            int length = made.fields().size();
            open.push(new Open(shape, made, length, what, new ArrayList<>(length)));
            yield null;
          }
        };
    if (data != null) {
      readback.kept().removeLast();
    }
    return data;
  }

  /** Replaces a value of a declared type by its fields, and tells its constructor. */
  private DataType.Constructor constructor(Shape shape, C closure, String what) {
    DataType type = shape.type();
    driver.aim(Goal.answering(shape));
    readback.resume();
    for (Term name : CaseNames.of(shape).reversed()) {
      readback.push(caseNames.computeIfAbsent(name, readback::close));
    }
    boolean isFinal = driver.run();
    DataType.Constructor made =
        isFinal ? null : CaseNames.constructor(type, machine.focus(), machine.depth());
    readback.setAside();
    if (made == null) {
      throw mismatch(
          closure,
          what,
          "of the type " + type.name(),
          "a constructor takes all its fields: " + type);
    }
    return made;
  }

  private BigInteger binary(String what) {
    int length = elements(false, what);
    var bytes = new byte[length / Byte.SIZE + 1];
    for (int i = 0; i < length; i++) {
      if (!bool("bit " + (i + 1) + " of " + what)) {
        bytes[bytes.length - 1 - i / Byte.SIZE] |= (byte) (1 << i % Byte.SIZE);
      }
    }
    return new BigInteger(1, bytes);
  }

  /** Applies the closure that was set aside last to the two names. */
  private void applyToNames() {
    readback.resume();
    readback.push(second);
    readback.push(first);
  }

  /**
   * Reads a run of constructors of one kind, such as the successors of a numeral, and the
   * constructor that follows them. The arguments of that last one are set aside, the first on top.
   */
  private final class Succession implements Sequel {
    private final Shape.Kind kind;
    private final @Nullable DataCase link;
    private long length;
    private @Nullable DataCase end;

    /** The closure that the last constructor was read from, unless the data is a numeral. */
    private C rest = readback.aside().element();

    /** Reads the closure that was set aside last. Without a link, that is one constructor. */
    Succession(Shape.Kind kind, @Nullable DataCase link) {
      this.kind = kind;
      this.link = link;
      driver.aim(Goal.answering(kind));
      applyToNames();
      driver.run(this);
    }

    @Override
    public boolean goOn(Term stop) {
      if (end != null) {
        return false;
      }
      length += readback.descended();
      int arguments = machine.depth();
      Term last = arguments == DataCase.PAIR_ARGUMENTS ? readback.lastArgument().term() : null;
      DataCase answer = DataCase.of(kind, stop, arguments, last);
      if (answer != link) {
        readback.setAside();
        end = answer;
        return false;
      }
      length++;
      if (kind == Shape.Kind.NAT) {
        readback.descend(stop, Long.MAX_VALUE);
        return true;
      }
      readback.setAside();
      if (link == DataCase.CONS) {
        keepElement();
      }
      driver.aim(Goal.answering(kind));
      applyToNames();
      return true;
    }

    /** Leaves the element of a list cell set aside, below the rest of the list. */
    private void keepElement() {
      ArrayDeque<C> aside = readback.aside();
      C element = aside.pop();
      rest = aside.pop();
      if (kind != Shape.Kind.SCOTT_LIST) {
        // A pair has left the second name as a third argument.
        readback.discard();
      }
      aside.push(element);
      aside.push(rest);
    }
  }

  private long church(C closure, String what) {
    var successors = new Succession(Shape.Kind.NAT, DataCase.SUCCESSOR);
    if (successors.end != DataCase.ZERO) {
      throw mismatch(closure, what, "a Church numeral", "2 is \\f x.f (f x); see also scott-nat");
    }
    return successors.length;
  }

  private long scott(C closure, String what) {
    var successors = new Succession(Shape.Kind.SCOTT_NAT, DataCase.SUCCESSOR);
    if (successors.end != DataCase.ZERO) {
      throw mismatch(closure, what, "a Scott numeral", "0 is \\z s.z and n+1 is \\z s.s n");
    }
    return successors.length;
  }

  private boolean bool(String what) {
    C closure = readback.aside().element();
    DataCase answer = new Succession(Shape.Kind.BOOL, null).end;
    if (answer == DataCase.MALFORMED) {
      throw mismatch(closure, what, "a boolean", "true is \\x y.x and false is \\x y.y");
    }
    return answer == DataCase.TRUE;
  }

  /**
   * Replaces the list that was set aside last by its elements, the first on top, and counts them.
   */
  private int elements(boolean scott, String what) {
    ArrayDeque<C> aside = readback.aside();
    var cells = new Succession(scott ? Shape.Kind.SCOTT_LIST : Shape.Kind.LIST, DataCase.CONS);
    int length = Math.toIntExact(cells.length);
    if (cells.end != DataCase.NIL) {
      String part = length == 0 ? what : "what follows element " + length + " of " + what;
      throw scott
          ? mismatch(cells.rest, part, "a Scott list", "nil is \\n c.n and cons is \\n c.c h t")
          : mismatch(cells.rest, part, "a list", "nil is \\x y.y and cons is \\z.z h t");
    }
    var lastFirst = new ArrayList<C>();
    while (lastFirst.size() < length) {
      lastFirst.add(aside.pop());
    }
    lastFirst.forEach(aside::push);
    return length;
  }

  private String string(String what) {
    var bytes = new ByteArrayOutputStream();
    for (int length = elements(false, what); bytes.size() < length; ) {
      bytes.write(octet("byte " + (bytes.size() + 1) + " of " + what));
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes.toByteArray())).toString();
    } catch (CharacterCodingException _) {
      throw new Fault(Fault.Kind.INVALID, "the bytes of " + what + " are not UTF-8 text", null)
          .offering(Remedy.RAW_BYTES);
    }
  }

  private int octet(String what) {
    C octet = readback.aside().element();
    if (elements(false, what) != Byte.SIZE) {
      throw mismatch(octet, what, "a list of 8 bits", "a string is a list of bytes");
    }
    int value = 0;
    for (int i = 0; i < Byte.SIZE; i++) {
      value = value << 1 | (bool("a bit of " + what) ? 0 : 1);
    }
    return value;
  }

  private WrongShape mismatch(C part, String what, String expected, String hint) {
    return new WrongShape(what + " is not " + expected + ": ", hint, part, readback.kept());
  }
}
