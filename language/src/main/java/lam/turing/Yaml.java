package lam.turing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lam.term.Fault;
import lam.term.Names;
import lam.term.SourceFile;
import lam.term.Span;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/**
 * A YAML document as a graph of nodes with source spans. No Java objects are constructed from it,
 * so tags have no effect, and a scalar is its written text: {@code 0011} is four symbols and not a
 * number.
 */
final class Yaml {
  /**
   * The library's nodes take much memory. This is enough for a machine with the most transitions.
   */
  private static final int MAX_LENGTH = 4_000_000;

  /** The library recurses on the host stack, so depth is limited. A machine needs five levels. */
  private static final int MAX_DEPTH = 20;

  /** Aliases let a short text expand exponentially, so the entries visited are limited. */
  private static final int MAX_ENTRIES = 1_000_000;

  private static final Set<String> NOTHING = Set.of("", "~", "null", "Null", "NULL");
  private static final Pattern TAB_IN_INDENT = Pattern.compile("(?m)^ *+\t[ \t]*+[^\\s#]");

  private final SourceFile text;

  /**
   * The file for error messages. The text may be embedded in it, indented, after {@link
   * #linesBefore} lines.
   */
  private final SourceFile file;

  private final int linesBefore;
  private final int[] offsets;
  private int visited;

  private Yaml(SourceFile text, SourceFile file, int linesBefore) {
    this.text = text;
    this.file = file;
    this.linesBefore = linesBefore;
    String source = text.text();
    if (source.length() > MAX_LENGTH) {
      throw fault("the YAML is longer than the limit of " + MAX_LENGTH + " characters", 0, null);
    }
    offsets =
        IntStream.rangeClosed(0, source.length())
            .filter(i -> i == source.length() || !Character.isLowSurrogate(source.charAt(i)))
            .toArray();
  }

  Yaml(SourceFile file) {
    this(file, file, 0);
  }

  /** The document that is embedded in a string, as the source code is in a saved machine. */
  Yaml inside(ScalarNode string) {
    var inner = new SourceFile(file.name() + " (source code)", null, string.getValue());
    return string.getScalarStyle() == ScalarStyle.LITERAL
        ? new Yaml(inner, file, place(string).line())
        : new Yaml(inner);
  }

  Node root() {
    String source = text.text();
    var settings =
        LoadSettings.builder()
            .setBufferSize(source.length() + 1)
            .setCodePointLimit(Integer.MAX_VALUE)
            .setAllowNonScalarKeys(true)
            .setMaxAliasesForCollections(Integer.MAX_VALUE)
            .build();
    // The library rejects tabs between tokens, although YAML allows them.
    String spaced = SourceLines.spaced(source);
    var tab = TAB_IN_INDENT.matcher(source);
    if (tab.find() && !source.stripLeading().startsWith("{")) {
      throw fault("YAML cannot be indented with tabs", tab.start(), "use spaces");
    }
    try {
      limitDepth(new ParserImpl(settings, new StreamReader(settings, spaced)));
      return new Composer(settings, new ParserImpl(settings, new StreamReader(settings, spaced)))
          .getSingleNode()
          .orElseThrow(() -> fault("the machine is empty", 0, null));
    } catch (MarkedYamlEngineException e) {
      String context =
          e.getContext() == null || e.getContext().isEmpty() ? "" : e.getContext() + ", ";
      throw fault(
          "this is not YAML: " + context + e.getProblem(),
          offset(e.getProblemMark()),
          "mind the indentation, and put a sign in quotes, as in '*'");
    } catch (ReaderException e) {
      throw fault(
          "YAML does not allow the character U+%04X".formatted(e.getCodePoint()),
          Math.max(0, source.indexOf(e.getCodePoint())),
          null);
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw fault("this is not YAML: " + e.getMessage(), 0, null);
    }
  }

  private void limitDepth(Parser events) {
    for (int depth = 0; events.hasNext(); ) {
      Event event = events.next();
      if (event instanceof CollectionEndEvent) {
        depth--;
      } else if (event instanceof CollectionStartEvent && ++depth > MAX_DEPTH) {
        throw fault(
            "the YAML is nested deeper than the limit of " + MAX_DEPTH,
            offset(event.getStartMark()),
            null);
      }
    }
  }

  static boolean isNothing(Node node) {
    return node instanceof ScalarNode it && it.isPlain() && NOTHING.contains(it.getValue());
  }

  /** {@code expected} says what should stand here, for the message if it is no scalar. */
  String scalar(Node node, String expected) {
    if (node instanceof ScalarNode it) {
      return Names.canonical(it.getValue());
    }
    throw fault("expected " + expected, node, null);
  }

  /** A key's text. That of a list is its items with commas between, as in JavaScript. */
  String key(NodeTuple entry) {
    List<Node> items = items(entry.getKeyNode());
    return String.join(",", items.stream().map(it -> scalar(it, "a name or a symbol")).toList());
  }

  private List<Node> items(Node node) {
    List<Node> items = node instanceof SequenceNode list ? list.getValue() : List.of(node);
    visited += items.size();
    if (visited > MAX_ENTRIES) {
      throw fault("the YAML has more entries than the limit of " + MAX_ENTRIES, node, null);
    }
    return items;
  }

  /** A mapping's own entries, followed by those that the merge key {@code <<} adds. */
  List<NodeTuple> entries(Node node, String expected) {
    var entries = new ArrayList<NodeTuple>();
    var keys = new HashSet<String>();
    var seen = new HashSet<Node>();
    var pending = new ArrayDeque<>(List.of(node));
    while (!pending.isEmpty()) {
      Node next = pending.pop();
      if (next instanceof MappingNode mapping && seen.add(mapping)) {
        var own = new HashSet<String>();
        for (NodeTuple entry : mapping.getValue()) {
          String key = key(entry);
          if (key.equals("<<")) {
            items(entry.getValueNode()).reversed().forEach(pending::push);
          } else if (!own.add(key)) {
            throw fault("'" + key + "' is given twice", entry.getKeyNode(), null);
          } else if (keys.add(key)) {
            entries.add(entry);
          }
        }
      } else if (!(next instanceof MappingNode) && !isNothing(next)) {
        throw fault("expected " + expected, next, null);
      }
    }
    return entries;
  }

  Span place(Node node) {
    return place(offset(node.getStartMark()), offset(node.getEndMark()));
  }

  /** Maps offsets in the text to a span of the file, cut off at the end of the first line. */
  private Span place(int start, int end) {
    int number = text.lineOf(start);
    Span line = text.line(number);
    Span shown = file.line(Math.min(linesBefore + number, file.lineCount()));
    int shift = shown.end() - line.end();
    return file.span(
        Math.clamp(start + shift, shown.start(), shown.end()),
        Math.clamp(Math.max(start, end) + shift, shown.start(), shown.end()));
  }

  /** Converts the library's position, which counts code points, to an offset in the text. */
  private int offset(Optional<Mark> mark) {
    return offsets[Math.min(mark.map(Mark::getIndex).orElse(0), offsets.length - 1)];
  }

  Fault fault(String message, Node node, @Nullable String hint) {
    return TransitionTable.fault(message, place(node), hint);
  }

  private Fault fault(String message, int offset, @Nullable String hint) {
    return TransitionTable.fault(message, place(offset, offset + 1), hint);
  }
}
