package lam.read.spelling;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import lam.read.syntax.Binder;
import lam.read.syntax.Binder.Mark;
import lam.read.syntax.Letters;
import lam.read.syntax.Syntax;
import lam.read.syntax.Tree;
import lam.term.Fault;
import lam.term.Names;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/** What a tree shows for and against the other spellings of its text. */
final class Evidence {
  /** Nobody binds this many letters at once, unless they run through the alphabet. */
  private static final int SURELY_A_WORD = 7;

  /** Each is compared with each free name. */
  private static final int MAX_WORDS = 100;

  record Word(String text, Span place) {}

  final Tree tree;
  final List<Fault> faults;

  /** The uses of names that nothing binds or defines, in order. */
  final List<Word> free = new ArrayList<>();

  /** The same for those that a later definition binds. */
  final List<Word> early = new ArrayList<>();

  /** The first binder that looks like letters {@linkplain Letters#runTogether run together}. */
  @Nullable Word joinedBinder;

  /** The first binder without a dot that may be none. */
  @Nullable Span doubtfulBinder;

  /** The places where {@code \lambda} binds a variable of that name. */
  final Set<Integer> namedLambdas = new HashSet<>();

  /** Whether some other {@code \lambda} is LaTeX. */
  private boolean hasLatexLambda;

  boolean hasSchemeLambda;

  // The signs of long names, where cutting would turn a typo into another program.
  private final Set<String> words = new HashSet<>();
  private final Set<String> speakable = new HashSet<>();
  private boolean longNames;
  private boolean joinedBinders;
  private boolean usesDefinedWord;

  private final Set<String> defined = new HashSet<>();

  /** The binders so far that are written as LaTeX's layout, and not used. */
  private final Set<Binder> layout = new HashSet<>();

  private boolean hasDots;
  private boolean omitsDots;

  private int usesOfLambda;

  /** For each {@code \lambda} around the walk, how many uses came before it. */
  private final ArrayDeque<Integer> usesBefore = new ArrayDeque<>();

  Evidence(Tree tree, Runnable poll) {
    this.tree = tree;
    faults = tree.faults();
    for (Tree.Item item : tree.items()) {
      if (item instanceof Tree.Definition definition) {
        String name = definition.syntax().self().name();
        defined.addAll(List.of(name, Names.withOtherSubscript(name)));
      }
    }
    for (Tree.Item item : tree.items()) {
      if (item instanceof Tree.Main main && main.isPlain()) {
        hasDots = true;
        continue;
      }
      for (Syntax syntax : item.all()) {
        syntax.walk(this::enter, this::leave, poll);
      }
    }
  }

  boolean reads() {
    return faults.isEmpty();
  }

  /**
   * Whether a command of LaTeX was read as a binder. A name such as {@code \tt} or {@code \text}
   * may well be one, in a text whose other binders have no dots either.
   */
  boolean showsLatex() {
    return hasLatexLambda
        || layout.stream()
            .anyMatch(
                it ->
                    (hasDots && !omitsDots && it.is(Mark.DOTLESS))
                        || it.name().length() > 4
                        || it.name().equals("quad"));
  }

  /** Whether reading letters could change anything, and nothing speaks against it. */
  boolean allowsLetters() {
    List<String> names =
        Stream.concat(free.stream(), early.stream()).map(Word::text).distinct().toList();
    return !longNames
        && (joinedBinders || names.stream().anyMatch(Letters::areSeveral))
        && names.stream()
            .noneMatch(
                it ->
                    Stream.concat(words.stream(), speakable.stream())
                        .anyMatch(w -> Names.isNearMiss(it, w)));
  }

  private void enter(Syntax node) {
    if (node instanceof Syntax.Abstraction abstraction) {
      binder(abstraction.binder(), node.span());
    } else if (node instanceof Syntax.Variable variable) {
      use(variable);
    } else if (node instanceof Syntax.Name(String name, boolean isDefined, Span place)) {
      usesOfLambda += name.equals("lambda") ? 1 : 0;
      if (isDefined) {
        usesDefinedWord = usesDefinedWord || Letters.areSeveral(name);
      } else {
        (defined.contains(name) ? early : free).add(new Word(name, place));
      }
    }
  }

  /** {@code \lambda x.t} is LaTeX unless t uses a variable lambda. */
  private void leave(Syntax node) {
    if (node instanceof Syntax.Abstraction it && it.binder().is(Mark.COMMAND)) {
      boolean unused = usesBefore.pop() == usesOfLambda;
      if (it.binder().is(Mark.NAMELESS) || (unused && it.binder().is(Mark.BEFORE_BINDER))) {
        hasLatexLambda = true;
      } else {
        namedLambdas.add(node.span().start());
      }
    }
  }

  private void binder(Binder binder, Span abstraction) {
    String name = binder.name();
    hasSchemeLambda |= binder.is(Mark.SCHEME);
    if (binder.is(Mark.COMMAND)) {
      usesBefore.push(usesOfLambda);
    }
    if (binder.is(Mark.LAYOUT)) {
      layout.add(binder);
    } else {
      omitsDots |= binder.is(Mark.DOTLESS);
      hasDots |= !binder.is(Mark.DOTLESS);
    }
    if (binder.is(Mark.NUMBER) && doubtfulBinder == null) {
      doubtfulBinder = abstraction.file().span(binder.start(), binder.end());
    }
    if (binder.is(Mark.BINDING) || !Letters.areSeveral(name)) {
      return;
    }
    if (binder.is(Mark.ALONE) && joinedBinder == null && Letters.runTogether(name)) {
      joinedBinder = new Word(name, abstraction.file().span(binder.start(), binder.end()));
    }
    if (!longNames) {
      joinedBinders = true;
      boolean word =
          Letters.looksLikeAWord(name)
              && (name.length() > 3 || name.chars().distinct().count() < 3);
      longNames =
          !binder.is(Mark.ALONE)
              || binder.is(Mark.HIDING)
              || (word && name.length() >= SURELY_A_WORD);
      if (word && words.size() < MAX_WORDS) {
        words.add(name);
      } else if (Letters.isSpeakable(name) && speakable.size() < MAX_WORDS) {
        speakable.add(name);
      }
    }
  }

  /** In {@code cons x xs}, spaces are what parts names. */
  private void use(Syntax.Variable variable) {
    if (!layout.isEmpty()) {
      layout.remove(variable.binder());
    }
    if (usesBefore.isEmpty() && (!joinedBinders || longNames)) {
      return;
    }
    String name = variable.binder().name();
    usesOfLambda += name.equals("lambda") ? 1 : 0;
    if (joinedBinders && !longNames && !variable.binder().is(Mark.BINDING)) {
      longNames =
          words.contains(name)
              || (usesDefinedWord && variable.followsName() && Letters.areSeveral(name));
    }
  }
}
