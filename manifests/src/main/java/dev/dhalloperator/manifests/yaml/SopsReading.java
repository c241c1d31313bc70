package dev.dhalloperator.manifests.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.Reason;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/**
 * A document as sops reads it, with go-yaml 3. Unlike in kubectl, {@code yes} and {@code off} are
 * texts, a timestamp has one spelling, and {@code <<} is a key like any other.
 */
public final class SopsReading {
  private static final Pattern TIMESTAMP =
      Pattern.compile(
          """
          (?x) (?<year> \\d{4} ) - (?<month> \\d\\d? ) - (?<day> \\d\\d? )
          (?: (?: (?<t> [Tt] ) | \\x20++ )
              (?<hour> \\d\\d? ) : (?<minute> \\d\\d? ) : (?<second> \\d\\d? )
              (?: [.,] (?<fraction> \\d{1,9} ) \\d*+ )?
              (?<zone> Z | [-+] \\d\\d : \\d\\d )? )?
          """);

  private SopsReading() {}

  /** Reads a document again. Its first reading has held its aliases and nesting to their limits. */
  public static Json of(YamlDocument document) {
    Node root = document.root();
    return root == null ? document.value() : read(root);
  }

  private static Json read(Node node) {
    return switch (node) {
      case MappingNode mapping -> {
        Map<String, Json> members = new LinkedHashMap<>();
        for (NodeTuple entry : mapping.getValue()) {
          String key = ((ScalarNode) entry.getKeyNode()).getValue();
          if (members.put(key, read(entry.getValueNode())) != null) {
            throw new DhallException(
                Diagnostic.of(Reason.PARSE_ERROR, "this encrypted document has a key twice")
                    .withHint("If two files were joined, put a line with --- between them."));
          }
        }
        yield new Json.Obj(members);
      }
      case SequenceNode sequence ->
          new Json.Array(sequence.getValue().stream().map(SopsReading::read).toList());
      case ScalarNode scalar -> scalar(scalar);
      default -> throw new IllegalStateException("Unexpected node: " + node.getNodeType());
    };
  }

  private static Json scalar(ScalarNode node) {
    String text = node.getValue();
    Tag tag = node.getTag();
    if (tag.equals(Tag.BINARY)) {
      return new Json.Text(new String(Base64.getMimeDecoder().decode(text), UTF_8));
    }
    if (tag.equals(Tag.STR)) {
      return new Json.Text(text);
    }
    return switch (PlainScalars.read(text, YamlReader.KUBECTL)) {
      case Json.Bool _ -> PlainScalars.read(text, YamlReader.YAML_1_2);
      case Json.Text _ -> new Json.Text(timestamp(text).orElse(text));
      case Json other -> other;
    };
  }

  /** The moment that a text names, as Go writes it by RFC 3339. */
  private static Optional<String> timestamp(String text) {
    Matcher parts = TIMESTAMP.matcher(text);
    if (!parts.matches() || (parts.group("t") == null) != (parts.group("zone") == null)) {
      return Optional.empty();
    }
    try {
      var date = LocalDate.of(number(parts, "year"), number(parts, "month"), number(parts, "day"));
      int nanos = Integer.parseInt((group(parts, "fraction", "") + "000000000").substring(0, 9));
      var time =
          LocalTime.of(
              number(parts, "hour"), number(parts, "minute"), number(parts, "second"), nanos);
      String zone = group(parts, "zone", "Z").replaceFirst("[-+]00:00", "Z");
      return Optional.of(date + "T" + DateTimeFormatter.ISO_LOCAL_TIME.format(time) + zone);
    } catch (DateTimeException _) {
      return Optional.empty();
    }
  }

  private static int number(Matcher parts, String name) {
    return Integer.parseInt(group(parts, name, "0"));
  }

  private static String group(Matcher parts, String name, String otherwise) {
    return Optional.ofNullable(parts.group(name)).orElse(otherwise);
  }
}
