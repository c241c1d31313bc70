package dev.dhalloperator.dhall.internal.typecheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.ImportCache;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.Workspace;
import dev.dhalloperator.dhall.internal.parser.Parser;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import dev.dhalloperator.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each {@code .dhall} file in type-errors/ fails with the text in the {@code .txt} file beside it.
 * {@code -Dexpected.update=true} rewrites those texts, to be read in the diff.
 */
class TypeErrorTextTest {
  private static final Path CASES = Checkout.resolve("dhall-core/src/test/resources/type-errors");

  static List<String> cases() throws IOException {
    try (Stream<Path> files = Files.list(CASES)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".dhall"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void failsWithTheExpectedText(String name) throws IOException {
    Dhall dhall =
        Dhall.builder().workspace(Workspace.system(CASES)).cache(ImportCache.none()).build();
    DhallException fault =
        catchThrowableOfType(DhallException.class, () -> dhall.evaluateFile(Path.of(name)));

    Path expected = CASES.resolve(name.replace(".dhall", ".txt"));
    if (Boolean.getBoolean("expected.update")) {
      Files.writeString(expected, fault.getMessage() + "\n");
    }
    assertThat(fault.reason()).isEqualTo(Reason.TYPE_ERROR);
    assertThat(fault.getMessage() + "\n").isEqualTo(Files.readString(expected));
  }

  @Test
  void theCasesCoverEveryKindOfFault() throws IOException {
    Set<Object> seen = new HashSet<>();
    for (String name : cases()) {
      String text = Files.readString(CASES.resolve(name));
      if (text.contains("./")) {
        continue;
      }
      TypeFailure failure =
          catchThrowableOfType(
              TypeFailure.class,
              () -> Inference.infer(Context.EMPTY, Parser.parse(new DhallSource(name, text))));
      TypeFault fault = failure.findings().getFirst().fault();
      seen.add(fault.getClass());
      switch (fault) {
        case TypeFault.Mismatch mismatch -> seen.add(mismatch.role());
        case TypeFault.WrongShape wrong -> seen.add(wrong.expected());
        case TypeFault.NotATerm notATerm -> seen.add(notATerm.holder());
        default -> {}
      }
    }
    assertThat(seen)
        .containsAll(List.of(TypeFault.class.getPermittedSubclasses()))
        .containsAll(List.of(TypeFault.Role.values()))
        .containsAll(List.of(TypeFault.Shape.values()))
        .containsAll(List.of(TypeFault.Holder.values()));
  }
}
