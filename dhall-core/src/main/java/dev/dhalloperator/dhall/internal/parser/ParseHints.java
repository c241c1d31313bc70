package dev.dhalloperator.dhall.internal.parser;

import dev.dhalloperator.dhall.internal.syntax.InterpolationEscape;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Guesses what the writer meant where a parse failed: a habit from JSON, YAML or another language,
 * or a form that Dhall has dropped. It only ever chooses a hint, so a wrong guess costs little.
 */
final class ParseHints {
  /** How much of the line around the fault is looked at. */
  private static final int WINDOW = 200;

  private static final String FIELD_SYNTAX =
      "A record gives values with `=`, as in `{ name = \"web\" }`. `:` is for types, as in"
          + " `{ name : Text }`. One record cannot mix them.";
  private static final String NO_COMPARISON =
      "`<` starts a union type, such as `< A | B : Text >`. To compare numbers, use the Prelude's"
          + " `Natural/lessThan`.";
  private static final Pattern RECORD_VALUE = Pattern.compile("\\{[ ,]*[\\w./`-]* *=");
  private static final Pattern COMPLETED_PATH =
      Pattern.compile("((?:[.~]*|https?:/)/.*\\.dhall)(\\.[\\w.-]+)?::$");
  private static final String COMMENTS = "Comments start with `--`, or go between `{-` and `-}`.";

  private final String text;
  private final int previousEnd;
  private final String expected;
  private final char opener;
  private final boolean touching;

  /** The line from the fault on. */
  private final String rest;

  /** The line of the last good token, up to the end of that token. */
  private final String before;

  /**
   * Looks at the fault at {@code position}.
   *
   * @param opener the innermost open bracket, with {@code $} for an interpolation
   */
  ParseHints(String text, int position, int previousEnd, char opener, String expected) {
    this.text = text;
    this.previousEnd = previousEnd;
    this.expected = expected;
    this.opener = opener;
    this.touching = position == previousEnd && position > 0;
    String after = text.substring(position, Math.min(text.length(), position + WINDOW));
    this.rest = after.indexOf('\n') < 0 ? after : after.substring(0, after.indexOf('\n'));
    String earlier = text.substring(Math.max(0, previousEnd - WINDOW), previousEnd);
    this.before = earlier.substring(earlier.lastIndexOf('\n') + 1);
  }

  /** The hint of the first guess that fits; the surer guesses come first. */
  @Nullable String hint() {
    List<Supplier<@Nullable String>> guesses =
        List.of(
            this::otherFormat,
            this::interpolation,
            this::comment,
            this::commentAsOperator,
            this::character,
            this::imports,
            this::inContext,
            this::keyword,
            this::punctuation);
    for (Supplier<@Nullable String> guess : guesses) {
      String hint = guess.get();
      if (hint != null) {
        return hint;
      }
    }
    return null;
  }

  /** The hint for a token that lacks the space after it. */
  @Nullable String afterTightToken(String token) {
    String surer = commentAsOperator();
    surer = surer == null ? interpolation() : surer;
    if (surer != null) {
      return surer;
    }
    return switch (token) {
      case ":" -> {
        if (sees("\\")) {
          yield "Paths use `/`, and start with `./`, `../`, `/` or `~/`.";
        }
        if (sees("//")) {
          yield "Only `http://` and `https://` URLs can be imported. Text needs double quotes.";
        }
        if (before.endsWith("env:")) {
          yield "Quote a name that has other than letters, digits and `_`: `env:\"1-name\"`.";
        }
        String name = lastWord().replaceAll("^.*[^\\w./:-]|:$", "");
        if (isSchema(name)) {
          yield "A schema is completed with two colons: `" + name + "::{ … }`.";
        }
        yield opener == '{' ? FIELD_SYNTAX : "Write `value : Type`. Text needs double quotes.";
      }
      case "+" -> "Write `a + b`. Before a digit, `+` is the sign of an Integer.";
      case "?" -> "Write `a ? b`.";
      default -> sees("(") ? "Write `" + token + " (`." : asLabel(token);
    };
  }

