package dev.dhalloperator.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Map;

/** What a {@link FaultProxy} does with a request, in place of just passing it on. */
@FunctionalInterface
public interface Fault {
  /** Gives the reply, or throws to break the connection. */
  Reply meet(Server server) throws IOException, InterruptedException;

  /** The real API server. */
  @FunctionalInterface
  interface Server {
    /** Sends it the request. */
    Reply ask() throws IOException, InterruptedException;
  }

  /** An HTTP response. */
  record Reply(int code, Map<String, String> headers, InputStream body) {
    static Reply of(int code, Map<String, String> headers, String body) {
      return new Reply(code, headers, new ByteArrayInputStream(body.getBytes(UTF_8)));
    }
  }

  /** Answers with any text, as another proxy on the way might. */
  static Fault answer(int code, String body) {
    return _ -> Reply.of(code, Map.of(), body);
  }

  /** Answers as the API server does when it fails. */
  static Fault refuse(int code) {
    return answer(code, status(code));
  }

  /** Answers as the API server does when it is too busy. */
  static Fault throttle(Duration retryAfter) {
    Map<String, String> headers = Map.of("Retry-After", Long.toString(retryAfter.toSeconds()));
    return _ -> Reply.of(429, headers, "Too many requests, please try again later.\n");
  }

  /** Accepts a watch, and ends it with an error as its first event. */
  static Fault endWatch(int code) {
    return answer(200, "{\"type\":\"ERROR\",\"object\":" + status(code) + "}\n");
  }

  /** Lets the server carry the request out, and reports that it timed out. */
  static Fault loseAnswer() {
    return server -> {
      server.ask().body().close();
      return refuse(504).meet(server);
    };
  }

  /** Lets someone else act just before the request arrives. */
  static Fault after(Runnable rival) {
    return server -> {
      rival.run();
      return server.ask();
    };
  }

  private static String status(int code) {
    return """
    {"kind":"Status","apiVersion":"v1","status":"Failure","message":"injected fault","code":%d}\
    """
        .formatted(code);
  }
}
