package dev.dhalloperator.cli.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.Workspace;
import dev.dhalloperator.manifests.Renderer;
import dev.dhalloperator.manifests.SourceTree;
import dev.dhalloperator.manifests.config.ConfigSpec;
import dev.dhalloperator.manifests.config.Variable;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Finds the files of a source that a config can reach. It follows imports and evaluates nothing, so
 * it needs no variable's value, and leaves it to the operator to find the faults.
 */
public final class NeededFiles {
  /** The expression is read as a file of this name in the config's directory. */
  private static final String ENTRY = "./" + Renderer.EXPRESSION;

  private final SourceTree tree;
  private final String directory;
  private final Map<String, byte[]> found = new TreeMap<>();
  private Optional<AccessDeniedException> refusedLink = Optional.empty();

  private NeededFiles(SourceTree tree, String directory) {
    this.tree = tree;
    this.directory = directory;
  }

  /** What {@code spec.files} must be for the config to do without its source. */
  public static PackedFiles of(Invocation call, ConfigSpec spec, SourceTree source) {
    var search = new NeededFiles(overlaid(call, spec, source), spec.directory());
    if (!search.tree.hasDirectory(spec.directory())) {
      throw new DhallException(
          Diagnostic.of(Reason.IMPORT_ERROR, "the source tree has no such directory")
              .withPath(ConfigSpec.DIRECTORY)
              .withHint("--source names the top of the source, not spec.source.directory."));
    }
    search.follow(call, spec.expression());
    Map<String, String> variables = literals(spec);
    variables.forEach(
        (name, value) -> {
          if (value.contains("./") && search.mayImportAsCode(name, spec.expression())) {
            search.follow(call, value);
          }
        });
    Map<String, String> files = search.texts();
    String entry = search.keyOf(ENTRY);
    files.put(entry, spec.expression());
    var packed = new PackedFiles(PackedFiles.importOf(Path.of(entry)), files);
    files = new TreeMap<>(packed.compact(call, variables).files());
    files.remove(entry);
    if (!SourceTree.EMPTY.overlay(files, call.bounds().tree()).hasDirectory(spec.directory())) {
      // A directory is there only if a file is in it.
      files.put(entry, "");
    }
    return new PackedFiles(spec.expression(), files);
  }

  private static SourceTree overlaid(Invocation call, ConfigSpec spec, SourceTree source) {
    try {
      return source.overlay(spec.files(), call.bounds().tree());
    } catch (DhallException e) {
      throw e.map(fault -> fault.withPath(ConfigSpec.FILES));
    }
  }

  private static Map<String, String> literals(ConfigSpec spec) {
    Map<String, String> values = new HashMap<>();
    for (Variable variable : spec.env()) {
      switch (variable) {
        case Variable.Literal(String name, String value) -> values.put(name, value);
        case Variable.Referenced referenced -> values.remove(referenced.name());
      }
    }
    return values;
  }

  /** A variable's value can be Dhall that imports files, as in {@code ./stages/prod.dhall}. */
  private boolean mayImportAsCode(String variable, String expression) {
    Pattern use = Pattern.compile("env:\"?" + Pattern.quote(variable) + "\\b\"?+(?!\\s+as\\s)");
    return use.matcher(expression).find()
        || found.values().stream().anyMatch(file -> use.matcher(new String(file, UTF_8)).find());
  }

  /** A file that does not parse ends a search. It is kept, and the next search goes around it. */
  private void follow(Invocation call, String expression) {
    var workspace = new Noting(expression);
    Dhall dhall = call.dhall().toBuilder().workspace(workspace).build();
    do {
      try {
        var _ = dhall.localImports(Path.of(ENTRY));
        return;
      } catch (DhallException e) {
        if (e.reason() == Reason.LIMIT_EXCEEDED) {
          throw e;
        }
      }
    } while (workspace.passOverLast());
  }

  private Map<String, String> texts() {
    if (refusedLink.isPresent()) {
      String path = Path.of(".", refusedLink.get().getFile()).normalize().toString();
      String message = "cannot import " + path + ": " + refusedLink.get().getReason();
      throw new DhallException(
          Diagnostic.of(Reason.IMPORT_REFUSED, message).withPath(ConfigSpec.SOURCE));
    }
    Map<String, String> texts = new TreeMap<>();
    found.forEach(
        (path, bytes) ->
            texts.put(
                keyOf(path), PackedFiles.text(bytes).orElseThrow(() -> notText(keyOf(path)))));
    return texts;
  }

  private static DhallException notText(String path) {
    return new DhallException(
        Diagnostic.of(Reason.IMPORT_ERROR, path + " is not UTF-8, and a plan carries only text")
            .withPath(ConfigSpec.SOURCE)
            .withHint("Save it as UTF-8, or push it to a branch and use --ref."));
  }

  /** Links are not sent: a file goes under the name by which it was reached. */
  private String keyOf(String path) {
    Path key = Path.of(".", directory, path).normalize();
    if (key.startsWith("..")) {
      throw CommandException.fault(
          "cannot send %s: spec.source.directory is a link; name its target there".formatted(path));
    }
    return key.toString();
  }

  /** Notes each file that is read. A search reads from one thread. */
  private final class Noting implements Workspace {
    private final String expression;
    private final Set<String> passedOver = new HashSet<>();
    private String last = ENTRY;

    Noting(String expression) {
      this.expression = expression;
    }

    boolean passOverLast() {
      return passedOver.add(last) && !last.equals(ENTRY);
    }

    @Override
    public Optional<InputStream> open(String path) {
      if (passedOver.contains(path) || !path.startsWith(".")) {
        return Optional.empty();
      }
      last = path;
      if (path.equals(ENTRY)) {
        return Optional.of(new ByteArrayInputStream(expression.getBytes(UTF_8)));
      }
      try {
        Optional<byte[]> content = tree.read(directory + "/" + path);
        content.ifPresent(bytes -> found.put(path, bytes));
        return content.map(ByteArrayInputStream::new);
      } catch (AccessDeniedException refusal) {
        // The operator refuses a path above the top itself, but is not sent the links.
        if (!Path.of(".", directory, path).normalize().startsWith("..")) {
          refusedLink = Optional.of(refusal);
        }
        return Optional.empty();
      }
    }

    @Override
    public Optional<EnvironmentValue> variable(String name) {
      return Optional.empty();
    }
  }
}