  /** Whether the name before a single colon is in a value's place, with a record after it. */
  private boolean isSchema(String name) {
    String start = before.substring(0, Math.max(0, before.length() - name.length() - 1)).strip();
    boolean isField =
        opener == '{' && (start.isEmpty() || start.endsWith("{") || start.endsWith(","));
    boolean opensBlock = rest.strip().equals("{") && name.matches("(.*\\.)?[A-Z][\\w-]*");
    return !name.isEmpty() && !isField && (opensBlock || RECORD_VALUE.matcher(rest).lookingAt());
  }

  private @Nullable String otherFormat() {
    String start =
        text.substring(0, Math.min(text.length(), WINDOW)).strip().toLowerCase(Locale.ROOT);
    if (start.startsWith("<!doctype") || start.startsWith("<html") || start.startsWith("<?xml")) {
      return "This is an HTML or XML page, not Dhall. Use the address of the raw file.";
    }
    if (before.equals("<") && sees("<<<<<< ")) {
      return "This is a marker of a Git conflict. Resolve the conflict first.";
    }
    if (start.lines().anyMatch(line -> line.startsWith("apiversion: "))) {
      return "This looks like YAML. `dhallctl from-yaml` converts it, and `as Text` imports it"
          + " unparsed.";
    }
    return null;
  }

  private @Nullable String comment() {
    boolean blockComment = (sees("/") && touching && before.endsWith("*")) || sees("/*");
    return sees("#", "//") || blockComment ? COMMENTS : null;
  }

  /** {@code #} and {@code //} are operators, so a comment made with one can parse a long way. */
  @Nullable String commentAsOperator() {
    int mark = Math.max(before.lastIndexOf("# "), before.lastIndexOf("// "));
    if (mark < 0 || sees(")", "]", "}")) {
      return null;
    }
    String prose = before.substring(before.indexOf(' ', mark)).strip();
    boolean words = prose.chars().allMatch(c -> Lexicon.isLetter(c) || " ,.:".indexOf(c) >= 0);
    // One word is as likely an operand, unless the mark starts a line that fails in mid-word.

    boolean startsLine = before.substring(0, mark).isBlank() && touching;
    return words && (prose.contains(" ") || startsLine)
        ? COMMENTS + " `#` and `//` are operators."
        : null;
  }

  /** The hint for the interpolation that is open at {@code position}, if it was meant as text. */
  static String literalInterpolation(String text, int position) {
    return "To keep `${` as text, " + InterpolationEscape.before(text, position).advice("") + ".";
  }

  private @Nullable String interpolation() {
    boolean shell = opener == '$' && lastWord().contains("${") && (touching || rest.isEmpty());
    boolean template = opener == '{' && before.matches(".*\\$\\{\\{[^=}]*");
    return shell || template
        ? "`${` starts a Dhall expression. " + literalInterpolation(text, previousEnd)
        : null;
  }

  private @Nullable String character() {
    if (rest.isEmpty()) {
      return null;
    }
    int codePoint = rest.codePointAt(0);
    if (codePoint > '~' && codePoint != 'λ' && Character.isLetter(codePoint)) {
      return lastWord().contains("/")
          ? "Put a part of a path that is not ASCII in quotes: `./\"données\"/app.dhall`."
          : "Names are ASCII. Text needs double quotes.";
    }
    return CharacterNames.hint(codePoint);
  }

