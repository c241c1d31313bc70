package dev.dhalloperator.dhall.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiBreaksTest {
  private static final String RELEASED =
      """
      package api;
      import java.util.*;
      public class Api {
        public static final Object FIELD = null;
        public Api(int size) {}
        public List<String> names(Set<Long> ids) { return null; }
        public void run() {}
        public static class Open implements Cloneable {}
        public interface Callback { void call(); }
        public enum Level { LOW, HIGH }
        public record Place(int line, int column) {}
        public sealed interface Shape { record Dot() implements Shape {} }
      }
      """;

  @TempDir static Path scratch;
  private static CompiledApi released;

  @BeforeAll
  static void compileTheRelease() throws IOException {
    released = compile(RELEASED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public void run      | void run                        | Api.run(): METHOD_LESS_ACCESSIBLE
          run()                | start()                         | Api.run(): METHOD_REMOVED
          run()                | run() throws Exception          | NOW_THROWS_CHECKED_EXCEPTION
          int size             | long size                       | Api(int): CONSTRUCTOR_REMOVED
          FIELD                | OTHER                           | Api.FIELD: FIELD_REMOVED
          List<String>         | List<Object>                    | RETURN_TYPE_GENERICS_CHANGED
          Set<Long>            | Set<Short>                      | PARAMETER_GENERICS_CHANGED
          class Open           | class Ajar                      | Api$Open: CLASS_REMOVED
          class Open           | final class Open                | CLASS_NOW_NOT_EXTENDABLE
          implements Cloneable | ''                              | INTERFACE_REMOVED
          void call();         | void call(); void end();        | METHOD_ADDED_TO_INTERFACE
          LOW, HIGH            | LOW                             | Level.HIGH: FIELD_REMOVED
          int line, int column | int column, int line            | components were [line, column]
          record Dot           | enum Line implements Shape {} record Dot | sealed cases
          """)
  void findsWhatBreaksACaller(String before, String after, String words) throws IOException {
    assertThat(breaksOf(RELEASED.replace(before, after)))
        .anySatisfy(found -> assertThat(found).contains(words));
  }

  @Test
  void additionsPass() throws IOException {
    String wider =
        RELEASED
            .replace("void call();", "void call(); default void end() {} static void of() {}")
            .replace("LOW, HIGH", "LOW, MIDDLE, HIGH")
            .replace("Cloneable {}", "Cloneable, RandomAccess {}")
            .replace(
                "public void run() {}",
                """
                public void run() {}
                public List<String> run(List<String> words) { return words; }
                public sealed interface Step { int size(); record One(int size) implements Step {} }
                """);

    assertThat(breaksOf(wider)).isEmpty();
  }

  private static List<String> breaksOf(String source) throws IOException {
    return ApiBreaks.between(released, compile(source));
  }

  private static CompiledApi compile(String source) throws IOException {
    Path folder = Files.createTempDirectory(scratch, "api");
    Files.writeString(folder.resolve("Api.java"), source);
    return CompiledApi.compile(folder, "api", folder.resolve("classes"));
  }
}
