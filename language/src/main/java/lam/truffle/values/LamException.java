package lam.truffle.values;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.interop.ExceptionType;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.source.SourceSection;
import java.util.Objects;
import java.util.function.Supplier;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/** A {@link Fault} as a polyglot exception. */
@ExportLibrary(InteropLibrary.class)
public final class LamException extends AbstractTruffleException {
  private static final long serialVersionUID = 1L;

  private final Fault.Kind kind;
  private final transient @Nullable SourceSection location;

  private LamException(String message, Fault.Kind kind, @Nullable SourceSection location) {
    super(message);
    this.kind = kind;
    this.location = location;
  }

  /**
   * Runs a job for another language, and turns a {@link Fault} into an exception that it can catch.
   */
  @TruffleBoundary
  public static <T> T guard(Guest guest, Supplier<T> job) {
    try {
      return job.get();
    } catch (Fault fault) {
      Span span = fault.diagnostic().span();
      String message =
          String.join("\n", fault.diagnostics().stream().map(LamException::line).toList());
      throw new LamException(message, fault.kind(), span == null ? null : guest.section(span));
    }
  }

  private static String line(Diagnostic diagnostic) {
    Diagnostic why = ScriptWording.INSTANCE.worded(diagnostic);
    return (why.span() == null ? "" : why.span() + ": ")
        + why.message()
        + (why.hint() == null ? "" : " (" + why.hint() + ")");
  }

  /** Debuggers show this, and their users have no use for the name of a Java class. */
  @Override
  @SuppressWarnings("OverrideThrowableToString")
  public String toString() {
    return Objects.toString(getMessage());
  }

  @ExportMessage
  ExceptionType getExceptionType() {
    return kind == Fault.Kind.SYNTAX || kind == Fault.Kind.INCOMPLETE
        ? ExceptionType.PARSE_ERROR
        : ExceptionType.RUNTIME_ERROR;
  }

  @ExportMessage
  boolean isExceptionIncompleteSource() {
    return kind == Fault.Kind.INCOMPLETE;
  }

  @ExportMessage
  boolean hasMetaObject() {
    return true;
  }

  @ExportMessage
  Object getMetaObject() {
    return ErrorType.VALUE;
  }

  @ExportMessage
  boolean hasSourceLocation() {
    return location != null;
  }

  @ExportMessage(name = "getSourceLocation")
  SourceSection location() throws UnsupportedMessageException {
    if (location == null) {
      throw UnsupportedMessageException.create();
    }
    return location;
  }
}
