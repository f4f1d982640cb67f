package lam.truffle.values;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.source.SourceSection;
import java.util.Map;
import lam.answer.Answers;
import lam.answer.ProgramReader;
import lam.term.Span;
import lam.term.Term;

/** What the values of this package need from their polyglot context. */
public interface Guest {
  Class<? extends TruffleLanguage<?>> languageClass();

  Answers answers();

  ProgramReader reader();

  /** The strings and arrays that terms were made from, for as long as the terms are in use. */
  Map<Term, Object> encoded();

  SourceSection section(Span span);
}
