package dev.dhalloperator.testing.compatibility;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What a {@link Fact} says of its subject. That decides how the fact may change. */
public enum Aspect {
  /** The subject is there. Every subject has this fact, with no value. */
  EXISTS(Rule.STAYS),
  /** Something more that can be done with it, such as an option's short form. */
  OFFERS(Rule.STAYS),
  TYPE(Rule.FIXED),
  DEFAULT(Rule.FIXED),
  /** A part that readers may count on, and that writers must therefore give. */
  ALWAYS_HAS(Rule.FIXED),
  /** The only values that it accepts, joined by a comma and a space. */
  ONE_OF(Rule.ONLY_LOOSENS),
  /** A number and what it counts, as in {@code 1 items}. */
  AT_LEAST(Rule.ONLY_LOOSENS),
  /** A number and what it counts, as in {@code 253 characters}. */
  AT_MOST(Rule.ONLY_LOOSENS),
  /** Any other restriction, such as a pattern. No two of these can be ranked. */
  REQUIRES(Rule.ONLY_LOOSENS),
  /** Only in a record: a restriction, by its aspect and value, that was later loosened or ended. */
  LIFTED(Rule.HISTORY);

  /** How the facts of a released subject may change. */
  enum Rule {
    /** They may be added, and never removed. */
    STAYS,
    /** They may be neither added nor removed. */
    FIXED,
    /** They may be removed, or replaced by one that accepts more. */
    ONLY_LOOSENS,
    /** They describe the record, and not the subject. */
    HISTORY
  }

  private final Rule rule;

  Aspect(Rule rule) {
    this.rule = rule;
  }

  Rule rule() {
    return rule;
  }

  /** As a record spells it. */
  String words() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  static Aspect spelt(String words) {
    return Stream.of(values())
        .filter(aspect -> aspect.words().equals(words))
        .findAny()
        .orElseThrow(() -> new IllegalArgumentException("there is no aspect '" + words + "'"));
  }

  /** Whether today's value of a restriction accepts all that the released value did. */
  boolean acceptsAllOf(String released, String today) {
    return switch (this) {
      case ONE_OF -> choices(today).containsAll(choices(released));
      case AT_LEAST -> unit(today).equals(unit(released)) && compare(today, released) <= 0;
      case AT_MOST -> unit(today).equals(unit(released)) && compare(today, released) >= 0;
      default -> today.equals(released);
    };
  }

  private static List<String> choices(String value) {
    return List.of(value.split(", ", -1));
  }

  private static String unit(String bound) {
    return bound.substring(number(bound).length());
  }

  private static int compare(String bound, String other) {
    return new BigDecimal(number(bound)).compareTo(new BigDecimal(number(other)));
  }

  private static String number(String bound) {
    return bound.split(" ", 2)[0];
  }
}
