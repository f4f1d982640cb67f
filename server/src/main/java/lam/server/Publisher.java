package lam.server;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import lam.term.Span;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** Sends the editor a file's problems and verdicts. Its lock keeps old ones from overtaking new. */
final class Publisher {
  private final Ranges places;
  private @Nullable LanguageClient client;
  private boolean usesInlayHints;

  Publisher(Ranges places) {
    this.places = places;
  }

  synchronized void connect(LanguageClient editor) {
    client = editor;
  }

  /** Without inlay hints, an outcome that marks no problem becomes the faintest diagnostic. */
  synchronized void useInlayHints(boolean wanted) {
    usesInlayHints = wanted;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The editor's reply to a refresh is empty.
  synchronized void publish(Revision revision, Reading reading) {
    var problems = new ArrayList<>(Problem.of(reading));
    for (Outcome outcome : revision.outcomes) {
      problems.addAll(outcome.problems());
      if (!usesInlayHints && outcome.problems().isEmpty()) {
        problems.add(new Problem(DiagnosticSeverity.Hint, outcome.place(), outcome.label(), null));
      }
    }
    send(revision, problems.stream().distinct().map(it -> linked(it, reading)).toList());
    if (usesInlayHints && !revision.outcomes.isEmpty() && !revision.isStale()) {
      Objects.requireNonNull(client).refreshInlayHints();
    }
  }

  /** Says why a file could not be read at all. */
  synchronized void refuse(Revision revision, Span place, String message) {
    send(
        revision, List.of(diagnostic(new Problem(DiagnosticSeverity.Error, place, message, null))));
  }

  synchronized void clear(String uri) {
    Objects.requireNonNull(client).publishDiagnostics(new PublishDiagnosticsParams(uri, List.of()));
  }

  private void send(Revision revision, List<Diagnostic> diagnostics) {
    if (!revision.isStale()) {
      Objects.requireNonNull(client)
          .publishDiagnostics(
              new PublishDiagnosticsParams(
                  revision.buffer.uri(), diagnostics, revision.buffer.version()));
    }
  }

  static Diagnostic diagnostic(Problem problem) {
    return new Diagnostic(
        Ranges.range(problem.place()), problem.message(), problem.severity(), "lam");
  }

  private Diagnostic linked(Problem problem, Reading reading) {
    Diagnostic diagnostic = diagnostic(problem);
    Span cause = problem.cause();
    if (cause != null && !cause.file().isBuiltIn()) {
      diagnostic.setRelatedInformation(
          List.of(
              new DiagnosticRelatedInformation(
                  places.location(cause, reading.workspace()), "the cause")));
    }
    return diagnostic;
  }
}
