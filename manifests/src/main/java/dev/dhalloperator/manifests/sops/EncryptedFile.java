package dev.dhalloperator.manifests.sops;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.Meter;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.diff.Masks;
import dev.dhalloperator.manifests.schema.text.JsonPaths;
import dev.dhalloperator.manifests.sops.EncryptedDocument.Leaf;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Opens the documents that sops has encrypted together, which share a data key and a MAC. What it
 * gives may be used only once it is {@linkplain #verify verified}.
 */
final class EncryptedFile {
  private static final String BYTES = "data";
  private static final Pattern PLAIN_PATH = Pattern.compile("[\\w.][\\w./-]*+");

  /** For the commands in hints, so nothing that a shell would read as more than a path. */
  private final String file;

  private final EncryptionRule rule;
  private final FileMac mac;
  private final byte @Nullable [] dataKey;
  private final UnaryOperator<Json> secrets;

  /**
   * Reads the sops block.
   *
   * @param name what diagnostics call the text
   * @param keyring absent if the keys are unknown; a value is then the mask of its ciphertext
   * @param secrets is given each decrypted value but an object's kind and name, and returns what is
   *     to stand in its place
   */
  EncryptedFile(
      String name, SopsBlock block, Optional<AgeKeyring> keyring, UnaryOperator<Json> secrets) {
    KeyGroups groups = KeyGroups.of(block);
    this.file = PLAIN_PATH.matcher(name).matches() ? name : "FILE";
    this.rule = EncryptionRule.of(block);
    this.mac = new FileMac(block);
    this.dataKey = keyring.map(groups::dataKey).orElse(null);
    this.secrets = secrets;
  }

  /** Opens the file's next document. The work on a value grows with all the keys above it. */
  Json open(YamlDocument document, Meter meter) {
    meter.check();
    return new EncryptedDocument(document)
        .map(
            leaf -> {
              meter.check();
              return open(leaf);
            });
  }

  /**
   * Opens a file that sops took as binary, whose bytes it keeps under {@code data}. Nothing if the
   * file is of another kind, or the keys are unknown.
   */
  Optional<byte[]> openAsBytes(YamlDocument document) {
    if (dataKey == null
        || !JsonPaths.members(document.value()).keySet().equals(Set.of(BYTES, SopsBlock.KEY))
        || !(JsonPaths.at(document.value(), BYTES) instanceof Json.Text written)) {
      return Optional.empty();
    }
    var leaf = new Leaf(ValuePath.ROOT.field(BYTES), written, false);
    if (!Ciphertext.isValue(written.value())) {
      return Optional.of(GoText.of(unencrypted(leaf)).getBytes(UTF_8));
    }
    byte[] plain =
        EncryptedValue.parse(written.value())
            .flatMap(value -> value.decrypt(dataKey, BYTES + ":"))
            .orElseThrow(() -> changed(leaf.path()));
    mac.addDecrypted(written, plain);
    return Optional.of(plain);
  }

  /** Checks the MAC, after the last document. Without keys it cannot be checked. */
  void verify() {
    if (dataKey != null && !mac.matches(dataKey)) {
      throw DecryptionFaults.at(
          SopsBlock.PATH.field("mac"),
          "this file was changed after sops encrypted it: its MAC does not match",
          "Flux does not check the MAC, so an edit by hand passes there. If the file is as you want"
              + " it, encrypt it again with: sops --rotate --ignore-mac --in-place "
              + file);
    }
  }

  private Optional<Json> open(Leaf leaf) {
    if (!(leaf.written() instanceof Json.Text(String text) && Ciphertext.isValue(text))) {
      return Optional.of(unencrypted(leaf));
    }
    EncryptedValue value = EncryptedValue.parse(text).orElseThrow(() -> changed(leaf.path()));
    if (value.isComment()) {
      return Optional.empty();
    }
    return Optional.of(dataKey == null ? unknown(leaf, text) : decrypted(leaf, value, dataKey));
  }

  private Json unencrypted(Leaf leaf) {
    // sops leaves an empty text as it is.
    if (!leaf.written().equals(new Json.Text("")) && rule.covers(leaf.keys())) {
      throw DecryptionFaults.at(
          leaf.path(),
          "this value is not encrypted, though the file's sops block says that it is",
          "Delete it, and enter it again in the editor that this opens: sops --ignore-mac " + file);
    }
    mac.addUnencrypted(leaf.written());
    return leaf.written();
  }

  private static Json unknown(Leaf leaf, String ciphertext) {
    if (leaf.isIdentity()) {
      throw new DhallException(
          Diagnostic.of(Reason.UNDECIDED, "which object this is cannot be told without its key")
              .withPath(leaf.path())
              .withHint(
                  "Set SOPS_AGE_KEY_FILE, or leave the kind and the name readable with"
                      + " sops --encrypted-regex '^(data|stringData)$'."));
    }
    return Masks.of(ciphertext);
  }

  private Json decrypted(Leaf leaf, EncryptedValue value, byte[] key) {
    byte[] plain =
        value
            .decrypt(key, String.join(":", leaf.keys()) + ":")
            .orElseThrow(() -> changed(leaf.path()));
    Json typed = value.typed(plain).orElseThrow(() -> changed(leaf.path()));
    mac.addDecrypted(typed, plain);
    return leaf.isIdentity() ? typed : secrets.apply(typed);
  }

  private static DhallException changed(ValuePath path) {
    return DecryptionFaults.at(
        path,
        "this value cannot be decrypted: it was changed, or moved from another key or file",
        DecryptionFaults.RESTORE);
  }
}
