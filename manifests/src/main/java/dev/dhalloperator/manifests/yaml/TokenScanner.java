package dev.dhalloperator.manifests.yaml;

import static dev.dhalloperator.manifests.yaml.YamlCursor.END;
import static dev.dhalloperator.manifests.yaml.YamlCursor.FLOW_MARKS;

import dev.dhalloperator.dhall.DhallException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.scanner.Scanner;
import org.snakeyaml.engine.v2.tokens.AliasToken;
import org.snakeyaml.engine.v2.tokens.AnchorToken;
import org.snakeyaml.engine.v2.tokens.BlockEndToken;
import org.snakeyaml.engine.v2.tokens.BlockEntryToken;
import org.snakeyaml.engine.v2.tokens.BlockMappingStartToken;
import org.snakeyaml.engine.v2.tokens.BlockSequenceStartToken;
import org.snakeyaml.engine.v2.tokens.DirectiveToken;
import org.snakeyaml.engine.v2.tokens.DocumentEndToken;
import org.snakeyaml.engine.v2.tokens.DocumentStartToken;
import org.snakeyaml.engine.v2.tokens.FlowEntryToken;
import org.snakeyaml.engine.v2.tokens.FlowMappingEndToken;
import org.snakeyaml.engine.v2.tokens.FlowMappingStartToken;
import org.snakeyaml.engine.v2.tokens.FlowSequenceEndToken;
import org.snakeyaml.engine.v2.tokens.FlowSequenceStartToken;
import org.snakeyaml.engine.v2.tokens.KeyToken;
import org.snakeyaml.engine.v2.tokens.ScalarToken;
import org.snakeyaml.engine.v2.tokens.StreamEndToken;
import org.snakeyaml.engine.v2.tokens.StreamStartToken;
import org.snakeyaml.engine.v2.tokens.TagToken;
import org.snakeyaml.engine.v2.tokens.TagTuple;
import org.snakeyaml.engine.v2.tokens.Token;
import org.snakeyaml.engine.v2.tokens.ValueToken;

/**
 * Splits YAML into the tokens that SnakeYAML's parser takes. The library's own scanner refuses much
 * that kubectl reads: most tabs, empty block scalars, and some escapes.
 */
final class TokenScanner implements Scanner {
  private static final String QUOTE_HINT =
      "Check the indentation, and quote a text that holds \": \" or starts with a symbol.";

  private final YamlCursor in;
  private final ScalarScanner scalars;
  private final ReadingLimits limits;
  private final List<Token> tokens = new ArrayList<>();
  private int next;
  private boolean ended;

  /** The columns of the open blocks, innermost first. */
  private final Deque<Integer> indents = new ArrayDeque<>(List.of(-1));

  /** For the block level and each open bracket, the node that a colon would make a key. */
  private final Deque<Optional<Candidate>> candidates = new ArrayDeque<>(List.of(Optional.empty()));

  private boolean keyMayStart = true;
  private int lineOfLastToken = -1;

  /**
   * A node that may turn out to be a key.
   *
   * @param required whether it stands where only a key can
   */
  private record Candidate(
      int token, Optional<Mark> mark, int line, int column, boolean required) {}

  private interface Maker extends BiFunction<Optional<Mark>, Optional<Mark>, Token> {}

  TokenScanner(YamlCursor in, ReadingLimits limits) {
    this.in = in;
    this.limits = limits;
    scalars = new ScalarScanner(in);
    add(StreamStartToken::new);
    scanDocument();
  }

  /**
   * A colon puts tokens before earlier ones, so none is handed out until its document has ended.
   */
  private void scanDocument() {
    for (skipSpace(); in.peek() != END; skipSpace()) {
      limits.step();
      closeBlocksRightOf(in.column());
      // The library builds nodes by recursion, so the depth is looked at before it sees them.
      if (indents.size() + candidates.size() - 3 > limits.deepest()) {
        throw in.faultHere(limits.tooDeep());
      }
      lineOfLastToken = in.line();
      boolean endsDocument = in.atDocumentMark();
      scanToken();
      if (endsDocument) {
        return;
      }
    }
    endDocument();
    add(StreamEndToken::new);
    ended = true;
  }

  /** Lets go of the tokens that were handed out, but for the last, which a directive looks at. */
  private void scanIfNeeded() {
    if (next == tokens.size() && !ended) {
      tokens.subList(0, next - 1).clear();
      next = 1;
      scanDocument();
    }
  }

  private boolean inFlow() {
    return candidates.size() > 1;
  }

