package dev.dhalloperator.operator.apply;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.operator.cluster.ApiException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the field behind the decoding errors in which the API server names none. */
final class MalformedValues {
  private static final Pattern QUANTITY =
      Pattern.compile("[+-]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([numkMGTPE]|[KMGTPE]i|[eE][+-]?[0-9]+)?");
  private static final Pattern BASE64 = Pattern.compile("[A-Za-z0-9+/]*={0,2}");

  private static final List<Format> FORMATS =
      List.of(
          new Format(
              Pattern.compile("quantities must match|unable to parse (quantity|numeric)"),
              key -> Comparison.MAPS_OF_QUANTITIES.contains(key) || key.equals("sizeLimit"),
              text -> QUANTITY.matcher(text.strip()).matches(),
              "a quantity, such as 512Mi, 1G or 250m"),
          new Format(
              Pattern.compile("illegal base64"),
              Set.of("data", "binaryData", "caBundle")::contains,
              text -> isBase64(text.replaceAll("[\r\n]", "")),
              "base64; plain text belongs in a Secret's stringData or a ConfigMap's data"));

  private record Format(
      Pattern complaint, Predicate<String> holder, Predicate<String> valid, String expected) {
    Stream<ValuePath> offenders(ValuePath path, JsonNode node, boolean held) {
      if (node.isTextual()) {
        return held && !valid.test(node.asText()) ? Stream.of(path) : Stream.empty();
      }
      if (node.isArray()) {
        return IntStream.range(0, node.size())
            .boxed()
            .flatMap(index -> offenders(path.item(index), node.get(index), held));
      }
      return node.propertyStream()
          .flatMap(
              field ->
                  offenders(
                      path.field(field.getKey()),
                      field.getValue(),
                      held || holder.test(field.getKey())));
    }
  }

  private MalformedValues() {}

  /** The most exact fault that a refusal allows. */
  static ObjectFault faultOf(Desired object, ApiException refusal) {
    for (Format format : FORMATS) {
      if (refusal.isInvalid() && format.complaint.matcher(refusal.unsafeMessage()).find()) {
        ObjectNode content = object.manifest().tree().without("metadata");
        if (!object.manifest().isSecret()) {
          content.remove("data");
        }
        Optional<String> field =
            format.offenders(ValuePath.ROOT, content, false).findFirst().map(ServerNotation::field);
        if (field.isPresent()) {
          return new ObjectFault.Malformed(object.id(), field.get(), format.expected);
        }
      }
    }
    return new ObjectFault.Refused(object.id(), refusal);
  }

  private static boolean isBase64(String text) {
    return text.length() % 4 == 0 && BASE64.matcher(text).matches();
  }
}
