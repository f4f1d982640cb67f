package lam.truffle.values;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.source.SourceSection;
import lam.derive.Watcher;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.term.Span;

/** What values need from the context that they belong to. */
public interface Guest {
  Class<? extends TruffleLanguage<?>> languageClass();

  Report run(Program program, Settings settings);

  /** The typing instrument's service. */
  Watcher watcher();

  SourceSection section(Span span);
}
