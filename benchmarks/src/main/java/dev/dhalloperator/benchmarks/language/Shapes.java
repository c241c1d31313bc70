package dev.dhalloperator.benchmarks.language;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.ImportCache;
import dev.dhalloperator.dhall.JsonOptions;
import dev.dhalloperator.dhall.Workspace;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Times the shapes of input that blow up elsewhere, from source to JSON, at n and at 10n. */
public final class Shapes {
  private static final String K8S = "let k8s = " + Bindings.PINNED + "\n";
  private static final String MAIN = "main.dhall";
  private static final int RUNS = 15;

  private record Shape(String name, int n, IntFunction<Map<String, String>> files) {
    static Shape inOneFile(String name, int n, IntFunction<String> source) {
      return new Shape(name, n, size -> Map.of(MAIN, source.apply(size)));
    }
  }

  private static final List<Shape> SHAPES =
      List.of(
          Shape.inOneFile(
              "Functions that update a Deployment under `merge`", 20, n -> chain(n, true)),
          Shape.inOneFile(
              "Functions that update a Deployment under `if`", 20, n -> chain(n, false)),
          Shape.inOneFile("Services with one override each", 30, Shapes::overrides),
          Shape.inOneFile(
              "Appends to a list in a fold",
              100_000,
              n -> fold(n, "List Natural", "x # [ 1 ]", "[ 0 ]")),
          Shape.inOneFile(
              "Appends to a text in a fold", 100_000, n -> fold(n, "Text", "x ++ \"ab\"", "\"\"")),
          Shape.inOneFile(
              "Composed functions",
              100_000,
              n ->
                  "("
                      + fold(
                          n,
                          "Natural -> Natural",
                          "\\(m : Natural) -> x (m + 1)",
                          "(Natural/subtract 1)")
                      + ") 0"),
          Shape.inOneFile("`let`s", 20_000, Shapes::lets),
          Shape.inOneFile("Fields of a record", 20_000, Shapes::fields),
          Shape.inOneFile(
              "Nested parentheses", 90, n -> "(".repeat(n) + "1" + " : Natural)".repeat(n)),
          new Shape("Files that each import the bindings", 100, Shapes::importers));

  private Shapes() {}

  public static void main(String[] arguments) throws IOException {
    System.out.println("| Shape | n | At n | At 10n | Growth |");
    System.out.println("|---|---|---|---|---|");
    try (Scratch scratch = Scratch.withPins()) {
      Bindings.seed(scratch);
      for (Shape shape : SHAPES) {
        // The larger goes first, so that the smaller is timed on code that is just as warm.
        double large = millis(scratch, shape.files().apply(10 * shape.n()));
        double small = millis(scratch, shape.files().apply(shape.n()));
        System.out.printf(
            "| %s | %,d | %.2f ms | %.2f ms | %.1f |%n",
            shape.name(), shape.n(), small, large, large / small);
      }
    }
  }

  /** The bindings stay in memory. Each run's files differ by a comment, so none of them does. */
  private static double millis(Scratch scratch, Map<String, String> sources) {
    ImportCache cache =
        ImportCache.builder().directory(scratch.cache()).memoryBytes(64 << 20).build();
    return Timing.of(
            RUNS,
            run -> {
              Map<String, byte[]> files = new HashMap<>();
              sources.forEach(
                  (name, text) ->
                      files.put(name, (text + " -- " + run).getBytes(StandardCharsets.UTF_8)));
              Workspace workspace = Workspace.inMemory(files, "", Map.of());
              Dhall dhall = Dhall.builder().workspace(workspace).cache(cache).build();
              var _ =
                  dhall
                      .evaluate(MAIN, files.getOrDefault(MAIN, new byte[0]))
                      .toJson(JsonOptions.defaults());
            })
        .median();
  }

  private static String each(int n, String separator, IntFunction<String> item) {
    return IntStream.range(0, n).mapToObj(item).collect(Collectors.joining(separator));
  }

  private static String chain(int n, boolean underMerge) {
    String update = "(d with spec.?.replicas = Some 3 with metadata.generation = Some 1)";
    String body =
        underMerge
            ? "merge { None = d, Some = \\(_ : Text) -> " + update + " } d.metadata.name"
            : "if on then " + update + " else d";
    String parameters = "\\(on : Bool) -> \\(d : k8s.Deployment.Type) -> ";
    return K8S
        + each(n, "\n", i -> "let f" + i + " = " + parameters + body)
        + ("\nlet all = " + parameters + each(n, "", i -> "f" + i + " on (") + "d" + ")".repeat(n))
        + ("\nin all True " + Bindings.deployment("web"));
  }

  private static String overrides(int n) {
    return K8S
        + ("let base = { " + each(n, ", ", i -> "s" + i + " = " + Bindings.deployment("s" + i)))
        + (" } in base " + each(n, " ", i -> "with s" + i + ".spec.?.replicas = Some " + i));
  }

  private static String fold(int n, String type, String step, String start) {
    return "Natural/fold " + n + " (" + type + ") (\\(x : " + type + ") -> " + step + ") " + start;
  }

  /** Each binding uses the one before it, and the first. */
  private static String lets(int n) {
    return "let x0 = 1\n"
        + each(n, "\n", i -> "let x" + (i + 1) + " = x" + i + " + x0")
        + " in x"
        + n;
  }

  /** The record is also read, field by field. */
  private static String fields(int n) {
    return ("let r = { " + each(n, ", ", i -> "f" + i + " = " + i) + " }")
        + (" in { r, all = [ " + each(n, ", ", i -> "r.f" + i) + " ] }");
  }

  private static Map<String, String> importers(int n) {
    Map<String, String> files = new HashMap<>();
    for (int i = 0; i < n; i++) {
      files.put(i + ".dhall", K8S + "in k8s.Resource.Deployment " + Bindings.deployment("s" + i));
    }
    files.put(MAIN, "[ " + each(n, ", ", i -> "./" + i + ".dhall") + " ]");
    return files;
  }
}
