package dev.dhalloperator.manifests.cel;

import dev.cel.checker.CelStandardDeclarations;
import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelOptions;
import dev.cel.common.CelValidationResult;
import dev.cel.common.CelVarDecl;
import dev.cel.common.Operator;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.types.SimpleType;
import dev.cel.compiler.CelCompiler;
import dev.cel.compiler.CelCompilerFactory;
import dev.cel.extensions.CelExtensions;
import dev.cel.parser.CelMacro;
import dev.cel.parser.CelMacroExprFactory;
import dev.cel.parser.CelStandardMacro;
import dev.cel.runtime.CelEvaluationException;
import dev.cel.runtime.CelRuntime;
import dev.cel.runtime.CelRuntimeFactory;
import java.util.Optional;
import java.util.Set;

/**
 * The CEL that Flux sets up: the standard, with optional types and the extensions for strings, sets
 * and encoders, and with numbers that compare across their types.
 */
final class Dialect {
  private static final int MOST_NODES = 2_000;
  private static final int DEEPEST = 100;

  private static final CelOptions OPTIONS =
      CelOptions.current()
          .enableHeterogeneousNumericComparisons(true)
          // The other parser needs ANTLR, whose cache grows with every new text.
          .enablePrattParser(true)
          .maxParseRecursionDepth(DEEPEST)
          .maxParseExpressionNodeCount(MOST_NODES)
          .build();

  private static final CelCompiler COMPILER =
      CelCompilerFactory.standardCelCompilerBuilder()
          .setOptions(OPTIONS)
          .setStandardMacros(
              CelStandardMacro.ALL,
              CelStandardMacro.EXISTS,
              CelStandardMacro.EXISTS_ONE,
              CelStandardMacro.FILTER,
              CelStandardMacro.MAP,
              CelStandardMacro.MAP_FILTER)
          .addMacros(
              CelMacro.newGlobalMacro("has", 1, (make, _, args) -> has(make, args.getFirst())))
          // A field may have the name of a type, as a Secret's "type" has.
          .setStandardDeclarations(
              CelStandardDeclarations.newBuilder().filterIdentifiers(_ -> false).build())
          .addLibraries(
              CelExtensions.optional(),
              CelExtensions.strings(),
              CelExtensions.sets(),
              CelExtensions.encoders(OPTIONS))
          .build();

  private static final CelRuntime RUNTIME =
      CelRuntimeFactory.plannerRuntimeBuilder()
          .setOptions(OPTIONS)
          .addLibraries(
              CelExtensions.optional(),
              CelExtensions.strings(),
              CelExtensions.sets(),
              CelExtensions.encoders(OPTIONS))
          .build();

  private Dialect() {}

  /** In Go a null or a text has no fields. cel-java's has() fails on them, but its .? does not. */
  private static Optional<CelExpr> has(CelMacroExprFactory make, CelExpr field) {
    if (field.getKind() != CelExpr.ExprKind.Kind.SELECT) {
      return Optional.of(make.reportError("has() takes a field of something"));
    }
    CelExpr ifPresent =
        make.newGlobalCall(
            Operator.OPTIONAL_SELECT.getFunction(),
            field.select().operand(),
            make.newStringLiteral(field.select().field()));
    return Optional.of(make.newReceiverCall("hasValue", ifPresent));
  }

  static CelValidationResult parse(String text) {
    return COMPILER.parse(text);
  }

  /** Checks what can be, when the variables may hold anything. */
  static CelValidationResult check(CelAbstractSyntaxTree parsed, Set<String> variables) {
    return COMPILER
        .toCompilerBuilder()
        .addVarDeclarations(
            variables.stream()
                .map(name -> CelVarDecl.newVarDeclaration(name, SimpleType.DYN))
                .toList())
        .build()
        .check(parsed);
  }

  /** Takes the tree as parsed, as Flux does, so that values choose overloads and guesses do not. */
  static CelRuntime.Program plan(CelAbstractSyntaxTree parsed) throws CelEvaluationException {
    return RUNTIME.createProgram(parsed);
  }
}