  private void skipSpace() {
    while (true) {
      in.skipByteOrderMark();
      in.takeUntil(() -> in.peek() != ' ');
      Optional<Mark> tab = in.peek() == '\t' ? in.mark() : Optional.empty();
      in.takeBlanks();
      if (in.peek() == '#') {
        in.takeRestOfLine();
      }
      if (tab.isPresent() && !in.endsLine(0) && !inFlow() && in.line() != lineOfLastToken) {
        throw in.faultAt(tab, "a tab cannot indent", "Indent with spaces.");
      }
      if (in.takeBreak().isEmpty()) {
        return;
      }
      keyMayStart |= !inFlow();
    }
  }

  private void scanToken() {
    if (in.atDocumentMark()) {
      endDocument();
      add(in.peek() == '-' ? DocumentStartToken::new : DocumentEndToken::new);
      in.takeUntil(() -> in.column() == 3);
      return;
    }
    boolean alone = in.endsWord(1);
    switch (in.peek()) {
      case '[' -> open(FlowSequenceStartToken::new);
      case '{' -> open(FlowMappingStartToken::new);
      case ']' -> close(FlowSequenceEndToken::new);
      case '}' -> close(FlowMappingEndToken::new);
      case ',' -> separate(FlowEntryToken::new, true);
      case '-' -> either(alone, this::item);
      case '?' -> either(alone || (inFlow() && in.asKubectl()), this::explicitKey);
      case ':' -> either(alone || (inFlow() && endsKeyInFlow()), this::value);
      case '&' -> node((start, end) -> new AnchorToken(anchor(), start, end));
      case '*' -> node((start, end) -> new AliasToken(anchor(), start, end));
      case '!' -> node((start, end) -> new TagToken(tag(), start, end));
      case '"', '\'' -> node((start, end) -> text(scalars.quoted(), start, end));
      case '|', '>' -> block();
      case '%' -> directive();
      case '@', '`' -> throw cannotStart();
      default -> plain();
    }
  }

  /** In YAML 1.2 a colon can also start a text, as in {@code [::1]}. */
  private boolean endsKeyInFlow() {
    Token.ID last = tokens.getLast().getTokenId();
    boolean followsNode =
        last == Token.ID.Scalar
            || last == Token.ID.FlowMappingEnd
            || last == Token.ID.FlowSequenceEnd;
    return in.asKubectl() || followsNode || in.isOneOf(1, FLOW_MARKS);
  }

  /** A mark that is not followed by a space starts a plain scalar. */
  private void either(boolean isMark, Runnable mark) {
    if (isMark) {
      mark.run();
    } else {
      plain();
    }
  }

  private DhallException cannotStart() {
    return in.fault("a text cannot start with this symbol", "Put it in quotes.");
  }

  private void endDocument() {
    // A bracket that is still open is the parser's to report.
    closeBlocksRightOf(-1);
    dropCandidate();
    keyMayStart = false;
  }

  private void directive() {
    if (in.column() > 0) {
      throw cannotStart();
    }
    endDocument();
    Optional<Mark> start = in.mark();
    List<String> words = List.of(in.takeRestOfLine().split("[ \t]+", -1));
    Optional<List<String>> prefix =
        words.getFirst().equals("%TAG") && words.size() > 2
            ? Optional.of(words.subList(1, 3))
            : Optional.empty();
    // The version is the reader's to choose, so every other directive is one that the parser skips.
    tokens.add(new DirectiveToken<>(prefix.isPresent() ? "TAG" : "other", prefix, start, start));
  }

  private void open(Maker bracket) {
    node(bracket);
    in.take();
    candidates.push(Optional.empty());
    keyMayStart = true;
  }

  private void close(Maker bracket) {
    separate(bracket, false);
    if (inFlow()) {
      candidates.pop();
    }
  }

  private void item() {
    openBlock(BlockSequenceStartToken::new, "a list cannot start here");
    separate(BlockEntryToken::new, true);
  }

  private void explicitKey() {
    openBlock(BlockMappingStartToken::new, "a key cannot start here");
    separate(KeyToken::new, !inFlow());
  }

  private void value() {
    Optional<Candidate> key = candidates.element().filter(found -> found.line == in.line());
    if (key.isEmpty()) {
      dropCandidate();
      openBlock(BlockMappingStartToken::new, "a key cannot end here");
      separate(ValueToken::new, !inFlow());
      return;
    }
    Candidate found = key.get();
    tokens.add(found.token, new KeyToken(found.mark, found.mark));
    if (indentTo(found.column)) {
      tokens.add(found.token, new BlockMappingStartToken(found.mark, found.mark));
    }
    setCandidate(Optional.empty());
    separate(ValueToken::new, false);
  }

