package lam.tests.editor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import lam.server.Connection;
import lam.tests.support.Lam;

/**
 * A client of the Language Server Protocol that shares no code with the server. A place is given as
 * some text of the file with a ‸ where the cursor is.
 */
final class Editor {
  private final Path folder;
  private final OutputStream out;
  private final BlockingQueue<JsonNode> inbox = new LinkedBlockingQueue<>();
  private final Map<String, JsonNode> published = new HashMap<>();
  private final Map<String, String> texts = new HashMap<>();
  private final Map<String, Integer> versions = new HashMap<>();
  private int lastId;

  Editor(Path folder, InputStream in, OutputStream out, boolean showsHints) {
    this.folder = folder;
    this.out = out;
    Thread.ofPlatform().daemon().start(() -> listen(new BufferedInputStream(in)));
    var workspace = Map.of("inlayHint", Map.of("refreshSupport", showsHints));
    result(
        "initialize", Map.of("rootUri", uri(""), "capabilities", Map.of("workspace", workspace)));
    tell("initialized", Map.of());
  }

  /** Starts a server in this process. */
  static Editor in(Path folder, boolean showsHints) throws IOException {
    Pipe up = Pipe.open();
    Pipe down = Pipe.open();
    InputStream in = Channels.newInputStream(up.source());
    OutputStream out = Channels.newOutputStream(down.sink());
    Thread.ofPlatform()
        .daemon()
        .start(() -> new Connection().serve(in, out, folder.resolve(".cache")));
    return new Editor(
        folder,
        Channels.newInputStream(down.source()),
        Channels.newOutputStream(up.sink()),
        showsHints);
  }

