package dev.dhalloperator.operator.apply;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.ObjectPart;
import dev.dhalloperator.operator.cluster.ApiException;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * What the API server finds fault with in an object. Either text may hold a secret.
 *
 * @param path in the server's notation; empty for the whole object
 * @param complaint what the server says of it, which often quotes the value
 */
public record RefusedField(ObjectId object, String path, String complaint) {
  /** Server-side apply gives no causes, but a line for each field that does not fit the schema. */
  private static final Pattern UNTYPED =
      Pattern.compile("(?m)(?:^ {2}|\\)[^:\\n]{0,100}: )(\\.[^\\n]{1,1000}?): ([^\\n]*)");

  /** Go's decoder names no field that is of use, but the number can be looked for. */
  private static final Pattern UNDECODED = Pattern.compile("cannot unmarshal number \\S+");

  /** A field of which nothing more is known. */
  public static RefusedField at(ObjectId object, String path) {
    return new RefusedField(object, path, "");
  }

  /** The field that a refusal with no causes names in its text, or else the whole object. */
  public static RefusedField namedIn(ApiException refusal, ObjectId object) {
    String message = refusal.unsafeMessage();
    // The server lists them in a different order each time.
    List<RefusedField> untyped =
        UNTYPED
            .matcher(message)
            .results()
            .map(line -> new RefusedField(object, line.group(1), line.group(2)))
            .sorted(Comparator.comparing(RefusedField::path))
            .toList();
    if (refusal.isInvalid() && !untyped.isEmpty()) {
      return untyped.getFirst();
    }
    return UNDECODED
        .matcher(message)
        .results()
        .findFirst()
        .map(found -> new RefusedField(object, "", found.group()))
        .orElseGet(() -> at(object, ""));
  }

  /** The part of the object's manifest that is meant, or the nearest one above it. */
  public ObjectPart in(Manifest manifest) {
    return new FieldSearch(manifest, complaint).find(path);
  }

  /** The identity alone, so that logging this cannot leak a secret. */
  @Override
  public String toString() {
    return object.toString();
  }
}
