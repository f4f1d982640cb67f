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
  /**
   * How many parts are shown of an argument that is a function. Its start is enough to recognise
   * it.
   */
  private static final int FUNCTION = 20;

  public String show(Glimpse glimpse) {
    return printer.print(clearer(glimpse, Vocabulary.BRIEF));
  }

  /**
   * Prints a call. A constructor is shown with its fields only, without the cases that are passed
   * after them.
   */
  public String call(String name, List<Glimpse> arguments) {
    var call = new StringJoiner(" ").add(printer.name(name));
    for (Glimpse argument : arguments.stream().limit(vocabulary.fields(name)).toList()) {
      // Printing the argument as part of an application gives it the parentheses that it needs.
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
