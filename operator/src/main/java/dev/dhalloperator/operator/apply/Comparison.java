package dev.dhalloperator.operator.apply;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.apply.fields.FieldSet;
import dev.dhalloperator.operator.apply.fields.Values;
import dev.dhalloperator.operator.cluster.Metadata;
import io.fabric8.kubernetes.api.model.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Finds out whether, and where, applying would change an object. */
final class Comparison {
  static final Set<String> MAPS_OF_QUANTITIES = Set.of("requests", "limits", "hard", "capacity");
  private static final Pattern QUANTITY = Pattern.compile("[0-9.]{1,20}([numkMGTPE]|[KMGTPE]i)?");

  private final boolean builtIn;

  private Comparison(boolean builtIn) {
    this.builtIn = builtIn;
  }

  /**
   * True only if applying is sure to change nothing: we own exactly the body's fields, in its
   * version, and they have its values. This spares a restarted operator a dry run of each object.
   * Where the server's defaults leave a doubt the answer is false, and a dry run decides.
   */
  static boolean isSurelyCurrent(ObjectId id, ObjectNode body, ObjectNode live, Owner owner) {
    ObjectNode content = body.deepCopy();
    content.remove(List.of("apiVersion", "kind"));
    Manifest.child(content, "metadata").remove(List.of("name", "namespace"));
    return owner
        .ownershipOf(Metadata.of(live))
        .own()
        .filter(own -> own.apiVersion().equals(body.path("apiVersion").asText()))
        .filter(
            own ->
                new Comparison(Kind.of(id).isBuiltIn()).holds(content, live, own.fields(), false))
        .isPresent();
  }

  /** Where the result of a dry run differs from the live object. */
  static List<ValuePath> differences(ObjectNode live, ObjectNode result, boolean withStatus) {
    var found = new ArrayList<ValuePath>();
    collect(ValuePath.ROOT, content(live, withStatus), content(result, withStatus), found);
    return found;
  }

  /** Those differences, as a report names them. */
  static List<String> changedFields(ObjectNode live, ObjectNode result, boolean withStatus) {
    return differences(live, result, withStatus).stream().map(ServerNotation::field).toList();
  }

  private boolean holds(JsonNode wanted, JsonNode live, FieldSet owned, boolean quantities) {
    if (owned.children() == 0) {
      return wanted.equals(live)
          || (live.isMissingNode() && Values.isZero(wanted))
          || (quantities && sameQuantity(wanted.asText(), live.asText()));
    }
    if (wanted.size() != owned.children()) {
      return false;
    }
    return wanted.isArray()
        ? itemsHold(wanted, live, owned)
        : fieldsHold(wanted, live, owned, quantities);
  }

  private boolean fieldsHold(JsonNode wanted, JsonNode live, FieldSet owned, boolean quantities) {
    for (Map.Entry<String, JsonNode> field : wanted.properties()) {
      String name = field.getKey();
      boolean inQuantities =
          field.getValue().isObject() ? builtIn && MAPS_OF_QUANTITIES.contains(name) : quantities;
      Optional<FieldSet> part = owned.field(name);
      if (part.isEmpty() || !holds(field.getValue(), live.path(name), part.get(), inQuantities)) {
        return false;
      }
    }
    return true;
  }

  private boolean itemsHold(JsonNode wanted, JsonNode live, FieldSet owned) {
    int next = 0;
    for (JsonNode item : live) {
      Optional<FieldSet> part = owned.item(item);
      if (part.isPresent() && !holds(wanted.path(next++), item, part.get(), false)) {
        return false;
      }
    }
    return next == wanted.size();
  }

  private static boolean sameQuantity(String wanted, String live) {
    if (!QUANTITY.matcher(wanted).matches() || !QUANTITY.matcher(live).matches()) {
      return false;
    }
    try {
      return new Quantity(wanted).compareTo(new Quantity(live)) == 0;
    } catch (IllegalArgumentException | ArithmeticException notAQuantity) {
      return false;
    }
  }

  private static ObjectNode content(ObjectNode object, boolean withStatus) {
    ObjectNode content = object.deepCopy();
    Manifest.child(content, "metadata")
        .remove(List.of("generation", "managedFields", "resourceVersion"));
    if (!withStatus) {
      content.remove("status");
    }
    return content;
  }

  private static void collect(
      ValuePath at, JsonNode before, JsonNode after, List<ValuePath> found) {
    if (before.equals(after)) {
      return;
    }
    if (isObjectOrAbsent(before) && isObjectOrAbsent(after) && before.size() + after.size() > 0) {
      var keys = new TreeSet<String>();
      before.fieldNames().forEachRemaining(keys::add);
      after.fieldNames().forEachRemaining(keys::add);
      keys.forEach(key -> collect(at.field(key), before.path(key), after.path(key), found));
    } else if (before.isArray() && after.isArray() && before.size() == after.size()) {
      for (int index = 0; index < before.size(); index++) {
        collect(at.item(index), before.path(index), after.path(index), found);
      }
    } else {
      found.add(at);
    }
  }

  private static boolean isObjectOrAbsent(JsonNode node) {
    return node.isObject() || node.isMissingNode();
  }
}
