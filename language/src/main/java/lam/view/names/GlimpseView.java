package lam.view.names;

import java.util.List;
import java.util.StringJoiner;
import lam.request.Glimpse;
import lam.term.Printer;
import lam.term.Term;

/**
 * Closures of a run in the user's names: the arguments of a call, or the wrong part of a result.
 */
public record GlimpseView(Vocabulary vocabulary, Printer printer) {
  /** The parts of an argument that is no data. Its start is enough to know it by. */
  private static final int FUNCTION = 20;

  public String show(Glimpse glimpse) {
    return printer.print(clearer(glimpse, Vocabulary.BRIEF));
  }

  /** A constructor is shown with its fields, and without the cases that it is then asked with. */
  public String call(String name, List<Glimpse> arguments) {
    var call = new StringJoiner(" ").add(printer.name(name));
    for (Glimpse argument : arguments.stream().limit(vocabulary.fields(name)).toList()) {
      // Printing it after a name gives it the parentheses that it needs.
      call.add(
          printer.print(new Term.App(Printer.ELIDED, clearer(argument, FUNCTION), null))
              .split(" ", 2)[1]);
    }
    return call.toString();
  }

  /** The normal form, unless that is a function which is shorter as it was written. */
  private Term clearer(Glimpse glimpse, int room) {
    Term written = vocabulary.shortened(glimpse.term(), printer, room);
    Term normal = glimpse.normal();
    if (normal == null) {
      return written;
    }
    Term value = vocabulary.shortened(normal, printer, Vocabulary.BRIEF);
    boolean isData = !Printer.UNICODE.print(value).contains("λ");
    return isData || value.cappedSize() < written.cappedSize() ? value : written;
  }
}
