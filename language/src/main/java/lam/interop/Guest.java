package lam.interop;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.source.SourceSection;
import lam.service.Program;
import lam.service.Report;
import lam.service.Settings;
import lam.syntax.Span;
import lam.typing.Watcher;

/** What values need from the context that they belong to. */
public interface Guest {
  Class<? extends TruffleLanguage<?>> languageClass();

  Report run(Program program, Settings settings);

  /** The typing instrument's service. */
  Watcher watcher();

  SourceSection section(Span span);
}
