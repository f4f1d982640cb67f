package lam.answer;

import java.util.Objects;
import lam.analysis.invariant.InvariantProver;
import lam.analysis.invariant.OpenTerms;
import lam.request.Host;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.term.Fault;
import lam.term.Term;
import lam.types.GraphProof;
import org.jspecify.annotations.Nullable;

/** The certificate that a run never ends. It is searched for only when someone asks for it. */
public record EndlessCertificate(Program program, Settings settings, Report report) {
  /** Why there is no certificate if {@link #find} fails, and {@link #whyNone} has no reason. */
  public static final String NOT_FOUND = "the search for one has reached its limit";

  /** Why the run cannot have a certificate, as a clause, or null if one may be found. */
  public @Nullable String whyNone() {
    if (!report.isEndless()) {
      return "the run is not proved endless";
    } else if (settings.machine().isByValue()) {
      return "certificates of endless runs are for call by name";
    } else if (settings.as() != null && !settings.normalize()) {
      return "certificates of endless runs do not cover the reading of data";
    } else if (program.io() != null) {
      return "certificates of endless runs do not cover input and output";
    }
    return program.term().hasFreeName() && !settings.normalize()
        ? "an open term has one only for its normal form"
        : null;
  }

  /** Gives the certificate, or throws a fault that says why there is none. */
  public Certificate require(Host host) {
    Certificate certificate = find(host);
    if (certificate == null) {
      String reason = Objects.requireNonNullElse(whyNone(), NOT_FOUND);
      throw new Fault(Fault.Kind.INVALID, "there is no certificate: " + reason, null);
    }
    return certificate;
  }

  /** Gives the certificate, or null. A search that fails takes some seconds. */
  public @Nullable Certificate find(Host host) {
    GraphProof proof = whyNone() == null ? search(host) : null;
    return proof == null ? null : Certificate.of(proof);
  }

  private @Nullable GraphProof search(Host host) {
    Term closed = OpenTerms.close(program.term());
    boolean isWeak = report.inWeakRun() && !program.term().hasFreeName();
    GraphProof proof = new InvariantProver(closed, !isWeak, host::check).certify();
    // No λ in an endless weak run lacks an argument, so the work on a normal form moves alike.
    return proof == null
        ? null
        : new GraphProof(
            closed, proof.inputs(), settings.normalize(), proof.graph(), proof.productions(), null);
  }
}
