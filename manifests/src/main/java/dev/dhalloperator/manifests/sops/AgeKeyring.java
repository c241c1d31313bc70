package dev.dhalloperator.manifests.sops;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.exceptionfactory.jagged.RecipientStanzaReader;
import com.exceptionfactory.jagged.framework.armor.ArmoredDecryptingChannelFactory;
import com.exceptionfactory.jagged.x25519.X25519KeyFactory;
import com.exceptionfactory.jagged.x25519.X25519RecipientStanzaReaderFactory;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import javax.crypto.spec.SecretKeySpec;

/** The age keys of one rendering. No other class uses the library for age. */
final class AgeKeyring {
  /** Reading a key, and opening a header with it, each take about a millisecond. */
  private static final int MOST_KEYS = 1000;

  /** Ten times what sops writes. A longer text could hold thousands of stanzas to try. */
  private static final int LONGEST_ENVELOPE = 4096;

  private final String origin;
  private final Map<String, RecipientStanzaReader> byRecipient = new LinkedHashMap<>();
  private final List<String> unusable = new ArrayList<>();

  /** A line that is no usable key is passed over, since another may open the file. */
  AgeKeyring(DecryptionKeys.Given keys) {
    origin = keys.origin();
    new TreeMap<>(keys.texts().get()).forEach(this::read);
  }

  private void read(String name, String text) {
    int number = 0;
    for (String line : text.replace("\uFEFF", "").lines().map(String::strip).toList()) {
      number++;
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      for (String word : line.split("\\s++", -1)) {
        if (byRecipient.size() + unusable.size() == MOST_KEYS) {
          unusable.addFirst("only the first " + MOST_KEYS + " keys are read");
        }
        if (byRecipient.size() + unusable.size() > MOST_KEYS) {
          return;
        }
        if (!add(word)) {
          unusable.add("line %d of %s is %s".formatted(number, name, describe(word)));
          break;
        }
      }
    }
  }

  private boolean add(String key) {
    try {
      var secret = new SecretKeySpec(key.getBytes(UTF_8), "X25519");
      byRecipient.put(
          new X25519KeyFactory().translateKey(secret).toString(),
          X25519RecipientStanzaReaderFactory.newRecipientStanzaReader(key));
      return true;
    } catch (GeneralSecurityException | IllegalArgumentException _) {
      // The library's message may quote the key.
      return false;
    }
  }

  private static String describe(String word) {
    if (word.startsWith("AGE-SECRET-KEY-PQ-") || word.startsWith("AGE-PLUGIN-")) {
      return "a kind of age key that is not supported";
    }
    return word.startsWith("age1")
        ? "a public key, where the private one (AGE-SECRET-KEY-1…) is needed"
        : "no age key (AGE-SECRET-KEY-1…)";
  }

  /** What a message calls these keys. */
  String origin() {
    return origin;
  }

  /** The public halves of the keys. */
  Set<String> recipients() {
    return byRecipient.keySet();
  }

  /** What is wrong with the first line that was passed over. */
  Optional<String> flaw() {
    return unusable.stream().findFirst();
  }

  /** What was encrypted for one of the {@link #recipients}, or nothing if that is damaged. */
  Optional<byte[]> open(String recipient, String envelope) {
    RecipientStanzaReader key = byRecipient.get(recipient);
    if (key == null || envelope.length() > LONGEST_ENVELOPE) {
      return Optional.empty();
    }
    var armored = new ByteArrayInputStream((envelope.strip() + "\n").getBytes(UTF_8));
    try (InputStream plain =
        Channels.newInputStream(
            new ArmoredDecryptingChannelFactory()
                .newDecryptingChannel(Channels.newChannel(armored), List.of(key)))) {
      return Optional.of(plain.readAllBytes());
    } catch (GeneralSecurityException | IOException | RuntimeException _) {
      // A text that is cut short also fails with the unchecked exceptions of buffers.
      return Optional.empty();
    }
  }
}
