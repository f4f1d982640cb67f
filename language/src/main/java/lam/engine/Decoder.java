package lam.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import lam.data.ClosureView;
import lam.machine.Closure;
import lam.service.Data;
import lam.service.Shape;
import lam.syntax.Fault;
import lam.syntax.Printer;
import lam.syntax.Term;
import org.jspecify.annotations.Nullable;

/** Reads a closure as data, by applying it to two free names and seeing what it does with them. */
final class Decoder {
  /** Which of the two names came to the head, and its arguments. */
  private record Answer(@Nullable Closure head, List<Closure> arguments) {
    boolean is(Closure name, int arity) {
      return head == name && arguments.size() == arity;
    }
  }

  private final SpaceKamMachine machine;
  private final Driver driver;
  private final Normalizer normalizer;
  private final Closure first;
  private final Closure second;

  Decoder(SpaceKamMachine machine, Driver driver, Normalizer normalizer) {
    this.machine = machine;
    this.driver = driver;
    this.normalizer = normalizer;
    first = machine.close(new Term.Free("first", null, null));
    second = machine.close(new Term.Free("second", null, null));
  }

  /** Messages call the closure {@code what}. The recursion follows the shape, not the data. */
  Data decode(Closure closure, @Nullable Shape shape, String what) {
    if (shape == null) {
      return new Data.Normal(normalizer.normalize(closure));
    }
    return switch (shape.kind()) {
      case NAT -> new Data.Nat(church(closure, what));
      case SCOTT_NAT -> new Data.Nat(scott(closure, what));
      case BOOL -> new Data.Bool(bool(closure, what));
      case STRING -> new Data.Text(string(closure, what));
      case LIST, SCOTT_LIST -> {
        var items = new ArrayList<Data>();
        for (Closure item : elements(closure, shape.kind() == Shape.Kind.SCOTT_LIST, what)) {
          items.add(decode(item, shape.element(), "element " + (items.size() + 1) + " of " + what));
        }
        yield new Data.Items(items);
      }
    };
  }

  private Answer ask(Closure closure) {
    return run(closure, List.of(first, second));
  }

  private Answer run(Closure closure, List<Closure> arguments) {
    machine.restart(closure, arguments);
    Term head = driver.run() ? null : machine.focus();
    return new Answer(
        head == first.term() ? first : head == second.term() ? second : null, machine.popAll());
  }

  private long church(Closure closure, String what) {
    long n = 0;
    Answer answer = ask(closure);
    for (; answer.is(first, 1); n++) {
      answer = run(answer.arguments.getFirst(), List.of());
    }
    if (!answer.is(second, 0)) {
      throw mismatch(closure, what, "a Church numeral", "2 is \\f x.f (f x); see also scott-nat");
    }
    return n;
  }

  private long scott(Closure closure, String what) {
    long n = 0;
    Answer answer = ask(closure);
    for (; answer.is(second, 1); n++) {
      answer = ask(answer.arguments.getFirst());
    }
    if (!answer.is(first, 0)) {
      throw mismatch(closure, what, "a Scott numeral", "0 is \\z s.z and n+1 is \\z s.s n");
    }
    return n;
  }

  private boolean bool(Closure closure, String what) {
    Answer answer = ask(closure);
    if (!answer.is(first, 0) && !answer.is(second, 0)) {
      throw mismatch(closure, what, "a boolean", "true is \\x y.x and false is \\x y.y");
    }
    return answer.is(first, 0);
  }

  private List<Closure> elements(Closure closure, boolean scott, String what) {
    var elements = new ArrayList<Closure>();
    Answer answer = ask(closure);
    // A pair takes one argument, and leaves the other on the stack.
    while (scott
        ? answer.is(second, 2)
        : answer.is(first, 3) && answer.arguments.getLast() == second) {
      elements.add(answer.arguments.getFirst());
      answer = ask(answer.arguments.get(1));
    }
    if (!answer.is(scott ? first : second, 0)) {
      throw scott
          ? mismatch(closure, what, "a Scott list", "nil is \\n c.n and cons is \\n c.c h t")
          : mismatch(closure, what, "a list", "nil is \\x y.y and cons is \\z.z h t");
    }
    return elements;
  }

  private String string(Closure closure, String what) {
    var bytes = new ByteArrayOutputStream();
    for (Closure octet : elements(closure, false, what)) {
      String name = "byte " + (bytes.size() + 1) + " of " + what;
      List<Closure> bits = elements(octet, false, name);
      if (bits.size() != Byte.SIZE) {
        throw mismatch(octet, name, "a list of 8 bits", "a string is a list of bytes");
      }
      int value = 0;
      for (Closure bit : bits) {
        value = value << 1 | (bool(bit, "a bit of " + name) ? 0 : 1);
      }
      bytes.write(value);
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes.toByteArray())).toString();
    } catch (CharacterCodingException _) {
      throw new Fault(
          Fault.Kind.INVALID,
          "the bytes of " + what + " are not UTF-8 text",
          "--as list:list:bool shows their bits, and --io bytes writes them as they are");
    }
  }

  private static Fault mismatch(Closure closure, String what, String expected, String hint) {
    String term =
        Printer.BACKSLASH.eliding(40).print(ClosureView.decode(List.of(closure)).getFirst());
    return new Fault(Fault.Kind.INVALID, what + " is not " + expected + ": " + term, hint);
  }
}
