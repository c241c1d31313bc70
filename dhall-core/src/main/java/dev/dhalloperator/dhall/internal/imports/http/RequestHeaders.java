package dev.dhalloperator.dhall.internal.imports.http;

import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import dev.dhalloperator.dhall.internal.imports.location.PercentEncoding;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A request's headers. No method shows their values. */
public final class RequestHeaders {
  public static final RequestHeaders NONE = new RequestHeaders(List.of());

  private static final String NAME_PUNCTUATION = "!#$%&'*+^`|";
  private static final Set<String> FRAMING =
      Set.of("host", "content-length", "transfer-encoding", "connection", "upgrade");
  private static final Set<String> HARMLESS = Set.of("user-agent", "accept");
  private static final int SHORTEST_TOKEN = 8;

  /** One header; a secret one came from a secret variable, or from the user's configuration. */
  public record Header(String name, String value, boolean secret) {
    @Override
    public String toString() {
      return "(header)";
    }
  }

  private final List<Header> headers;

  private RequestHeaders(List<Header> headers) {
    this.headers = headers;
  }

  /** Refuses a header that would change how the request is framed or where it goes. */
  public static RequestHeaders of(List<Header> headers) {
    for (Header header : headers) {
      String name = header.name();
      if (name.isEmpty() || !PercentEncoding.encode(name, NAME_PUNCTUATION).equals(name)) {
        throw ImportFailure.invalid(
            "a header's name is empty, or has a character that HTTP forbids");
      }
      if (FRAMING.contains(name.toLowerCase(Locale.ROOT))) {
        throw ImportFailure.invalid("the header " + name + " cannot be set");
      }
      if (header.value().chars().anyMatch(c -> (c < ' ' && c != '\t') || c > '~')) {
        throw ImportFailure.invalid(
                "a header's value has a line break or a character outside ASCII")
            .withHint("A token read from a file often ends in a line break.");
      }
    }
    return new RequestHeaders(List.copyOf(headers));
  }

  /** The header that stands for the user name and password in a URL, if it has them. */
  public static RequestHeaders fromUserInfo(ImportTarget.Remote url) {
    int end = url.authority().lastIndexOf('@');
    if (end < 0) {
      return NONE;
    }
    String user =
        URLDecoder.decode(
            url.authority().substring(0, end).replace("+", "%2B"), StandardCharsets.UTF_8);
    byte[] pair = (user.contains(":") ? user : user + ":").getBytes(StandardCharsets.UTF_8);
    return of(
        List.of(
            new Header(
                "Authorization", "Basic " + Base64.getEncoder().encodeToString(pair), false)));
  }

  List<Header> list() {
    return headers;
  }

  public boolean isEmpty() {
    return headers.isEmpty();
  }

  /** These headers, and those of {@code fallback} that have other names. */
  public RequestHeaders over(RequestHeaders fallback) {
    if (fallback.isEmpty()) {
      return this;
    }
    List<Header> merged = new ArrayList<>(headers);
    for (Header header : fallback.headers) {
      if (headers.stream().noneMatch(own -> own.name().equalsIgnoreCase(header.name()))) {
        merged.add(header);
      }
    }
    return new RequestHeaders(merged);
  }

  /** Whether a reply repeats a secret header's token, and so is as secret as the header. */
  public boolean areEchoedIn(byte[] body) {
    for (Header header : headers) {
      String value = header.value().strip();
      String token = value.substring(value.lastIndexOf(' ') + 1);
      if (header.secret()
          && token.length() >= SHORTEST_TOKEN
          && !HARMLESS.contains(header.name().toLowerCase(Locale.ROOT))
          && new String(body, StandardCharsets.ISO_8859_1).contains(token)) {
        return true;
      }
    }
    return false;
  }

  /** Tells requests for one URL apart, within one evaluation. */
  public String key() {
    var key = new StringBuilder();
    for (Header header : headers) {
      key.append('\n').append(header.name()).append(':').append(header.value());
    }
    return key.toString();
  }
}
