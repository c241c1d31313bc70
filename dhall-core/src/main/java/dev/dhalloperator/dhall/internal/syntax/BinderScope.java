package dev.dhalloperator.dhall.internal.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The binders around the syntax being built. It resolves each variable as the variable is made, so
 * that no later phase looks one up by name.
 */
public final class BinderScope {
  private final List<String> names = new ArrayList<>();
  private final Map<String, List<Integer>> levelsByName = new HashMap<>();

  /** How many binders are open; the next one to open has this level. */
  public int depth() {
    return names.size();
  }

  /** Opens a binder: a function's or a {@code let}'s name, or the {@code _} of an arrow. */
  public void push(String name) {
    levelsByName.computeIfAbsent(name, _ -> new ArrayList<>()).add(names.size());
    names.add(name);
  }

  /** Closes the innermost {@code count} binders. */
  public void pop(int count) {
    for (int i = 0; i < count; i++) {
      levels(names.removeLast()).removeLast();
    }
  }

  /** The variable written {@code name@index}. */
  public Expr.Var variable(Span span, String name, int index) {
    List<Integer> levels = levels(name);
    int outside = index - levels.size();
    int slot = outside >= 0 ? -1 - outside : depth() - 1 - levels.get(-1 - outside);
    return new Expr.Var(span, name, index, slot);
  }

  /** The variable of the open binder at {@code level}. */
  public Expr.Var bound(int level) {
    String name = names.get(level);
    List<Integer> levels = levels(name);
    int index = levels.size() - 1 - Collections.binarySearch(levels, level);
    return new Expr.Var(Span.NONE, name, index, depth() - 1 - level);
  }

  /** The free variable that is written {@code name@index} outside all binders. */
  public Expr.Var free(String name, int index) {
    return variable(Span.NONE, name, index + levels(name).size());
  }

  private List<Integer> levels(String name) {
    return levelsByName.getOrDefault(name, List.of());
  }
}
