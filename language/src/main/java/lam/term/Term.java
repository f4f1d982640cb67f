package lam.term;

import org.jspecify.annotations.Nullable;

/**
 * A λ-term with de Bruijn indices. Binders keep the user's names, for printing only.
 *
 * <p>Terms are immutable and share subterms, so a small graph can stand for a huge tree. They are
 * classes rather than records because structural {@code equals} would recurse on the host stack:
 * {@link Terms#equal} compares them.
 */
public abstract sealed class Term {
  private final @Nullable Span span;
  private final long size;
  private final int reach;
  private final boolean hasFreeName;
  private final boolean hasRedex;
  private final int @Nullable [] fewIndices;

  private Term(
      @Nullable Span span,
      long size,
      int reach,
      boolean hasFreeName,
      boolean hasRedex,
      int @Nullable [] fewIndices) {
    this.span = span;
    this.size = size < 0 ? Long.MAX_VALUE : size;
    this.reach = reach;
    this.hasFreeName = hasFreeName;
    this.hasRedex = hasRedex;
    this.fewIndices = reach == 0 ? FreeIndices.NONE : fewIndices;
  }

  /** Where the term was written, or null if lam has built it. */
  public final @Nullable Span span() {
    return span;
  }

  /** The number of constructors, capped at {@code Long.MAX_VALUE}; see {@link Terms#size}. */
  public final long cappedSize() {
    return size;
  }

  /** How many enclosing binders the term reaches into: 0 if it has no free index. */
  public final int reach() {
    return reach;
  }

  /** Whether a {@link Free} occurs in the term. */
  public final boolean hasFreeName() {
    return hasFreeName;
  }

  /** Whether the term is not β-normal. */
  public final boolean hasRedex() {
    return hasRedex;
  }

  final int @Nullable [] fewIndices() {
    return fewIndices;
  }

  @Override
  public final String toString() {
    return Printer.ASCII.eliding(200).print(this);
  }

  /** A bound variable. Index 0 is the nearest binder. */
  public static final class Var extends Term {
    private final int index;

    public Var(int index, @Nullable Span span) {
      super(span, 1, index + 1, false, false, FreeIndices.only(index));
      this.index = index;
    }

    public int index() {
      return index;
    }
  }

  /** A name that nothing binds. No binder can capture it. */
  public static final class Free extends Term {
    private final String name;
    private final @Nullable Object origin;

    public Free(String name, @Nullable Span span, @Nullable Object origin) {
      super(span, 1, 0, true, false, null);
      this.name = name;
      this.origin = origin;
    }

    public String name() {
      return name;
    }

    /**
     * What the name stands for: the scope that it was read in, unread input, or a foreign value.
     */
    public @Nullable Object origin() {
      return origin;
    }
  }

  /** An abstraction λx.t. */
  public static sealed class Lam extends Term {
    private final String name;
    private final Term body;

    public Lam(String name, Term body, @Nullable Span span) {
      super(
          span,
          body.size + 1,
          Math.max(0, body.reach - 1),
          body.hasFreeName,
          body.hasRedex,
          FreeIndices.outsideBinder(body.fewIndices));
      this.name = name;
      this.body = body;
    }

    public final String name() {
      return name;
    }

    public final Term body() {
      return body;
    }
  }

  /**
   * The abstraction that a declared constructor stands for. Only the reader and views tell it
   * apart.
   */
  public static final class Declared extends Lam {
    private final DataType.Constructor constructor;

    Declared(String name, Term body, Span span, DataType.Constructor constructor) {
      super(name, body, span);
      this.constructor = constructor;
    }

    public DataType.Constructor constructor() {
      return constructor;
    }
  }

  /** An application t u. */
  public static sealed class App extends Term {
    private final Term function;
    private final Term argument;

    public App(Term function, Term argument, @Nullable Span span) {
      this(function, argument, span, function.size + argument.size + 1);
    }

    private App(Term function, Term argument, @Nullable Span span, long size) {
      super(
          span,
          size,
          Math.max(function.reach, argument.reach),
          function.hasFreeName || argument.hasFreeName,
          function instanceof Lam || function.hasRedex || argument.hasRedex,
          FreeIndices.union(function.fewIndices, argument.fewIndices));
      this.function = function;
      this.argument = argument;
    }

    /** Gives f (f (… (f x))) with so many applications of the variable f, in constant room. */
    public static Term iterate(Term variable, int times, Term innermost) {
      return times > 1
          ? new Iterated(variable, times, innermost)
          : times == 1 ? new App(variable, innermost, null) : innermost;
    }

    public final Term function() {
      return function;
    }

    public Term argument() {
      return argument;
    }

    /** How often the function is known to be applied in a row. A walk may take those at once. */
    public int times() {
      return 1;
    }

    /** Gives what is left inside so many of those applications, without making the ones between. */
    public final Term inside(int applications) {
      return iterate(function, times() - applications, argument);
    }
  }

  /**
   * An application that stands for a whole chain f (f (… (f x))), such as the body of a numeral in
   * the millions. The inner applications are made only if somebody asks for them.
   */
  private static final class Iterated extends App {
    private final int times;
    private @Nullable Term next;

    Iterated(Term variable, int times, Term innermost) {
      super(variable, innermost, null, 2L * times + innermost.size);
      this.times = times;
    }

    @Override
    public Term argument() {
      if (next == null) {
        next = inside(1);
      }
      return next;
    }

    @Override
    public int times() {
      return times;
    }
  }
}
