package lam.read.spelling;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import lam.read.syntax.Binder;
import lam.read.syntax.Binder.Mark;
import lam.read.syntax.Letters;
import lam.read.syntax.ParseTree;
import lam.read.syntax.Syntax;
import lam.term.Fault;
import lam.term.Names;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * The clues in one parse tree about which spelling its text is written in. The constructor collects
 * them in one walk, and {@link Ambiguity} draws the conclusions.
 *
 * <p>For example, the plain reading of {@code λfx.f(fx)} has a binder of two letters and the free
 * name f. Both suggest one letter for each name. In {@code \list acc.frist list}, the spaces
 * between long binders show that {@code frist} is a typo and must stay an error.
 */
final class Evidence {
  /** A binder of this length that looks like a word is one: nobody binds seven letters at once. */
  private static final int SURELY_A_WORD = 7;

  /** How many long binders are remembered. Each is compared with every free name, to find typos. */
  private static final int MAX_WORDS = 100;

  /** Commands such as {@code \tt} and {@code \text} make plausible binders. Longer ones do not. */
  private static final int LONGEST_PLAUSIBLE_COMMAND = 4;

  /** Textbooks often bind three different letters, as in λfax, so that alone is no word. */
  private static final int USUAL_LETTERS = 3;

  /** A name, and where it is written. */
  record Word(String text, Span place) {}

  final ParseTree tree;
  final List<Fault> faults;

  /** The occurrences of names that are neither bound nor defined anywhere, in text order. */
  final List<Word> free = new ArrayList<>();

  /** The occurrences of names that are only defined further down in the file. */
  final List<Word> definedLater = new ArrayList<>();

  /** The first binder that looks like letters {@linkplain Letters#runTogether run together}. */
  @Nullable Word joinedBinder;

  /** The first binder without a dot that could instead be a de Bruijn index. */
  @Nullable Span possibleIndex;

  /** The offsets at which {@code \lambda} really binds a variable called lambda. */
  final Set<Integer> namedLambdas = new HashSet<>();

  /** Whether some {@code \lambda} is LaTeX's λ and not such a binder. */
  private boolean hasLatexLambda;

  boolean hasSchemeLambda;

  // The following fields record signs that the writer uses long names. Splitting names into letters
  // could then turn a typo into a different program.
  private final Set<String> wordBinders = new HashSet<>();
  private final Set<String> pronounceableBinders = new HashSet<>();
  private boolean showsLongNames;
  private boolean hasLongBinder;
  private boolean usesDefinedWord;

  /** The binders that spell a layout command of LaTeX, and whose variable has not been used. */
  private final Set<Binder> unusedLayoutBinders = new HashSet<>();

  private boolean hasDots;
  private boolean omitsDots;

  private int usesOfLambda;

  /** For each enclosing {@code \lambda}, the value of {@link #usesOfLambda} on entering it. */
  private final ArrayDeque<Integer> usesBefore = new ArrayDeque<>();

  Evidence(ParseTree tree, Runnable poll) {
    this.tree = tree;
    faults = tree.faults();
    showsLongNames = tree.items().stream().anyMatch(ParseTree.Declaration.class::isInstance);
    Consumer<Syntax> enter = this::enter;
    Consumer<Syntax> leave = this::leave;
    for (ParseTree.Item item : tree.items()) {
      if (item instanceof ParseTree.Main main && main.isPlain()) {
        // Compilers write huge terms that are the same in every spelling, so the walk skips them.
        hasDots = true;
        continue;
      }
      for (Syntax syntax : item.all()) {
        syntax.walk(enter, leave, poll);
      }
    }
    if (!free.isEmpty()) {
      findDefinedLater();
    }
  }

  private void findDefinedLater() {
    var defined = new HashSet<String>();
    for (ParseTree.Item item : tree.items()) {
      if (item instanceof ParseTree.Definition definition) {
        String name = definition.syntax().self().name();
        defined.addAll(List.of(name, Names.withOtherSubscript(name)));
      } else if (item instanceof ParseTree.Declaration declaration) {
        defined.addAll(declaration.defined());
      }
    }
    free.stream().filter(it -> defined.contains(it.text)).forEach(definedLater::add);
    free.removeIf(it -> defined.contains(it.text));
  }

  /** Whether the text has no syntax error in this spelling. */
  boolean parses() {
    return faults.isEmpty();
  }

