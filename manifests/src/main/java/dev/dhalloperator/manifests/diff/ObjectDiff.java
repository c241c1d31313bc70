package dev.dhalloperator.manifests.diff;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.ValuePath;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How two versions of an object differ. Status and the server's bookkeeping are left out, and a
 * Secret's values show only as changed or not.
 */
public final class ObjectDiff {
  /** Stands for a value, key or name that may not be shown. */
  public static final String HIDDEN = "<hidden>";

  private static final Pattern CUT_NOTICE = Pattern.compile("\\\\ (\\d{1,9}) more lines? \\w+ cut");

  private ObjectDiff() {}

  /**
   * The hunks of a unified diff of the two as YAML with sorted keys, or an empty text if they are
   * equal. Null is an object that is absent.
   */
  public static String between(Json.@Nullable Obj before, Json.@Nullable Obj after) {
    return between(before, after, Masking.NONE);
  }

  /** The same, with more hidden. */
  public static String between(
      Json.@Nullable Obj before, Json.@Nullable Obj after, Masking masking) {
    boolean secret = Essentials.isSecret(before) || Essentials.isSecret(after);
    var yaml = new MaskedYaml(secret ? SecretObjectMasking.of(before, masking) : masking);
    List<String> hunks =
        LineDiff.hunks(
            yaml.lines(before == null ? null : Essentials.of(before)),
            yaml.lines(after == null ? null : Essentials.of(after)));
    return yaml.withoutTokens(hunks).stream().map(line -> line + "\n").collect(joining());
  }

  /** The paths at which the two differ. A list whose length changes is one path. */
  public static List<String> fields(Json.Obj before, Json.Obj after) {
    return fields(before, after, Masking.NONE);
  }

  /** The same, where a path ends before a key that is hidden. */
  public static List<String> fields(Json.Obj before, Json.Obj after, Masking masking) {
    var differences = new Differences(masking, new LinkedHashSet<>());
    differences.add(ValuePath.ROOT, Place.ROOT, Essentials.of(before), Essentials.of(after));
    return differences.paths.stream().map(ValuePath::toString).toList();
  }

  /**
   * A diff that is longer than so many bytes of UTF-8, as its first lines and a last one that
   * counts the rest. That line is there even if it does not fit. A diff can be cut again.
   */
  public static String cut(String diff, int bytes) {
    if (diff.isEmpty() || diff.getBytes(UTF_8).length <= bytes) {
      return diff;
    }
    List<String> lines = diff.lines().toList();
    Matcher earlier = CUT_NOTICE.matcher(lines.getLast());
    int total = lines.size() + (earlier.matches() ? Integer.parseInt(earlier.group(1)) - 1 : 0);
    int room = bytes - cutNotice(total).length();
    var kept = new StringBuilder();
    int count = 0;
    for (String line : lines) {
      room -= line.getBytes(UTF_8).length + 1;
      if (room < 0) {
        break;
      }
      kept.append(line).append('\n');
      count++;
    }
    return kept + cutNotice(total - count);
  }

  private static String cutNotice(int lines) {
    return lines == 1 ? "\\ 1 more line is cut\n" : "\\ " + lines + " more lines are cut\n";
  }

  private record Differences(Masking masking, Set<ValuePath> paths) {
    void add(ValuePath path, Place place, @Nullable Json before, @Nullable Json after) {
      if (Objects.equals(before, after)) {
        return;
      }
      if (before instanceof Json.Obj(Map<String, Json> old)
          && after instanceof Json.Obj(Map<String, Json> now)) {
        var keys = new TreeSet<>(old.keySet());
        keys.addAll(now.keySet());
        for (String key : keys) {
          if (!masking.hidesKey(place.field(key))) {
            add(path.field(key), place.field(key), old.get(key), now.get(key));
          } else if (!Objects.equals(old.get(key), now.get(key))) {
            paths.add(path);
          }
        }
      } else if (before instanceof Json.Array(List<Json> old)
          && after instanceof Json.Array(List<Json> now)
          && old.size() == now.size()) {
        for (int i = 0; i < old.size(); i++) {
          add(path.item(i), place.item(now.get(i)), old.get(i), now.get(i));
        }
      } else {
        paths.add(path);
      }
    }
  }
}
