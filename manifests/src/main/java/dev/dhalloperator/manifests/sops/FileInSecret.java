package dev.dhalloperator.manifests.sops;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.dhall.Meter;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.dhall.YamlWriter;
import dev.dhalloperator.manifests.schema.text.JsonPaths;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import dev.dhalloperator.manifests.yaml.YamlText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A whole encrypted file under a Secret's key, as Kustomize's {@code secretGenerator} leaves it. As
 * in Flux, the end of the key says in which format the plain file is written.
 *
 * @param field {@code data} or {@code stringData}
 * @param text the file as sops wrote it
 */
public record FileInSecret(String field, String key, String text) {
  private static final String IN_BASE64 = "data";
  private static final String UNNAMED = "FILE";

  /** As sops writes it in YAML, JSON, dotenv and INI. */
  private static final Pattern MAC = Pattern.compile("mac\"?\\s*+[:=]\\s*+\"?ENC\\[AES256_GCM,");

  private static final Pattern ONE_INDENT = Pattern.compile("(?:(?<=\\n)|\\G) {2}");
  private static final Pattern ESCAPED_BY_GO = Pattern.compile("[<>&\\x{2028}\\x{2029}]");

  /** The files in the body of a core Secret. */
  public static List<FileInSecret> in(Json.Obj secret) {
    List<FileInSecret> files = new ArrayList<>();
    for (String field : List.of(IN_BASE64, "stringData")) {
      JsonPaths.members(secret, field)
          .forEach(
              (key, value) -> {
                String text = field.equals(IN_BASE64) ? decoded(value) : JsonPaths.text(value);
                if (MAC.matcher(text).find()) {
                  files.add(new FileInSecret(field, key, text));
                }
              });
    }
    return files;
  }

  /** Where it is in its Secret. */
  public ValuePath path() {
    return ValuePath.ROOT.field(field).field(key);
  }

  /** A copy of its Secret with another value in its place. */
  public Json.Obj replacedIn(Json.Obj secret, Json value) {
    Map<String, Json> entries = new LinkedHashMap<>(JsonPaths.members(secret, field));
    entries.put(key, value);
    Map<String, Json> members = new LinkedHashMap<>(secret.members());
    members.put(field, new Json.Obj(entries));
    return new Json.Obj(members);
  }

  /** The value for its key, or nothing if the keys are unknown. */
  Optional<Json> open(Optional<AgeKeyring> keyring, Meter meter) {
    List<YamlDocument> documents = documents(meter);
    SopsBlock block =
        documents.stream()
            .findFirst()
            .flatMap(first -> SopsBlock.of(first.value()))
            .filter(_ -> !keyEndsIn(".env", ".ini"))
            .orElseThrow(FileInSecret::inAnotherFormat);
    var file = new EncryptedFile(UNNAMED, block, keyring, UnaryOperator.identity());
    if (keyring.isEmpty()) {
      return Optional.empty();
    }
    byte[] plain = plain(file, documents, meter);
    file.verify();
    return Optional.of(new Json.Text(written(plain)));
  }

  private List<YamlDocument> documents(Meter meter) {
    try {
      return new YamlText(UNNAMED, text, false).documents(meter);
    } catch (DhallException fault) {
      throw fault.reason() == Reason.LIMIT_EXCEEDED ? fault : inAnotherFormat();
    }
  }

  private byte[] plain(EncryptedFile file, List<YamlDocument> documents, Meter meter) {
    if (!keyEndsIn(".yaml", ".yml", ".json", ".dockerconfigjson")) {
      return file.openAsBytes(documents.getFirst()).orElseThrow(FileInSecret::underAnotherName);
    }
    List<Json> values =
        documents.stream()
            .map(document -> file.open(document, meter))
            .map(value -> value instanceof Json.Null ? new Json.Obj(Map.of()) : value)
            .toList();
    String plain =
        keyEndsIn("json")
            ? asSopsWrites(values.getFirst())
            : String.join("---\n", values.stream().map(YamlWriter.PLAIN::toText).toList());
    return plain.getBytes(UTF_8);
  }

  /** Down to its tabs and Go's escapes, so that a Secret that Flux wrote does not change. */
  private static String asSopsWrites(Json value) {
    String json = ONE_INDENT.matcher(JsonWriter.PRETTY.toText(value)).replaceAll("\t");
    return ESCAPED_BY_GO
            .matcher(json)
            .replaceAll(found -> "\\\\u" + HexFormat.of().toHexDigits(found.group().charAt(0)))
        + "\n";
  }

  private String written(byte[] plain) {
    if (field.equals(IN_BASE64)) {
      return Base64.getEncoder().encodeToString(plain);
    }
    String asText = new String(plain, UTF_8);
    if (!Arrays.equals(asText.getBytes(UTF_8), plain)) {
      throw fault(
          "this file is no text once it is decrypted, and stringData holds only texts",
          "Put it under data, where it is imported as Bytes.");
    }
    return asText;
  }

  private boolean keyEndsIn(String... endings) {
    return Stream.of(endings).anyMatch(key::endsWith);
  }

  private static DhallException inAnotherFormat() {
    return fault(
        "this key holds a file that SOPS has encrypted, and only YAML, JSON and binary files are decrypted",
        "Put the plain file into the Secret's YAML, and encrypt that with:"
            + " sops encrypt --encrypted-regex '^(data|stringData)$' --in-place FILE");
  }

  private static DhallException underAnotherName() {
    return fault(
        "this key holds an encrypted YAML or JSON file, and its name does not say which to write",
        "End the key in .yaml or .json.");
  }

  private static DhallException fault(String message, String hint) {
    return new DhallException(DecryptionFaults.of(message, hint));
  }

  private static String decoded(Json base64) {
    try {
      return new String(Base64.getMimeDecoder().decode(JsonPaths.text(base64)), UTF_8);
    } catch (IllegalArgumentException leftToTheServer) {
      return "";
    }
  }
}