  /**
   * Whether a LaTeX command was misread as an abstraction. A short command such as {@code \tt}
   * could be a real binder, so it counts only if the text's other binders all have dots.
   */
  boolean showsLatex() {
    return hasLatexLambda
        || unusedLayoutBinders.stream()
            .anyMatch(
                it ->
                    (hasDots && !omitsDots && it.is(Mark.DOTLESS))
                        || it.name().length() > LONGEST_PLAUSIBLE_COMMAND
                        || it.name().equals("quad"));
  }

  /**
   * Whether the text is worth parsing again with one letter for each name. It must have a name of
   * several letters, no sign of long names, and no free name that is a typo of a binder.
   */
  boolean allowsLetters() {
    List<String> names =
        Stream.concat(free.stream(), definedLater.stream()).map(Word::text).distinct().toList();
    return !showsLongNames
        && (hasLongBinder || names.stream().anyMatch(Letters::areSeveral))
        && names.stream()
            .noneMatch(
                it ->
                    Stream.concat(wordBinders.stream(), pronounceableBinders.stream())
                        .anyMatch(w -> Names.isNearMiss(it, w)));
  }

  private void enter(Syntax node) {
    if (node instanceof Syntax.Abstraction abstraction) {
      binder(abstraction.binder(), node.span());
    } else if (node instanceof Syntax.Variable variable) {
      use(variable);
    } else if (node instanceof Syntax.Case) {
      showsLongNames = true;
    } else if (node instanceof Syntax.Name(String name, boolean isDefined, Span place)) {
      usesOfLambda += name.equals("lambda") ? 1 : 0;
      if (isDefined) {
        usesDefinedWord = usesDefinedWord || Letters.areSeveral(name);
      } else {
        free.add(new Word(name, place));
      }
    }
  }

  /** {@code \lambda x.t} is LaTeX unless t uses a variable lambda. */
  private void leave(Syntax node) {
    if (node instanceof Syntax.Abstraction it && it.binder().is(Mark.LAMBDA_COMMAND)) {
      boolean unused = usesBefore.pop() == usesOfLambda;
      if (it.binder().is(Mark.NAMELESS) || (unused && it.binder().is(Mark.LAMBDA_BEFORE_NAME))) {
        hasLatexLambda = true;
      } else {
        namedLambdas.add(node.span().start());
      }
    }
  }

  private void binder(Binder binder, Span abstraction) {
    String name = binder.name();
    hasSchemeLambda |= binder.is(Mark.SCHEME);
    if (binder.is(Mark.LAMBDA_COMMAND)) {
      usesBefore.push(usesOfLambda);
    }
    if (binder.is(Mark.LATEX_LAYOUT)) {
      unusedLayoutBinders.add(binder);
    } else {
      omitsDots |= binder.is(Mark.DOTLESS);
      hasDots |= !binder.is(Mark.DOTLESS);
    }
    if (binder.is(Mark.MAY_BE_INDEX) && possibleIndex == null) {
      possibleIndex = abstraction.file().span(binder.start(), binder.end());
    }
    if (binder.is(Mark.BINDING) || !Letters.areSeveral(name)) {
      return;
    }
    if (binder.is(Mark.SOLE) && joinedBinder == null && Letters.runTogether(name)) {
      joinedBinder = new Word(name, abstraction.file().span(binder.start(), binder.end()));
    }
    if (!showsLongNames) {
      hasLongBinder = true;
      boolean word =
          Letters.looksLikeAWord(name)
              && (name.length() > USUAL_LETTERS || name.chars().distinct().count() < USUAL_LETTERS);
      showsLongNames =
          !binder.is(Mark.SOLE)
              || binder.is(Mark.SHADOWS_DEFINITION)
              || (word && name.length() >= SURELY_A_WORD);
      if (word && wordBinders.size() < MAX_WORDS) {
        wordBinders.add(name);
      } else if (Letters.isPronounceable(name) && pronounceableBinders.size() < MAX_WORDS) {
        pronounceableBinders.add(name);
      }
    }
  }

  /**
   * Notes the use of a bound variable. Using a word-like binder whole is a sign of long names, and
   * so is separating names by spaces, as in {@code cons x xs}.
   */
  private void use(Syntax.Variable variable) {
    if (!unusedLayoutBinders.isEmpty()) {
      unusedLayoutBinders.remove(variable.binder());
    }
    if (usesBefore.isEmpty() && (!hasLongBinder || showsLongNames)) {
      return;
    }
    String name = variable.binder().name();
    usesOfLambda += name.equals("lambda") ? 1 : 0;
    if (hasLongBinder && !showsLongNames && !variable.binder().is(Mark.BINDING)) {
      showsLongNames =
          wordBinders.contains(name)
              || (usesDefinedWord && variable.followsName() && Letters.areSeveral(name));
    }
  }
}
