package dev.dhalloperator.operator.source.git.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.operator.source.transfer.BasicLogin;
import dev.dhalloperator.operator.source.tree.SourceException;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a Secret with Flux's key names offers a Git server. An absent key is an empty text.
 *
 * <p>Equal credentials share fetches, so every field takes part in equality.
 */
public record GitCredentials(
    String username,
    String password,
    String bearerToken,
    String certificateAuthorities,
    String clientCertificate,
    String clientKey,
    String identity,
    String knownHosts) {

  /** Anonymous access. */
  public static final GitCredentials NONE = new GitCredentials("", "", "", "", "", "", "", "");

  /** Reads the decoded data of a Secret. */
  public static GitCredentials of(Map<String, byte[]> secret) {
    return new GitCredentials(
        text(secret, "username"),
        text(secret, "password"),
        text(secret, "bearerToken"),
        text(secret, text(secret, "ca.crt").isBlank() ? "caFile" : "ca.crt"),
        text(secret, "tls.crt"),
        text(secret, "tls.key"),
        text(secret, "identity"),
        text(secret, "known_hosts"));
  }

  // `--from-file` and `echo | base64` leave a final newline that is no part of a token.
  private static String text(Map<String, byte[]> secret, String key) {
    return new String(secret.getOrDefault(key, new byte[0]), UTF_8)
        .replace("\uFEFF", "")
        .replace("\r\n", "\n")
        .replaceFirst("\n+\\z", "");
  }

  /** What may go to another origin: whom to trust, but no proof of who we are. */
  GitCredentials anonymous() {
    return new GitCredentials("", "", "", certificateAuthorities, "", "", "", "");
  }

  /** The value of the {@code Authorization} header. */
  public Optional<String> authorization(GitUrl url) {
    if (!bearerToken.isEmpty()) {
      if (!bearerToken.chars().allMatch(character -> character > ' ' && character < 0x7f)) {
        throw new SourceException(
            "The Secret's `bearerToken` has a space, a line break or a non-ASCII character.");
      }
      return Optional.of("Bearer " + bearerToken);
    }
    if (username.isEmpty() && password.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(BasicLogin.header(user(url), password));
  }

  /** The account to log in as. As in Flux, the URL's comes first over SSH, and last over HTTP. */
  String user(GitUrl url) {
    return (url.isSsh() ? Stream.of(url.user(), username) : Stream.of(username, url.user()))
        .filter(name -> !name.isEmpty())
        .findFirst()
        .orElse("git");
  }

  /** Takes our secrets out of a text that the server wrote. A token may stand in for the user. */
  public String redact(String text, GitUrl url) {
    if (url.isSsh()) {
      return text;
    }
    var header = authorization(url).map(value -> value.substring(value.indexOf(' ') + 1));
    boolean tokenAsUser = password.isEmpty() || password.equals("x-oauth-basic");
    return Stream.concat(header.stream(), Stream.of(password, tokenAsUser ? username : ""))
        .filter(secret -> !secret.isEmpty())
        .reduce(text, (redacted, secret) -> redacted.replace(secret, "[redacted]"));
  }

  @Override
  public String toString() {
    return "GitCredentials[redacted]";
  }
}
