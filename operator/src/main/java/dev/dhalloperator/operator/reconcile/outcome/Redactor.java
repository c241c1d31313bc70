package dev.dhalloperator.operator.reconcile.outcome;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.PartPlace;
import dev.dhalloperator.manifests.diff.SecretFinder;
import dev.dhalloperator.operator.apply.Manifest;
import java.util.Base64;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps Secret values out of the API server's messages, in two ways. Known values are replaced
 * wherever they stand. And since a value may have been transformed on its way into an object, no
 * quoted value at all is kept if the object is a Secret or any secret went into the config.
 */
public final class Redactor {
  public static final Redactor NONE = new Redactor(List.of(), List.of());

  private static final String HIDDEN = "<hidden>";

  private static final Pattern QUOTED = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"");
  private static final Pattern BARE_VALUE =
      Pattern.compile("(?s)((?:value|Not found): )(?:[\\[{].*[\\]}]|[^\\s:]+)");
  private static final Pattern NUMBER_IN_SELECTOR =
      Pattern.compile("([\\[,]\\w*+=)-?\\d[\\d.e+]*+");
  private static final Pattern DUMP =
      Pattern.compile("(?s)(,? got |cannot unmarshal number |\\n@@ |\\n {2}[\\w.]+\\{).*");

  private final List<byte[]> inputs;
  private final List<Manifest> secrets;
  private final List<String> decrypted;
  private final Collection<String> further;
  private final ShortSecrets tooShort;
  private final boolean hidesQuotes;

  /** Found on first use, which most configs never have. */
  private volatile @Nullable List<String> forms;

  /**
   * @param inputs the secrets that the config could read
   * @param manifests what it rendered
   */
  public Redactor(List<byte[]> inputs, List<Manifest> manifests) {
    this(
        inputs,
        manifests.stream().filter(Manifest::isSecret).toList(),
        List.of(),
        List.of(),
        ShortSecrets.NONE,
        !inputs.isEmpty());
  }

  private Redactor(
      List<byte[]> inputs,
      List<Manifest> secrets,
      List<String> decrypted,
      Collection<String> further,
      ShortSecrets tooShort,
      boolean hidesQuotes) {
    this.inputs = inputs;
    this.secrets = secrets;
    this.decrypted = decrypted;
    this.further = further;
    this.tooShort = tooShort;
    this.hidesQuotes = hidesQuotes;
  }

  /** One that hides all that any of these does. */
  public static Redactor of(List<Redactor> all) {
    return new Redactor(
        all.stream().flatMap(each -> each.inputs.stream()).toList(),
        all.stream().flatMap(each -> each.secrets.stream()).toList(),
        all.stream().flatMap(each -> each.decrypted.stream()).toList(),
        all.stream().flatMap(each -> each.further.stream()).toList(),
        ShortSecrets.among(all.stream().flatMap(each -> each.tooShort.values().stream())),
        all.stream().anyMatch(each -> each.hidesQuotes));
  }

  /** This one, for objects that may hold other secrets too, of which these texts are known. */
  public Redactor alsoHiding(Collection<String> texts) {
    return and(List.of(), texts, ShortSecrets.NONE);
  }

  /** This one, for objects into which these values were decrypted. */
  public Redactor withDecrypted(List<String> values) {
    return values.isEmpty() ? this : and(values, List.of(), ShortSecrets.among(values.stream()));
  }

  /**
   * This one, for objects that replace others. A policy can repeat what was decrypted for those.
   */
  public Redactor after(Redactor earlier) {
    List<String> values = earlier.decrypted;
    return values.isEmpty()
        ? this
        : and(
            List.of(),
            bytesOf(values).flatMap(Redactor::formsOf).toList(),
            ShortSecrets.among(values.stream()));
  }

  private Redactor and(List<String> values, Collection<String> texts, ShortSecrets words) {
    return of(List.of(this, new Redactor(List.of(), List.of(), values, texts, words, true)));
  }

  private static Stream<byte[]> bytesOf(List<String> texts) {
    return texts.stream().map(text -> text.getBytes(UTF_8));
  }

  /**
   * Whether the config has read or decrypted a secret, which may then stand anywhere and in any
   * form.
   */
  public boolean hasInputs() {
    return !inputs.isEmpty() || !decrypted.isEmpty();
  }

  /** The server's words about an object. */
  String serverText(ObjectId about, String text) {
    boolean secret = about.group().isEmpty() && about.kind().equals("Secret");
    if (!secret && !hidesQuotes) {
      return withoutSecrets(text);
    }
    String unquoted =
        QUOTED
            .matcher(DUMP.matcher(text).replaceFirst(""))
            .replaceAll(quote -> isIdentity(about, quote.group()) ? "$0" : HIDDEN);
    String unselected = NUMBER_IN_SELECTOR.matcher(unquoted).replaceAll("$1" + HIDDEN);
    String bare = withoutSecrets(BARE_VALUE.matcher(unselected).replaceAll("$1" + HIDDEN));
    return tooShort.replacedAsWords(bare, HIDDEN);
  }

  /** A text with every known secret replaced, plain or in base64. */
  public String withoutSecrets(String text) {
    String result = text;
    for (String secret : knownForms()) {
      result = result.replace(secret, HIDDEN);
    }
    return tooShort.replacedInSelectors(result, HIDDEN);
  }

  /** A place without its source line, if that has a known secret in it. */
  public PartPlace safe(PartPlace place) {
    return new PartPlace(
        place.place(),
        place.excerpt().filter(shown -> withoutSecrets(shown.line()).equals(shown.line())),
        place.others());
  }

  private static boolean isIdentity(ObjectId id, String quoted) {
    return quoted.equals('"' + id.name() + '"') || quoted.equals('"' + id.namespace() + '"');
  }

  /** Every known secret in each form. Longest first, so that none is left in pieces. */
  public List<String> knownForms() {
    List<String> found = forms;
    if (found == null) {
      found = findForms();
      forms = found;
    }
    return found;
  }

  private List<String> findForms() {
    Stream<byte[]> rendered =
        secrets.stream()
            .flatMap(secret -> secret.tree().path("data").valueStream())
            .map(value -> decoded(value.asText()));
    Stream<String> whole =
        Stream.of(inputs.stream(), bytesOf(decrypted), rendered)
            .flatMap(each -> each)
            .flatMap(Redactor::formsOf);
    return Stream.concat(whole, further.stream().map(String::strip))
        .filter(form -> form.length() >= SecretFinder.DISTINCTIVE_LENGTH)
        .distinct()
        .sorted(Comparator.comparingInt(String::length).reversed())
        .toList();
  }

  /** A secret that is imported as Dhall holds texts that are only a part of it. */
  private static Stream<String> formsOf(byte[] secret) {
    String text = new String(secret, UTF_8);
    Stream<String> literals =
        QUOTED
            .matcher(text)
            .results()
            .map(quote -> text.substring(quote.start() + 1, quote.end() - 1));
    return Stream.of(
            Stream.of(text, Base64.getEncoder().withoutPadding().encodeToString(secret)),
            text.lines(),
            literals)
        .flatMap(each -> each)
        .map(String::strip);
  }

  private static byte[] decoded(String value) {
    try {
      return Base64.getDecoder().decode(value);
    } catch (IllegalArgumentException notBase64) {
      return value.getBytes(UTF_8);
    }
  }
}
