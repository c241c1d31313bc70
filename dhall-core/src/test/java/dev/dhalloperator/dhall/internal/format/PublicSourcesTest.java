package dev.dhalloperator.dhall.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.internal.parser.Parser;
import dev.dhalloperator.dhall.internal.printer.CharacterSet;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import dev.dhalloperator.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The formatter on other people's files. */
class PublicSourcesTest {
  @Test
  void leavesThePreludeAsItIs() throws IOException {
    List<Path> files = files("dhall-lang/Prelude", name -> !name.endsWith(".md"));

    assertThat(files).hasSize(403);
    for (Path file : files) {
      assertThat(Formatter.format(read(file), null)).as("%s", file).isEqualTo(read(file).text());
    }
  }

  @Test
  void matchesTheHaskellFormatterExceptWhereThatDropsAComment() throws IOException {
    List<Path> inputs = files("dhall-format", name -> name.endsWith("A.dhall"));
    List<String> different = new ArrayList<>();
    for (Path input : inputs) {
      String name = input.getFileName().toString().replace("A.dhall", "");
      CharacterSet characters = name.equals("ascii") ? CharacterSet.ASCII : CharacterSet.UNICODE;
      DhallSource expected = read(input.resolveSibling(name + "B.dhall"));
      if (!Formatter.format(read(input), characters).equals(expected.text())) {
        different.add(name);
        assertThat(content(expected).comments())
            .as(name)
            .hasSize(content(read(input)).comments().size() - 1);
      }
      assertThat(Formatter.format(expected, characters)).as(name).isEqualTo(expected.text());
    }

    assertThat(inputs).hasSize(75);
    assertThat(different).containsExactly("duplicates", "letLongComments", "letNewlineComments");
  }

  @Test
  void keepsCommentsAndMeaningAndIsIdempotentOnEveryFile() throws IOException {
    List<Path> files =
        files(
            "",
            name ->
                name.endsWith(".dhall")
                    && !name.contains("/parser/failure/")
                    && !name.endsWith("/doesNotParse.dhall"));

    assertThat(files).hasSizeGreaterThan(4000);
    for (Path file : files) {
      DhallSource source = read(file);
      DhallSource formatted = new DhallSource(source.name(), Formatter.format(source, null));

      assertThat(content(formatted)).as("%s", file).isEqualTo(content(source));
      assertThat(Formatter.format(formatted, null)).as("%s", file).isEqualTo(formatted.text());
    }
  }

  private static List<Path> files(String folder, Predicate<String> wanted) throws IOException {
    try (Stream<Path> all = Files.walk(SharedData.root().resolve("data").resolve(folder))) {
      return all.filter(file -> Files.isRegularFile(file) && wanted.test(file.toString()))
          .sorted()
          .toList();
    }
  }

  private static FormatInvariant content(DhallSource source) {
    return FormatInvariant.of(Parser.parseWithComments(source));
  }

  private static DhallSource read(Path file) throws IOException {
    return new DhallSource(file.toString(), Files.readString(file));
  }
}