  private void listen(InputStream in) {
    var header = new StringBuilder();
    try {
      for (int c = in.read(); c >= 0; c = in.read()) {
        if (header.append((char) c).indexOf("\r\n\r\n") >= 0) {
          int length = Integer.parseInt(header.toString().replace("Content-Length:", "").strip());
          inbox.add(Lam.JSON.readTree(in.readNBytes(length)));
          header.setLength(0);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void send(Map<String, Object> message) {
    var whole = new HashMap<>(message);
    whole.put("jsonrpc", "2.0");
    try {
      byte[] body = Lam.JSON.writeValueAsBytes(whole);
      out.write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(UTF_8));
      out.write(body);
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private JsonNode next() {
    JsonNode message;
    try {
      message = inbox.poll(2, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    assertNotNull(message, () -> "the server fell silent after " + published);
    if (message.path("method").asText().equals("textDocument/publishDiagnostics")) {
      published.put(message.at("/params/uri").asText(), message.get("params"));
    }
    return message;
  }

  void tell(String method, Object params) {
    send(Map.of("method", method, "params", params));
  }

  JsonNode reply(String method, Object params) {
    send(Map.of("id", ++lastId, "method", method, "params", params));
    JsonNode message;
    do {
      message = next();
    } while (message.has("method") || message.path("id").asInt() != lastId);
    return message;
  }

  JsonNode result(String method, Object params) {
    JsonNode reply = reply(method, params);
    assertFalse(reply.has("error"), reply::toString);
    return reply.path("result");
  }

  void quit() {
    send(Map.of("id", ++lastId, "method", "shutdown"));
    send(Map.of("method", "exit"));
  }

  String uri(String name) {
    return name.contains(":") ? name : folder.resolve(name).toUri().toString();
  }

  /** Opens a buffer with this text, or replaces its text. Nothing is saved. */
  void type(String name, String text) {
    int version = versions.merge(uri(name), 1, Integer::sum);
    if (texts.put(uri(name), text) == null) {
      var item = Map.of("uri", uri(name), "languageId", "lam", "version", version, "text", text);
      tell("textDocument/didOpen", Map.of("textDocument", item));
    } else {
      var file = Map.of("uri", uri(name), "version", version);
      var changes = List.of(Map.of("text", text));
      tell("textDocument/didChange", Map.of("textDocument", file, "contentChanges", changes));
    }
  }

  void close(String name) {
    texts.remove(uri(name));
    tell("textDocument/didClose", about(name));
  }

  Map<String, Object> about(String name) {
    return new HashMap<>(Map.of("textDocument", Map.of("uri", uri(name))));
  }

  Map<String, Object> at(String name, String cursor, Object... more) {
    String text = text(uri(name));
    int start = text.indexOf(cursor.replace("‸", ""));
    assertTrue(start >= 0, cursor);
    String[] lines = text.substring(0, start + cursor.indexOf('‸')).split("\r\n|\n", -1);
    var position = Map.of("line", lines.length - 1, "character", lines[lines.length - 1].length());
    Map<String, Object> params = about(name);
    params.put("position", position);
    params.put("range", Map.of("start", position, "end", position));
    for (int i = 0; i < more.length; i += 2) {
      params.put((String) more[i], more[i + 1]);
    }
    return params;
  }

  /** Waits until the diagnostics of the latest text fit. Each is "severity [text] message". */
  List<String> diagnostics(String name, Predicate<List<String>> fit) {
    while (true) {
      JsonNode params = published.get(uri(name));
      if (params != null && params.path("version").asInt() == versions.get(uri(name))) {
        var found = new ArrayList<String>();
        for (JsonNode it : params.get("diagnostics")) {
          String marked = marked(uri(name), it.get("range"));
          found.add(it.get("severity") + " [" + marked + "] " + it.get("message").asText());
        }
        if (fit.test(found)) {
          return found;
        }
      }
      next();
    }
  }

  /** Asks for inlay hints whenever the server says to, until there are so many. */
  List<String> hints(String name, int count) {
    Map<String, Object> params = about(name);
    var start = Map.of("line", 0, "character", 0);
    params.put("range", Map.of("start", start, "end", Map.of("line", 9999, "character", 0)));
    while (true) {
      JsonNode before = published.get(uri(name));
      var hints = new ArrayList<String>();
      for (JsonNode hint : result("textDocument/inlayHint", params)) {
        hints.add(hint.at("/position/line") + " " + hint.get("label").asText());
      }
      if (hints.size() >= count) {
        assertEquals(count, hints.size(), hints::toString);
        return hints.stream().sorted().toList();
      } else if (published.get(uri(name)) == before) {
        next();
      }
    }
  }

  String text(String uri) {
    try {
      return texts.containsKey(uri) ? texts.get(uri) : Files.readString(Path.of(URI.create(uri)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String marked(String uri, JsonNode range) {
    String text = text(uri);
    return text.substring(offset(text, range.get("start")), offset(text, range.get("end")));
  }

  /** Each location as "file:line:column text", counted from 0 as the protocol does. */
  List<String> places(JsonNode locations) {
    var places = new ArrayList<String>();
    for (JsonNode it : locations) {
      String uri = it.get("uri").asText();
      JsonNode start = it.at("/range/start");
      places.add(
          "%s:%s:%s %s"
              .formatted(
                  uri.substring(uri.lastIndexOf('/') + 1),
                  start.get("line"),
                  start.get("character"),
                  marked(uri, it.get("range"))));
    }
    return places;
  }

  /** A file's text after the edits of a workspace edit. */
  String edited(String name, JsonNode edit) {
    var text = new StringBuilder(text(uri(name)));
    JsonNode edits = edit.get("changes").path(uri(name));
    for (int i = edits.size() - 1; i >= 0; i--) {
      JsonNode range = edits.get(i).get("range");
      text.replace(
          offset(text.toString(), range.get("start")),
          offset(text.toString(), range.get("end")),
          edits.get(i).get("newText").asText());
    }
    return text.toString();
  }

  private static int offset(String text, JsonNode position) {
    int start = 0;
    for (int line = 0; line < position.get("line").asInt(); line++) {
      start = text.indexOf('\n', start) + 1;
    }
    return start + position.get("character").asInt();
  }
}
