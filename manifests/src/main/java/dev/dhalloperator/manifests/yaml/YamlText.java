package dev.dhalloperator.manifests.yaml;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Meter;
import dev.dhalloperator.dhall.ValuePath;
import java.util.List;
import java.util.regex.Pattern;

/**
 * YAML or JSON that is a text in an evaluation's value. Its faults end up in a config's status, so
 * none of them shows a line that may hold a secret.
 */
public final class YamlText {
  /** A document with a fault may not parse, and its {@code kind} may be the line that is wrong. */
  private static final Pattern SIGN_OF_A_SECRET =
      Pattern.compile(
          "kind\\W{1,9}Secret(List)?\\b|\\bSecret\\W{0,9}(#.*)?$|stringData", Pattern.MULTILINE);

  private static final String STAND_IN = "(YAML text";

  private final InputText input;
  private final boolean isOpen;

  /**
   * Names a text.
   *
   * @param isOpen whether it is known that no secret variable went into it
   */
  public YamlText(String name, String text, boolean isOpen) {
    this.input = new InputText(name, text.startsWith("\uFEFF") ? text.substring(1) : text);
    this.isOpen = isOpen;
  }

  /** The name for a text that is no import, by where its record stands in the value. */
  public static String standInName(ValuePath record) {
    return STAND_IN + (record.isRoot() ? "" : " of " + record) + ")";
  }

  /** Whether the file of a diagnostic's place is such a name, and so no file. */
  public static boolean isStandIn(String file) {
    return file.startsWith(STAND_IN);
  }

  public String name() {
    return input.name();
  }

  /** Whether it is known that no secret variable went into it. */
  public boolean isOpen() {
    return isOpen;
  }

  /** Reads it as kubectl does. Empty documents are skipped. */
  public List<YamlDocument> documents(Meter meter) {
    try {
      return YamlReader.KUBECTL.read(input, meter);
    } catch (DhallException fault) {
      throw fault.map(this::withoutSecretLine);
    }
  }

  /**
   * Places a diagnostic at a part of one of its documents.
   *
   * @param atKey whether the fault is in the path's last key, and not in the value under it
   */
  public Diagnostic locate(
      YamlDocument document, ValuePath path, boolean atKey, Diagnostic diagnostic) {
    return withoutSecretLine(document.pinpoint(path, atKey, diagnostic));
  }

  /** A diagnostic that is placed in this text, without its source line if that may be secret. */
  public Diagnostic withoutSecretLine(Diagnostic diagnostic) {
    return diagnostic
        .place()
        .filter(place -> !isOpen || mayBeOfASecret(place.line() - 1))
        .map(place -> diagnostic.withPlace(place, null))
        .orElse(diagnostic);
  }

  private boolean mayBeOfASecret(int index) {
    List<String> lines = input.text().lines().toList();
    int first = Math.min(index, lines.size());
    int end = Math.min(index + 1, lines.size());
    while (first > 0 && !lines.get(first - 1).startsWith("---")) {
      first--;
    }
    while (end < lines.size() && !lines.get(end).startsWith("---")) {
      end++;
    }
    String document = String.join("\n", lines.subList(first, end));
    // What has no kind may be the rest of a Secret, which a stray --- has cut off.
    return SIGN_OF_A_SECRET.matcher(document.contains("kind") ? document : input.text()).find();
  }

  @Override
  public String toString() {
    return name();
  }
}
