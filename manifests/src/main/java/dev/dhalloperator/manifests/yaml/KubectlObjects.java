package dev.dhalloperator.manifests.yaml;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Takes a document's data to the objects that {@code kubectl apply} sends for it. */
public final class KubectlObjects {
  private static final String API_VERSION = "apiVersion";
  private static final String KIND = "kind";
  private static final String ITEMS = "items";
  private static final String LIST = "List";

  /**
   * What stands where an object belongs. Whether it is one is left to the caller.
   *
   * @param path where it is in its document
   */
  public record Entry(Json value, ValuePath path) {}

  private KubectlObjects() {}

  /**
   * The document itself, or the items of the lists that it is made of.
   *
   * @throws DhallException with a path in the document, and no place
   */
  public static List<Entry> in(Json document) {
    List<Entry> entries = new ArrayList<>();
    if (!(document instanceof Json.Null)) {
      flatten(asSent(document, ValuePath.ROOT), ValuePath.ROOT, entries);
    }
    return entries;
  }

  private static void flatten(Json value, ValuePath path, List<Entry> entries) {
    if (!(value instanceof Json.Obj(Map<String, Json> list)) || !isList(list)) {
      entries.add(new Entry(value, path));
      return;
    }
    switch (list.get(ITEMS)) {
      case Json.Null _ -> {}
      case Json.Array(List<Json> items) -> {
        for (int i = 0; i < items.size(); i++) {
          flatten(typed(items.get(i), list), path.field(ITEMS).item(i), entries);
        }
      }
      case null, default ->
          throw fault(
              path.field(ITEMS), "this List has no list of items", "Its objects belong in items.");
    }
  }

  /**
   * kubectl takes whatever has {@code items} for a list, and so sends nothing for a custom object
   * whose {@code items} are empty. Here that would prune it, so a name makes it an object.
   */
  private static boolean isList(Map<String, Json> members) {
    if (!(members.get(KIND) instanceof Json.Text(String kind))) {
      return false;
    }
    return kind.equals(LIST)
        || (members.containsKey(ITEMS) && !hasName(new Json.Obj(members)) && kind.endsWith(LIST))
        || (members.get(ITEMS) instanceof Json.Array(List<Json> items)
            && kind.endsWith(LIST)
            && !items.isEmpty()
            && items.stream().allMatch(KubectlObjects::hasName));
  }

  private static boolean hasName(Json value) {
    return value instanceof Json.Obj object
        && object.members().get("metadata") instanceof Json.Obj metadata
        && metadata.members().containsKey("name");
  }

  /** The items of a list such as a ConfigMapList need not say what they are. */
  private static Json typed(Json item, Map<String, Json> list) {
    if (item instanceof Json.Obj(Map<String, Json> members)
        && !members.containsKey(KIND)
        && !members.containsKey(API_VERSION)
        && list.get(API_VERSION) instanceof Json.Text version
        && list.get(KIND) instanceof Json.Text(String kind)
        && !kind.equals(LIST)) {
      Map<String, Json> all = new LinkedHashMap<>();
      all.put(API_VERSION, version);
      all.put(KIND, new Json.Text(kind.substring(0, kind.length() - LIST.length())));
      all.putAll(members);
      return new Json.Obj(all);
    }
    return item;
  }

  /** Go writes a number that is whole without a point, and keeps no integer past 64 bits. */
  private static Json asSent(Json value, ValuePath path) {
    return switch (value) {
      case Json.Obj(Map<String, Json> members) -> {
        Map<String, Json> sent = new LinkedHashMap<>();
        members.forEach((key, member) -> sent.put(key, asSent(member, path.field(key))));
        yield new Json.Obj(sent);
      }
      case Json.Array(List<Json> items) -> {
        List<Json> sent = new ArrayList<>();
        items.forEach(item -> sent.add(asSent(item, path.item(sent.size()))));
        yield new Json.Array(sent);
      }
      case Json.Int(BigInteger whole) when whole.bitLength() >= Long.SIZE ->
          asSent(new Json.Real(whole.doubleValue()), path);
      case Json.Real(double number) when !Double.isFinite(number) ->
          throw fault(path, "JSON has no such number", "Use a finite number, or put it in quotes.");
      case Json.Real(double number) when number == Math.rint(number) && Math.abs(number) < 0x1p63 ->
          new Json.Int(BigDecimal.valueOf(number).toBigInteger());
      default -> value;
    };
  }

  private static DhallException fault(ValuePath path, String message, String hint) {
    return new DhallException(
        Diagnostic.of(Reason.RENDER_ERROR, message).withPath(path).withHint(hint));
  }
}
