package lam.run.normal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import lam.analysis.frozen.DataCase;
import lam.analysis.frozen.Goal;
import lam.machine.Closure;
import lam.request.Data;
import lam.request.Shape;
import lam.run.drive.Driver;
import lam.run.drive.NodeMachine;
import lam.run.drive.Readback;
import lam.term.Fault;
import lam.term.Remedy;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a closure as data. It applies the closure to two free names and runs it, and {@link
 * DataCase} tells from the head normal form which constructor it has.
 */
public final class Decoder {
  private final NodeMachine machine;
  private final Readback readback;
  private final Driver driver;
  private final NormalFormBuilder normalForms;
  private final Closure first;
  private final Closure second;

  public Decoder(NodeMachine machine, Driver driver, NormalFormBuilder normalForms) {
    this.machine = machine;
    readback = machine.readback();
    this.driver = driver;
    this.normalForms = normalForms;
    first = readback.close(Goal.FIRST);
    second = readback.close(Goal.SECOND);
  }

  /**
   * Decodes the closure that was set aside last. The recursion follows the shape and not the data,
   * so it is shallow.
   *
   * @param shape null for a normal form
   * @param what what an error calls the closure
   */
  public Data decode(@Nullable Shape shape, String what) {
    if (shape == null) {
      driver.aim(Goal.NORMAL);
      return new Data.Normal(normalForms.normalizeNext());
    }
    Closure closure = readback.aside().element();
    readback.kept().add(closure);
    Data data =
        switch (shape.kind()) {
          case NAT -> new Data.Nat(church(closure, what));
          case SCOTT_NAT -> new Data.Nat(scott(closure, what));
          case BOOL -> new Data.Bool(bool(what));
          case STRING -> new Data.Text(string(what));
          case LIST, SCOTT_LIST -> {
            var items = new ArrayList<Data>();
            int length = elements(shape.kind() == Shape.Kind.SCOTT_LIST, what);
            while (items.size() < length) {
              items.add(decode(shape.element(), "element " + (items.size() + 1) + " of " + what));
            }
            yield new Data.Items(items);
          }
        };
    readback.kept().removeLast();
    return data;
  }

  /** Applies the closure that was set aside last to the two names, and runs it. */
  private DataCase ask(Shape.Kind kind) {
    driver.aim(Goal.answering(kind));
    readback.resume();
    readback.push(second);
    readback.push(first);
    return answer(kind, driver.run());
  }

  /** Classifies the end of a run, and sets the constructor's arguments aside, the first on top. */
  private DataCase answer(Shape.Kind kind, boolean isFinal) {
    Term head = machine.focus();
    int arguments = machine.depth();
    Term last = arguments == DataCase.PAIR_ARGUMENTS ? readback.lastArgument().term() : null;
    readback.setAside();
    return isFinal ? DataCase.MALFORMED : DataCase.of(kind, head, arguments, last);
  }

  private long church(Closure closure, String what) {
    // The engine passes most applications of the first name without a pause, and counts those.
    long n = -machine.passes();
    DataCase answer = ask(Shape.Kind.NAT);
    for (; answer == DataCase.SUCCESSOR; n++) {
      readback.resume();
      answer = answer(Shape.Kind.NAT, readback.runThrough(first, Integer.MAX_VALUE, driver));
    }
    if (answer != DataCase.ZERO) {
      throw mismatch(closure, what, "a Church numeral", "2 is \\f x.f (f x); see also scott-nat");
    }
    return n + machine.passes();
  }

  private long scott(Closure closure, String what) {
    long n = 0;
    DataCase answer = ask(Shape.Kind.SCOTT_NAT);
    for (; answer == DataCase.SUCCESSOR; n++) {
      answer = ask(Shape.Kind.SCOTT_NAT);
    }
    if (answer != DataCase.ZERO) {
      throw mismatch(closure, what, "a Scott numeral", "0 is \\z s.z and n+1 is \\z s.s n");
    }
    return n;
  }

  private boolean bool(String what) {
    Closure closure = readback.aside().element();
    DataCase answer = ask(Shape.Kind.BOOL);
    if (answer == DataCase.MALFORMED) {
      throw mismatch(closure, what, "a boolean", "true is \\x y.x and false is \\x y.y");
    }
    return answer == DataCase.TRUE;
  }

  /**
   * Replaces the list that was set aside last by its elements, the first on top, and counts them.
   */
  private int elements(boolean scott, String what) {
    ArrayDeque<Closure> aside = readback.aside();
    Closure rest = aside.element();
    Shape.Kind kind = scott ? Shape.Kind.SCOTT_LIST : Shape.Kind.LIST;
    int length = 0;
    DataCase answer = ask(kind);
    for (; answer == DataCase.CONS; length++) {
      Closure element = aside.pop();
      Closure tail = aside.pop();
      if (!scott) {
        // A pair has left the second name as a third argument.
        readback.discard();
      }
      aside.push(element);
      aside.push(tail);
      rest = tail;
      answer = ask(kind);
    }
    if (answer != DataCase.NIL) {
      String part = length == 0 ? what : "what follows element " + length + " of " + what;
      throw scott
          ? mismatch(rest, part, "a Scott list", "nil is \\n c.n and cons is \\n c.c h t")
          : mismatch(rest, part, "a list", "nil is \\x y.y and cons is \\z.z h t");
    }
    var lastFirst = new ArrayList<Closure>();
    while (lastFirst.size() < length) {
      lastFirst.add(aside.pop());
    }
    lastFirst.forEach(aside::push);
    return length;
  }

  private String string(String what) {
    var bytes = new ByteArrayOutputStream();
    for (int length = elements(false, what); bytes.size() < length; ) {
      String name = "byte " + (bytes.size() + 1) + " of " + what;
      Closure octet = readback.aside().element();
      if (elements(false, name) != Byte.SIZE) {
        throw mismatch(octet, name, "a list of 8 bits", "a string is a list of bytes");
      }
      int value = 0;
      for (int i = 0; i < Byte.SIZE; i++) {
        value = value << 1 | (bool("a bit of " + name) ? 0 : 1);
      }
      bytes.write(value);
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes.toByteArray())).toString();
    } catch (CharacterCodingException _) {
      throw new Fault(Fault.Kind.INVALID, "the bytes of " + what + " are not UTF-8 text", null)
          .offering(Remedy.RAW_BYTES);
    }
  }

  private WrongShape mismatch(Closure part, String what, String expected, String hint) {
    return new WrongShape(what + " is not " + expected + ": ", hint, part, readback.kept());
  }
}