  private void block() {
    if (inFlow()) {
      throw cannotStart();
    }
    dropCandidate();
    add((start, end) -> text(scalars.block(indents.element()), start, end));
    keyMayStart = true;
  }

  private void plain() {
    node(
        (start, end) ->
            new ScalarToken(scalars.plain(indents.element(), inFlow()), true, start, end));
    keyMayStart = in.line() != lineOfLastToken;
  }

  private static Token text(String value, Optional<Mark> start, Optional<Mark> end) {
    return new ScalarToken(value, false, ScalarStyle.DOUBLE_QUOTED, start, end);
  }

  private Anchor anchor() {
    in.take();
    // In kubectl a name ends sooner, so that an alias can be a key with no space before its colon.
    String ends = in.asKubectl() ? FLOW_MARKS + "?:%@`" : FLOW_MARKS;
    String name = in.takeUntil(() -> in.endsWord(0) || in.isOneOf(0, ends));
    if (!name.matches("[^/.*&].*")) {
      throw in.fault(
          "this is no name for an anchor or an alias",
          "Put a text that starts with * or & in quotes.");
    }
    return new Anchor(name);
  }

  private TagTuple tag() {
    boolean verbatim = in.peek(1) == '<';
    boolean bounded = inFlow() && !in.asKubectl() && !verbatim;
    String tag = in.takeUntil(() -> in.endsWord(0) || (bounded && in.isOneOf(0, FLOW_MARKS)));
    if (verbatim && tag.length() > 3 && tag.endsWith(">")) {
      return new TagTuple(Optional.empty(), tag.substring(2, tag.length() - 1));
    }
    if (tag.equals("!")) {
      return new TagTuple(Optional.of("!!"), "str");
    }
    // sops writes this. The library would merge such a key itself, by other rules than kubectl's.
    if (tag.equals("!!merge")) {
      return new TagTuple(Optional.empty(), NodeConverter.PLAIN.getValue());
    }
    int suffix = tag.matches("![\\w-]*!.+") ? tag.indexOf('!', 1) + 1 : 1;
    return new TagTuple(Optional.of(tag.substring(0, suffix)), tag.substring(suffix));
  }

  /** Adds a token that can be the start of a key. */
  private void node(Maker token) {
    if (keyMayStart) {
      dropCandidate();
      boolean required = !inFlow() && indents.element() == in.column();
      setCandidate(
          Optional.of(new Candidate(tokens.size(), in.mark(), in.line(), in.column(), required)));
    }
    keyMayStart = false;
    add(token);
  }

  /** Adds a token of one character, which ends whatever might have been a key. */
  private void separate(Maker token, boolean keyMayFollow) {
    dropCandidate();
    add(token);
    in.take();
    keyMayStart = keyMayFollow;
  }

  private void add(Maker token) {
    Optional<Mark> here = in.mark();
    tokens.add(token.apply(here, here));
  }

  private void dropCandidate() {
    Optional<Candidate> key = candidates.element().filter(Candidate::required);
    if (key.isPresent()) {
      throw in.faultAt(key.get().mark, "a key needs a colon and a space after it", QUOTE_HINT);
    }
    setCandidate(Optional.empty());
  }

  private void setCandidate(Optional<Candidate> candidate) {
    candidates.pop();
    candidates.push(candidate);
  }

  private void openBlock(Maker start, String misplaced) {
    if (!inFlow() && !keyMayStart) {
      throw in.fault(misplaced, QUOTE_HINT);
    }
    if (indentTo(in.column())) {
      add(start);
    }
  }

  private boolean indentTo(int column) {
    boolean deeper = !inFlow() && indents.element() < column;
    if (deeper) {
      indents.push(column);
    }
    return deeper;
  }

  private void closeBlocksRightOf(int column) {
    while (!inFlow() && indents.element() > column) {
      indents.pop();
      add(BlockEndToken::new);
    }
  }

  @Override
  public boolean checkToken(Token.ID... choices) {
    return hasNext()
        && (choices.length == 0 || List.of(choices).contains(peekToken().getTokenId()));
  }

  @Override
  public boolean checkToken(Token.ID choice) {
    return hasNext() && peekToken().getTokenId() == choice;
  }

  @Override
  public Token peekToken() {
    scanIfNeeded();
    return tokens.get(next);
  }

  @Override
  public boolean hasNext() {
    scanIfNeeded();
    return next < tokens.size();
  }

  @Override
  public Token next() {
    scanIfNeeded();
    limits.step();
    return tokens.get(next++);
  }

  /** The library counts each document against a limit of its own, which is not used. */
  @Override
  public void resetDocumentIndex() {}
}
