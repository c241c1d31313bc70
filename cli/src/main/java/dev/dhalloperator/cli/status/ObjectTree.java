package dev.dhalloperator.cli.status;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import dev.dhalloperator.cli.frame.Printable;
import dev.dhalloperator.cli.status.ObjectState.Verdict;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Draws objects under their namespaces, each with its health. */
final class ObjectTree {
  /** One long name must not push every verdict off the screen. */
  private static final int WIDEST_COLUMN = 60;

  private final List<ObjectState> objects;
  private final Palette palette;
  private final int width;

  ObjectTree(List<ObjectState> objects, Palette palette) {
    this.objects = objects;
    this.palette = palette;
    width =
        objects.stream()
            .mapToInt(object -> label(object).length())
            .filter(length -> length <= WIDEST_COLUMN)
            .max()
            .orElse(0);
  }

  /** As in {@code 3 healthy, 1 missing}. */
  String summary() {
    Map<Verdict, Long> counts =
        objects.stream().collect(groupingBy(ObjectState::verdict, TreeMap::new, counting()));
    return counts.isEmpty()
        ? "none"
        : counts.entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey().word().toLowerCase(Locale.ROOT))
            .collect(joining(", "));
  }

  List<String> lines() {
    Map<String, List<ObjectState>> namespaces =
        objects.stream()
            .collect(groupingBy(object -> object.id().namespace(), LinkedHashMap::new, toList()));
    List<String> lines = new ArrayList<>();
    int left = namespaces.size();
    for (var namespace : namespaces.entrySet()) {
      boolean last = --left == 0;
      String name = namespace.getKey().isEmpty() ? "(cluster)" : namespace.getKey();
      lines.add(branch(last) + Printable.line(name));
      List<ObjectState> here = namespace.getValue();
      for (int i = 0; i < here.size(); i++) {
        lines.add((last ? "    " : "│   ") + branch(i == here.size() - 1) + leaf(here.get(i)));
      }
    }
    return lines;
  }

  private static String branch(boolean last) {
    return last ? "└── " : "├── ";
  }

  private String leaf(ObjectState object) {
    String word = object.verdict().word();
    String verdict =
        switch (object.verdict()) {
          case HEALTHY -> palette.good(word);
          case PROGRESSING, UNKNOWN -> palette.pending(word);
          case FAILED, MISSING -> palette.bad(word);
        };
    String label = label(object);
    return label
        + " ".repeat(Math.max(0, width - label.length()) + 2)
        + verdict
        + (object.detail().isEmpty() ? "" : ": " + Printable.line(object.detail()));
  }

  private static String label(ObjectState object) {
    return Printable.line(object.id().withNamespace("").toString());
  }
}
