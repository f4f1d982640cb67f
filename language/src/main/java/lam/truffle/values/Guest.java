package lam.truffle.values;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.source.SourceSection;
import java.util.Map;
import lam.answer.Answers;
import lam.answer.ProgramReader;
import lam.term.Span;
import lam.term.Term;

/** What values need from the context that they belong to. */
public interface Guest {
  Class<? extends TruffleLanguage<?>> languageClass();

  Answers answers();

  ProgramReader reader();

  /** The strings and arrays that terms were made from, for as long as the terms are in use. */
  Map<Term, Object> encoded();

  SourceSection section(Span span);
}
