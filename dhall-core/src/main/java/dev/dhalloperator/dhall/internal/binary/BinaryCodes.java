package dev.dhalloperator.dhall.internal.binary;

import dev.dhalloperator.dhall.internal.syntax.Expr.Mode;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Anchor;
import dev.dhalloperator.dhall.internal.syntax.Operator;
import java.util.List;

/** The numbers that the standard gives to each form. In the lists, the index is the number. */
final class BinaryCodes {
  static final int APPLICATION = 0;
  static final int LAMBDA = 1;
  static final int PI = 2;
  static final int OPERATOR = 3;
  static final int LIST = 4;
  static final int SOME = 5;
  static final int MERGE = 6;
  static final int RECORD_TYPE = 7;
  static final int RECORD_LITERAL = 8;
  static final int FIELD = 9;
  static final int PROJECT = 10;
  static final int UNION_TYPE = 11;
  static final int IF = 14;
  static final int NATURAL = 15;
  static final int INTEGER = 16;
  static final int TEXT = 18;
  static final int ASSERT = 19;
  static final int IMPORT = 24;
  static final int LET = 25;
  static final int ANNOTATION = 26;
  static final int TO_MAP = 27;
  static final int EMPTY_LIST = 28;
  static final int WITH = 29;
  static final int DATE = 30;
  static final int TIME = 31;
  static final int TIME_ZONE = 32;
  static final int BYTES = 33;
  static final int SHOW_CONSTRUCTOR = 34;

  static final List<Operator> OPERATORS =
      List.of(
          Operator.OR,
          Operator.AND,
          Operator.EQUAL,
          Operator.NOT_EQUAL,
          Operator.PLUS,
          Operator.TIMES,
          Operator.TEXT_APPEND,
          Operator.LIST_APPEND,
          Operator.COMBINE,
          Operator.PREFER,
          Operator.COMBINE_TYPES,
          Operator.ALTERNATIVE,
          Operator.EQUIVALENT);
  static final int COMPLETION_OPERATOR = 13;

  static final List<Mode> MODES = List.of(Mode.CODE, Mode.TEXT, Mode.LOCATION, Mode.BYTES);

  static final int HTTP = 0;
  static final int HTTPS = 1;
  static final int FIRST_ANCHOR = 2;
  static final List<Anchor> ANCHORS =
      List.of(Anchor.ABSOLUTE, Anchor.HERE, Anchor.PARENT, Anchor.HOME);
  static final int ENVIRONMENT = 6;
  static final int MISSING = 7;

  /** The multihash prefix of a SHA-256 digest, in hexadecimal. */
  static final String SHA_256 = "1220";

  private BinaryCodes() {}
}
