package lam.truffle.values;

import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lam.answer.ProgramReader;
import lam.machine.watched.Watched;
import lam.request.Settings;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A scope for debuggers and for the language's bindings. As Truffle requires, it also lists the
 * members of its parent.
 */
@ExportLibrary(InteropLibrary.class)
public class ScopeValue extends Members {
  private final @Nullable ScopeValue parent;

  ScopeValue(Guest guest, String name, @Nullable ScopeValue parent) {
    super(guest);
    this.parent = parent;
    shownAs(() -> name);
  }

  /** The definitions of a context, as they are at each moment. */
  public static ScopeValue of(Guest guest, ProgramReader reader) {

    Span nowhere = new SourceFile("definitions", null, "").whole();
    return new ScopeValue(guest, "Definitions", null) {
      @Override
      List<String> names() {
        return List.copyOf(reader.own().keySet());
      }

      @Override
      @Nullable Supplier<Object> member(String name) {
        Term term = reader.own().get(name);
        if (term == null) {
          return null;
        }
        Object value =
            LamValue.of(
                guest, term, Objects.requireNonNullElse(term.span(), nowhere), Settings.DEFAULT);
        // Only a debugger can ask during a transition. Embedders ask outside one, and get callable
        // values.
        return () ->
            value instanceof LamValue it && Watched.isInTransition() ? it.forDebugger() : value;
      }
    };
  }

  @Override
  List<String> names() {
    return parent == null
        ? super.names()
        : Stream.concat(super.names().stream(), parent.names().stream()).toList();
  }

  @Override
  @Nullable Supplier<Object> member(String name) {
    Supplier<Object> own = super.member(name);
    return own != null || parent == null ? own : parent.member(name);
  }

  @ExportMessage
  final boolean isScope() {
    return true;
  }

  @ExportMessage
  final boolean hasScopeParent() {
    return parent != null;
  }

  @ExportMessage
  final Object getScopeParent() throws UnsupportedMessageException {
    if (parent == null) {
      throw UnsupportedMessageException.create();
    }
    return parent;
  }
}
