package lam.types;

import java.io.IOException;
import java.io.Reader;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import lam.term.Exact;
import lam.term.Fault;
import org.jspecify.annotations.Nullable;

/** Reads what all certificates have in common, and hands the rest to the reader of their system. */
public final class Certificates {
  /** The most bytes of a certificate. */
  public static final long MAX_BYTES = 4L << 30;

  public static final String FORMAT = "lam-certificate";
  public static final int VERSION = 1;

  /** The tables and keys of one system's certificates. Each object reads one certificate. */
  interface Schema {
    /**
     * Gives a consumer that checks a table's entries as they are read, or null to have them kept
     * for {@link #read}.
     */
    default @Nullable Consumer<Entry> open(String table) {
      return null;
    }

    /** Checks all that is left, and refuses any key that it does not know. */
    Checked read(Entry whole);
  }

  private final EntryParser parser;

  /** By the value of the key {@code system}. */
  private final Map<String, Supplier<Schema>> schemas = new HashMap<>();

  private @Nullable Schema schema;

  private Certificates(Reader text, BiFunction<TypeSystem, Type, String> wording) {
    parser = new EntryParser(text);
    var effort = new Effort(() -> Effort.FREE + Effort.PER_CHARACTER * parser.characters());
    for (TypeSystem system : TypeSystem.values()) {
      schemas.put(system.key(), () -> new DerivationReader(system, effort, wording));
    }
    schemas.put(BoundProof.SYSTEM, () -> new BoundReader(effort));
    schemas.put(HeapProof.SYSTEM, () -> new HeapReader(effort));
    schemas.put(GraphProof.GROWTH, () -> new GraphReader(false, effort));
    schemas.put(GraphProof.ENDLESS, () -> new GraphReader(true, effort));
  }

  /**
   * Throws a {@link Fault} unless every claim of the certificate holds.
   *
   * @param wording how the fault's message shows a type
   */
  public static Checked check(Reader text, BiFunction<TypeSystem, Type, String> wording)
      throws IOException {
    try {
      return new Certificates(text, wording).read();
    } catch (Effort.Exhausted _) {
      throw new Fault(
          Fault.Kind.INVALID,
          "the certificate passes the limit on the work of checking it",
          "it refers too often to large parts; the limit is %d units and %d for each character"
              .formatted(Effort.FREE, Effort.PER_CHARACTER));
    }
  }

  private Checked read() throws IOException {
    Entry whole = parser.parse(this::open);
    Schema named = schemaOf(whole);
    return Objects.requireNonNullElse(schema, named).read(whole);
  }

  /** Keys may come in any order, so a table may come before its system is known. */
  private @Nullable Consumer<Entry> open(String table, Entry head) {
    if (schema == null && head.has("format") && head.has("version") && head.has("system")) {
      schema = schemaOf(head);
    }
    return schema == null ? null : schema.open(table);
  }

  private Schema schemaOf(Entry whole) {
    if (!whole.has("format") || !whole.text("format").equals(FORMAT)) {
      throw EntryParser.notACertificate(
          "this is not a certificate: its \"format\" is not " + FORMAT);
    }
    Exact version = whole.natural("version");
    if (!version.equals(Exact.of(VERSION))) {
      throw new Fault(
          Fault.Kind.INVALID,
          "the certificate has version " + version + ", and this lam reads version " + VERSION,
          "a later lam may read it");
    }
    return whole.choice("system", schemas).get();
  }
}