  private @Nullable String imports() {
    String last = lastWord();
    if (last.contains("://") && sees("\"") && touching) {
      return "URLs no longer take quoted parts. Percent-encode instead: `%20` for a space.";
    }
    if (sees(".\\", "..\\") || (touching && sees("\\") && !sees("\\("))) {
      return "Paths use `/` on every system, and start with `./`, `../`, `/` or `~/`.";
    }
    if (sees("./", "../", "/") && rest.strip().endsWith("/")) {
      return "An import names a file, not a folder.";
    }
    if (sees(".") && !touching && last.contains("/")) {
      return "To select from an import, put it in parentheses: `(./file.dhall).field`.";
    }
    Matcher completed = COMPLETED_PATH.matcher(last);
    if (sees("{") && completed.find()) {
      return "To complete an import, put it in parentheses: `(%s)%s::{ … }`."
          .formatted(completed.group(1), Objects.requireNonNullElse(completed.group(2), ""));
    }
    if (sees("::") && last.contains("/")) {
      return "To complete an import, put it in parentheses: `(./schema.dhall)::{ }`.";
    }
    return null;
  }

  /** Hints that follow from what the parser was in the middle of. */
  private @Nullable String inContext() {
    return switch (expected) {
      case ParseFaults.FIELD -> {
        if (before.endsWith("<") && opener == '<') {
          yield NO_COMPARISON;
        }
        if (sees("\"", "'")) {
          yield "Field names take no quotes: `{ name = \"web\" }`. One with dots or other"
              + " punctuation goes in backticks.";
        }
        if (before.endsWith(".") && seesDigit()) {
          yield before.length() > 1 && Lexicon.isDigit(before.charAt(before.length() - 2))
              ? "A number has at most one dot. A version or an address needs double quotes."
              : "Lists have no numbered fields. Use `List/head` or the Prelude's `List/index`.";
        }
        if (sees("...")) {
          yield "To copy a record's fields and override some, write `base // { name = \"web\" }`.";
        }
        yield seesDigit() ? "Put a name that starts with a digit in backticks." : null;
      }
      case ParseFaults.FIELD_VALUE, ParseFaults.FIELD_TYPE -> {
        if (sees(".")) {
          yield "Only records take dotted fields; nest the types instead.";
        }
        yield sees(":", "=") ? FIELD_SYNTAX : null;
      }
      case ParseFaults.AFTER_FIELD -> {
        if (sees("=") && isName(lastWord())) {
          yield "A comma may be missing before `" + lastWord() + "`.";
        }
        yield sees(";") ? "Fields are separated by commas." : null;
      }
      case ParseFaults.AFTER_PROJECTED ->
          sees(":", "=")
              ? "Select by type with `record.({ name : Text })`; complete with `Schema::{ a = 1 }`."
              : null;
      case ParseFaults.AFTER_ALTERNATIVE -> {
        if (sees("=")) {
          yield "Dhall no longer has union literals. Select a constructor from the type:"
              + " `< Left : Natural | Right : Bool >.Left 1`.";
        }
        if (sees(",")) {
          yield "Alternatives are separated by `|`.";
        }
        yield NO_COMPARISON;
      }
      case ParseFaults.PARAMETER, ParseFaults.PARAMETER_TYPE, ParseFaults.ARROW ->
          "A function is written `\\(name : Text) -> body`, with one `\\(…) ->` for each parameter.";
      case ParseFaults.BINDING_VALUE ->
          sees("(") || (!rest.isEmpty() && Lexicon.startsLabel(rest.charAt(0)))
              ? "To define a function, write `let f = \\(x : Text) -> body`."
              : null;
      case ParseFaults.AFTER_BINDING -> {
        if (sees("=") && isName(lastWord())) {
          yield "Each binding starts with its own `let`: `let " + lastWord() + " = …`.";
        }
        if (sees(",", ";")) {
          yield "Nothing goes between bindings: start the next with `let`.";
        }
        yield rest.isEmpty() ? "After the last binding, write `in` and the result." : null;
      }
      case ParseFaults.THEN -> sees("=") ? "Compare two Bools with `==`." : null;
      case ParseFaults.ELSE -> "Every `if` has an `else`, since it must give a value either way.";
      default -> null;
    };
  }

