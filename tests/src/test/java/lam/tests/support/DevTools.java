package lam.tests.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A client of the Chrome DevTools protocol, for a process that a test has started. */
public final class DevTools implements AutoCloseable, WebSocket.Listener {
  private static final int PATIENCE = 90;

  private final Process process;
  private final WebSocket socket;
  private final StringBuilder partial = new StringBuilder();
  private final Map<Integer, CompletableFuture<JsonNode>> replies = new ConcurrentHashMap<>();
  private final Map<String, BlockingQueue<JsonNode>> events = new ConcurrentHashMap<>();
  private final CompletableFuture<byte[]> output;
  private String session;

  /** Starts the process, and connects to the address that it writes to standard error. */
  public DevTools(ProcessBuilder builder) throws IOException {
    process = builder.start();
    output = Lam.drain(process.getInputStream());
    BufferedReader err = process.errorReader();
    String address =
        err.lines()
            .filter(line -> line.contains("listening on ws://127.0.0.1:"))
            .findFirst()
            .orElseThrow();
    Lam.drain(process.getErrorStream());
    socket =
        HttpClient.newHttpClient()
            .newWebSocketBuilder()
            .buildAsync(URI.create(address.substring(address.indexOf("ws://"))), this)
            .join();
    Thread.ofPlatform().daemon().start(this::ping);
  }

  /** GraalVM's server may leave a message unsent until it has another. A pong is another. */
  private void ping() {
    while (!socket.isOutputClosed()) {
      socket.sendPing(ByteBuffer.allocate(0)).exceptionally(_ -> socket).join();
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
    }
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
    partial.append(text);
    if (last) {
      JsonNode message = Lam.parse(partial.toString());
      partial.setLength(0);
      if (message.has("id")) {
        replies.get(message.get("id").asInt()).complete(message);
      } else {
        queue(message.get("method").asText()).add(message.path("params"));
      }
    }
    from.request(1);
    return null;
  }

  private BlockingQueue<JsonNode> queue(String event) {
    return events.computeIfAbsent(event, _ -> new LinkedBlockingQueue<>());
  }

  /** Sends later commands to a page of a browser. */
  public void useSession(String id) {
    session = id;
  }

  /** The parameters are keys and values in turn. */
  public JsonNode send(String method, Object... parameters) {
    ObjectNode message =
        Lam.JSON.createObjectNode().put("id", replies.size()).put("method", method);
    if (session != null) {
      message.put("sessionId", session);
    }
    ObjectNode named = message.putObject("params");
    for (int i = 0; i < parameters.length; i += 2) {
      named.set((String) parameters[i], Lam.JSON.valueToTree(parameters[i + 1]));
    }
    var reply = new CompletableFuture<JsonNode>();
    replies.put(replies.size(), reply);
    socket.sendText(message.toString(), true).join();
    JsonNode answer = reply.orTimeout(PATIENCE, TimeUnit.SECONDS).join();
    assertFalse(answer.has("error"), answer::toString);
    return answer.get("result");
  }

  public JsonNode await(String event) throws InterruptedException {
    JsonNode parameters = queue(event).poll(PATIENCE, TimeUnit.SECONDS);
    assertNotNull(parameters, event);
    return parameters;
  }

  /** Disconnects, and gives all that the process wrote to standard output. */
  public String finish() {
    socket.sendClose(WebSocket.NORMAL_CLOSURE, "");
    return new String(output.orTimeout(PATIENCE, TimeUnit.SECONDS).join(), UTF_8);
  }

  @Override
  public void close() {
    socket.abort();
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }
}
