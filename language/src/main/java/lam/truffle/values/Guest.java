package lam.truffle.values;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.source.SourceSection;
import lam.request.Requests;
import lam.term.Span;

/** What values need from the context that they belong to. */
public interface Guest {
  Class<? extends TruffleLanguage<?>> languageClass();

  Requests requests();

  SourceSection section(Span span);
}