  private @Nullable String keyword() {
    int length = 0;
    while (length < rest.length() && Lexicon.continuesLabel(rest.charAt(length))) {
      length++;
    }
    String word = rest.substring(0, length);
    if (Lexicon.isKeyword(word) && rest.substring(length).stripLeading().startsWith("=")) {
      return asLabel(word);
    }
    String form = sees("\\", "λ", "∀") ? "a function" : "`" + word + "`";
    return switch (sees("\\", "λ", "∀") ? "forall" : word) {
      case "if", "let", "forall", "assert", "merge", "Some", "toMap", "showConstructor" ->
          "As an argument or an operand, " + form + " needs parentheses around the whole of it.";
      case "with" -> "Put what comes before `with` in parentheses: `(f x) with field = 1`.";
      case "as", "using" -> "`" + word + "` goes after an import, as in `./notes.txt as Text`.";
      default -> null;
    };
  }

  private @Nullable String punctuation() {
    if (rest.isEmpty()) {
      return null;
    }
    char last = before.isEmpty() ? ' ' : before.charAt(before.length() - 1);
    if (touching && Lexicon.isDigit(last) && Lexicon.startsLabel(rest.charAt(0))) {
      return "A number takes no unit or separator. Write a quantity as text, such as `\"512Mi\"`.";
    }
    return switch (rest.charAt(0)) {
      case '\'' -> "Text goes in double quotes: `\"text\"`.";
      case '(' -> touching ? "Arguments follow a function after spaces: `f x (g y)`." : null;
      case '[' -> touching ? "Lists have no index syntax. Before an argument, add a space." : null;
      case '{' -> touching ? "Add a space before an argument, or `::` to complete a schema." : null;
      case '"' ->
          touching ? "Write a quote inside text as `\\\"`, and join texts with `++`." : null;
      case '-' ->
          expected.equals(ParseFaults.EXPRESSION)
              ? "A list is written `[ a, b ]`, and a negative number `-1`."
              : "Dhall has no minus operator: `Natural/subtract 1 x` is x - 1.";
      case '>' ->
          touching && last == '-'
              ? "Add a space before `->`: a name may end in `-`."
              : "To compare numbers, use the Prelude's `Natural/greaterThan`.";
      case '!' -> "Dhall has no `!`: write `x == False`, or use the Prelude's `Bool/not`.";
      case '/', '%' -> "Dhall has no division. A path starts with `./`, `../`, `/` or `~/`.";
      case '$' -> "`${…}` works only inside text. An environment variable is `env:NAME as Text`.";
      case ';' -> "Dhall has no semicolons.";
      case '@' -> "Only a variable takes an index, as in `x@1`.";
      case '.' -> seesDigitAt(1) ? "A Double has a digit before its dot: `0.5`." : null;
      case ',' -> opener == '(' ? "Dhall has no tuples, and arguments take no commas." : null;
      case ')', ']', '}' -> opener == Cursor.END ? "No bracket is open here. Remove it." : null;
      case '=' ->
          opener == Cursor.END && isName(lastWord())
              ? "Name a value with `let " + lastWord() + " = … in …`, or make a record with `{ }`."
              : null;
      default -> null;
    };
  }

  private static String asLabel(String keyword) {
    return "To use a keyword as a name, write it with backticks around it: `" + keyword + "`";
  }

  private String lastWord() {
    return before.substring(Math.max(before.lastIndexOf(' '), before.lastIndexOf('\t')) + 1);
  }

  private static boolean isName(String word) {
    return Lexicon.isSimpleLabel(word.replace('.', '_'));
  }

  private boolean seesDigit() {
    return seesDigitAt(0);
  }

  private boolean seesDigitAt(int ahead) {
    return rest.length() > ahead && Lexicon.isDigit(rest.charAt(ahead));
  }

  private boolean sees(String... starts) {
    for (String start : starts) {
      if (rest.startsWith(start)) {
        return true;
      }
    }
    return false;
  }
}
