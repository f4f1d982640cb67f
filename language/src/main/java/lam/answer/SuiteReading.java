package lam.answer;

import java.util.Map;
import lam.cost.MachineKind;
import lam.read.Definitions;
import lam.read.Sheet;
import lam.read.SourceReader;
import lam.read.TestReader;
import lam.read.spelling.Joined;
import lam.request.Glossary;
import lam.request.ProgramReader;
import lam.request.Suite;
import lam.request.Suites;
import lam.term.Span;
import lam.term.Term;

/** Reads tests, and passes on the remarks. */
record SuiteReading(ProgramReader.Outside outside, boolean prelude) implements Suites {
  @Override
  public Suite source(Span text, Map<String, Term> earlier) {
    var definitions = new Definitions(prelude);
    earlier.forEach(definitions::define);
    return suite(text.file().name(), TestReader.read(reader(), text, definitions));
  }

  @Override
  public Marking sheet(Span text) {
    var sheet = new Sheet(reader(), text, prelude);
    sheet.remarks().forEach(outside::tell);
    return (name, submission) -> suite(name, sheet.answeredBy(submission));
  }

  private SourceReader reader() {
    return new SourceReader(outside, null, Joined.NAME, outside::poll);
  }

  private Suite suite(String name, TestReader.Tests tests) {
    tests.remarks().forEach(outside::tell);
    Definitions seen = tests.definitions();
    Glossary glossary =
        new Reading(outside, seen.hasNumerals(), null).glossary(MachineKind.SPACE_KAM);
    seen.own().forEach(glossary::define);
    return new Suite(name, tests.cases(), glossary);
  }
}
