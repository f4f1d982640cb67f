package lam.launcher.repl;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import lam.cost.MachineKind;
import lam.launcher.console.Session;
import lam.launcher.options.Converters;
import lam.launcher.options.Usage;
import lam.launcher.options.WatchOption;
import lam.request.Request;
import lam.request.Settings;
import lam.request.Steps;
import lam.rewriting.Strategy;
import lam.term.Fault;
import lam.term.Keyword;
import lam.view.document.Grid;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.TypeConversionException;

/**
 * The settings that {@code :set} and {@code :watch} change. They start from the command line's
 * options.
 */
final class ReplSettings {
  private enum Name {
    STRATEGY,
    ETA,
    MACHINE,
    MAX_STEPS,
    MAX_SPACE
  }

  private enum Switch {
    ON,
    OFF
  }

  /** What may follow {@code :set}. */
  static final List<String> WORDS =
      Stream.of(Name.class, Switch.class, Strategy.class, MachineKind.class)
          .flatMap(type -> Keyword.all(type).keySet().stream())
          .toList();

  final Request request;
  final WatchOption watch;

  private final Session session;
  private Settings settings;
  private Strategy strategy = Strategy.NORMAL;

  /** The request does not hold η, which it would refuse for an entry that is not normalized. */
  private boolean eta;

  ReplSettings(Request request, WatchOption watch, Session session) {
    this.watch = watch;
    this.request = request;
    this.session = session;
    settings = session.watchable(request.settings());
  }

  Settings settings() {
    return settings.withEta(eta);
  }

  Steps steps() {
    Steps plain = request.steps(strategy);
    return new Steps(strategy, eta, plain.maxSteps(), plain.cycleCheck());
  }

  Grid table() {
    var table = new Grid("ll");
    for (Name name : Name.values()) {
      table.row(Keyword.of(name), get(name));
    }
    return table;
  }

  private String get(Name name) {
    return switch (name) {
      case STRATEGY -> Keyword.of(strategy);
      case ETA -> eta ? "on" : "off";
      case MACHINE -> Keyword.of(request.machine);
      case MAX_STEPS -> Objects.toString(request.maxSteps, "off");
      case MAX_SPACE -> Objects.toString(request.maxSpace, "off");
    };
  }

  /** Applies "NAME VALUE" or "--NAME=VALUE". A value that is refused changes nothing. */
  void set(String text) {
    String[] words = text.replaceFirst("^--", "").split("[\\s=]+", 2);
    try {
      Name name = Converters.choice(Name.class, words[0]);
      if (words.length == 1 && name != Name.ETA) {
        throw Usage.fault(":set " + words[0] + " needs a value", "it is now " + get(name));
      }
      String before = get(name);
      put(name, words.length == 1 ? "on" : words[1]);
      try {
        settings = session.watchable(request.settings());
      } catch (Fault conflict) {
        put(name, before);
        throw conflict;
      }
    } catch (TypeConversionException e) {
      throw Usage.fault(Objects.toString(e.getMessage()), ":set alone shows the settings");
    }
  }

  private void put(Name name, String value) {
    switch (name) {
      case STRATEGY -> strategy = Converters.choice(Strategy.class, value);
      case ETA -> eta = Converters.choice(Switch.class, value) == Switch.ON;
      case MACHINE -> request.machine = Converters.choice(MachineKind.class, value);
      case MAX_STEPS -> request.maxSteps = limit(value);
      case MAX_SPACE -> request.maxSpace = limit(value);
    }
  }

  private static @Nullable BigInteger limit(String value) {
    return value.equals("off") || value.equals("none") ? null : Converters.count(value);
  }
}
