package dev.dhalloperator.manifests.cel;

import static java.util.stream.Collectors.toSet;

import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelIssue;
import dev.cel.common.CelSourceLocation;
import dev.cel.common.CelValidationException;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.ast.CelExpr.ExprKind.Kind;
import dev.cel.common.types.CelKind;
import dev.cel.common.types.CelType;
import dev.cel.common.types.CelTypes;
import dev.cel.runtime.CelEvaluationException;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import java.util.Optional;
import java.util.Set;

/** The steps from a text to a {@link Condition}. The first fault ends them. */
final class Compilation {
  /** The checker refuses {@code x * 2 == 6.0}, which has a value, and which Flux evaluates. */
  private static final Set<String> TAKE_ANY_TYPES = Set.of("_==_", "_!=_", "@in", "_?_:_");

  private static final int LONGEST_MESSAGE = 300;

  private final ExpressionText source;

  Compilation(String name, String text) {
    source = new ExpressionText(name, text);
  }

  Condition run() {
    CelAbstractSyntaxTree parsed = parse();
    refuseBadPatterns(parsed);
    check(parsed);
    CelAbstractSyntaxTree runnable = Rewrites.withoutConstantPatterns(parsed);
    try {
      return new Condition(
          Dialect.plan(runnable), Tariff.of(runnable.getExpr()), new ErrorWording(parsed));
    } catch (CelEvaluationException e) {
      throw source.fault(1, 0, notCel(Reason.TYPE_ERROR, String.valueOf(e.getMessage())));
    }
  }

  private CelAbstractSyntaxTree parse() {
    try {
      return Dialect.parse(source.text()).getAst();
    } catch (CelValidationException e) {
      throw faultOf(e.getErrors().getFirst(), Reason.PARSE_ERROR);
    }
  }

  private void check(CelAbstractSyntaxTree parsed) {
    try {
      requireBool(Dialect.check(Rewrites.withoutBindings(parsed), variablesOf(parsed)).getAst());
    } catch (CelValidationException e) {
      Set<Long> lenient =
          Nodes.within(parsed.getExpr(), Kind.CALL)
              .filter(node -> TAKE_ANY_TYPES.contains(node.call().function()))
              .map(CelExpr::id)
              .collect(toSet());
      for (CelIssue issue : e.getErrors()) {
        if (!lenient.contains(issue.getExprId())) {
          throw faultOf(issue, Reason.TYPE_ERROR);
        }
      }
    }
  }

  private DhallException faultOf(CelIssue issue, Reason reason) {
    int line = Math.max(1, issue.getSourceLocation().getLine());
    int column = Math.max(0, issue.getSourceLocation().getColumn());
    String hint = source.hintAt(line, column).orElse(null);
    return source.fault(line, column, notCel(reason, issue.getMessage()).withHint(hint));
  }

  private static Diagnostic notCel(Reason reason, String words) {
    String plain = words.replace("Syntax error: ", "").replace(" (in container '')", "");
    return Diagnostic.of(
        reason,
        "this CEL does not compile: "
            + (plain.length() > LONGEST_MESSAGE
                ? plain.substring(0, LONGEST_MESSAGE) + "…"
                : plain));
  }

  /** A kind may have any fields at its top, so every name is taken for one. */
  private static Set<String> variablesOf(CelAbstractSyntaxTree parsed) {
    return Nodes.within(parsed.getExpr(), Kind.IDENT)
        .map(node -> node.ident().name())
        .collect(toSet());
  }

  private void refuseBadPatterns(CelAbstractSyntaxTree parsed) {
    for (CelExpr call : Nodes.within(parsed.getExpr(), Kind.CALL).toList()) {
      if (call.call().function().equals("matches") && !call.call().args().isEmpty()) {
        CelExpr pattern = call.call().args().getLast();
        Optional<String> fault = Nodes.textOf(pattern).flatMap(Patterns::faultOf);
        if (fault.isPresent()) {
          throw faultAt(parsed, pattern, Diagnostic.of(Reason.PARSE_ERROR, fault.get()));
        }
      }
    }
  }

  private void requireBool(CelAbstractSyntaxTree checked) {
    CelType type = checked.getResultType();
    if (type.kind() != CelKind.BOOL && type.kind() != CelKind.DYN) {
      String hint =
          switch (type.kind()) {
            case LIST ->
                "To ask whether any item passes a test, use exists() in place of filter().";
            case OPAQUE -> "Say what a missing value counts as, with .orValue(false).";
            default -> "Compare it with something, as in status.phase == 'Ready'.";
          };
      throw source.fault(
          1,
          0,
          Diagnostic.of(Reason.TYPE_ERROR, "this CEL does not give true or false")
              .withExpected("bool")
              .withFound(CelTypes.format(type))
              .withHint(hint));
    }
  }

  private DhallException faultAt(CelAbstractSyntaxTree parsed, CelExpr node, Diagnostic fault) {
    int offset = parsed.getSource().getPositionsMap().getOrDefault(node.id(), 0);
    CelSourceLocation at =
        parsed.getSource().getOffsetLocation(offset).orElse(CelSourceLocation.of(1, 0));
    return source.fault(at.getLine(), at.getColumn(), fault);
  }
}
