package dev.dhalloperator.operator.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.dhalloperator.dhall.ImportPolicy;
import dev.dhalloperator.manifests.TreeLimits;
import dev.dhalloperator.operator.api.LocalReference;
import dev.dhalloperator.operator.api.Source;
import dev.dhalloperator.operator.source.tree.FetchedSource;
import dev.dhalloperator.operator.source.tree.SourceException;
import dev.dhalloperator.operator.source.tree.SourceLimits;
import dev.dhalloperator.operator.source.tree.Unfetched;
import dev.dhalloperator.testing.Eventually;
import java.nio.file.AccessDeniedException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Short ways for tests to fetch a source and look at the result. */
final class Fetches {
  static final Source.GitRef MAIN = new Source.GitRef("main", null, null);
  static final SourceLimits ROOMY = new SourceLimits(TreeLimits.DEFAULTS, Eventually.PATIENCE);

  private Fetches() {}

  static Sources allowing(SourceLimits limits, String... origins) {
    return new Sources(ImportPolicy.untrusted().withAllowedOrigins(List.of(origins)), limits);
  }

  static Source.GitRef commit(String hash) {
    return new Source.GitRef(null, null, hash);
  }

  static SourceLimits limits(long bytes, int files) {
    return new SourceLimits(new TreeLimits(bytes, files), Eventually.PATIENCE);
  }

  static FetchedSource git(Sources sources, String url, Source.GitRef ref) {
    return git(sources, url, ref, Map.of());
  }

  static FetchedSource git(
      Sources sources, String url, Source.GitRef ref, Map<String, String> secretData) {
    var secret = JsonNodeFactory.instance.objectNode();
    var data = secret.putObject("data");
    secretData.forEach((key, value) -> data.put(key, base64(value)));
    var git = new Source.Git(url, ref, secretData.isEmpty() ? null : new LocalReference("login"));
    return sources.fetch(new Source(git, null, null, null), (_, _, _) -> Optional.of(secret));
  }

  static String text(FetchedSource source, String path) throws AccessDeniedException {
    return new String(read(source, path).orElseThrow(), UTF_8);
  }

  static Optional<byte[]> read(FetchedSource source, String path) throws AccessDeniedException {
    while (true) {
      try {
        return source.tree().read(path);
      } catch (Unfetched needed) {
        needed.fetch(Duration.ZERO);
      }
    }
  }

  static SourceException faultOf(ThrowingCallable fetch) {
    return Objects.requireNonNull(
        catchThrowableOfType(SourceException.class, fetch), "The fetch succeeded");
  }

  static String base64(String text) {
    return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
  }

  /** Bytes that do not compress. */
  static byte[] noise(int seed, int length) {
    var bytes = new byte[length];
    new Random(seed).nextBytes(bytes);
    return bytes;
  }
}
