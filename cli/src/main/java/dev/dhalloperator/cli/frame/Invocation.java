package dev.dhalloperator.cli.frame;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.DhallValue;
import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.ImportCache;
import dev.dhalloperator.dhall.ImportPolicy;
import dev.dhalloperator.dhall.Workspace;
import dev.dhalloperator.manifests.config.ReportedFault;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One run of a command: what it was asked, what it can read, and where its output goes. */
public final class Invocation {
  /** More than any source file, and little enough that an endless stream is cut off early. */
  private static final int LARGEST_INPUT = 256 * 1024 * 1024;

  private final Host host;
  private final Arguments arguments;
  private final Reporter reporter;
  private final Bounds bounds;
  private final Map<String, String> mirrors = new HashMap<>();

  Invocation(Host host, Arguments arguments, Reporter reporter) {
    this.host = host;
    this.arguments = arguments;
    this.reporter = reporter;
    this.bounds = Bounds.parse(arguments.values(SharedOptions.LIMIT));
    mirrors.putAll(pairs(SharedOptions.MIRROR));
  }

  public boolean has(Option option) {
    return arguments.has(option);
  }

  public Optional<String> value(Option option) {
    return arguments.value(option);
  }

  /** The value of an option that the command cannot do without. */
  public String required(Option option) {
    return value(option)
        .orElseThrow(
            () ->
                CommandException.usage(option.name() + " " + option.placeholder() + " is needed"));
  }

  public List<String> values(Option option) {
    return arguments.values(option);
  }

  /** The values of a repeatable option that has the form {@code NAME=VALUE}. */
  public Map<String, String> pairs(Option option) {
    Map<String, String> pairs = new HashMap<>();
    for (String value : values(option)) {
      Map.Entry<String, String> pair = split(option, value);
      pairs.put(pair.getKey(), pair.getValue());
    }
    return pairs;
  }

  static Map.Entry<String, String> split(Option option, String value) {
    int equals = value.indexOf('=');
    if (equals <= 0) {
      throw CommandException.usage(option.name() + " takes " + option.placeholder());
    }
    return Map.entry(value.substring(0, equals), value.substring(equals + 1));
  }

  /** Makes it wrong usage to give both options. */
  public void refuseTogether(Option one, Option other) {
    if (has(one) && has(other)) {
      throw CommandException.usage(one.name() + " and " + other.name() + " exclude each other");
    }
  }

  public List<String> operands() {
    return arguments.operands();
  }

  public Map<String, String> environment() {
    return host.environment();
  }

  public Bounds bounds() {
    return bounds;
  }

  /** The absolute form of a path that the user typed. */
  public Path path(String typed) {
    try {
      return host.directory().resolve(typed);
    } catch (InvalidPathException e) {
      throw CommandException.fault("cannot use the path " + typed + ": " + e.getReason());
    }
  }

  /**
   * A path that the user typed, spelled so that Dhall's rule for {@code ..} finds the same file.
   */
  public Path direct(String typed) {
    var _ = path(typed);
    return TypedPaths.withoutDetours(host.directory(), Path.of(typed));
  }

  /** The YAML and JSON files below a folder, or the operand itself if it is no folder. */
  public List<String> manifestsAt(String typed) {
    if (typed.equals("-") || !Files.isDirectory(path(typed))) {
      return List.of(typed);
    }
    try {
      List<Path> files = TypedPaths.manifestsIn(path(typed));
      if (files.isEmpty()) {
        throw CommandException.fault(typed + " holds no .yaml, .yml or .json file");
      }
      return files.stream().map(file -> Path.of(typed).resolve(file).toString()).toList();
    } catch (IOException e) {
      throw unreadable(typed, e);
    }
  }

  /** Reads {@link Option#FILE}, or else standard input. */
  public Input input() {
    return read(value(Option.FILE).orElse("-"));
  }

  /** Reads a file by the path that the user typed; {@code -} is standard input. */
  public Input read(String typed) {
    if (typed.equals("-")) {
      return read(Input.STANDARD_NAME, host.in(), Optional.empty());
    }
    Path file = path(typed);
    try (InputStream in = Files.newInputStream(file)) {
      return read(
          typed, in, Optional.of(file).filter(Files::isRegularFile).map(_ -> direct(typed)));
    } catch (IOException e) {
      throw unreadable(typed, e);
    }
  }

  private static Input read(String name, InputStream in, Optional<Path> file) {
    try {
      byte[] bytes = in.readNBytes(LARGEST_INPUT + 1);
      if (bytes.length > LARGEST_INPUT) {
        throw CommandException.fault(name + " is larger than 256 MiB");
      }
      return new Input(name, bytes, file);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  private static CommandException unreadable(String name, IOException failure) {
    return CommandException.fault("cannot read " + name + ": " + OutputFiles.cause(failure));
  }

  /** The files that the operands name, or else {@code -} for standard input. */
  public List<String> operandsOrStandardInput() {
    List<String> names = new ArrayList<>(operands());
    value(Option.FILE).ifPresent(names::addFirst);
    return names.isEmpty() ? List.of("-") : names;
  }

  /** An evaluator that follows the standard and the shared options. */
  public Dhall dhall() {
    Map<String, EnvironmentValue> variables = new HashMap<>();
    for (Map.Entry<String, String> variable : environment().entrySet()) {
      variables.put(variable.getKey(), EnvironmentValue.plain(variable.getValue()));
    }
    return Dhall.builder()
        .workspace(Workspace.system(host.directory(), variables))
        .importPolicy(withSharedOptions(ImportPolicy.standard()))
        .cache(cache().build())
        .limits(bounds.evaluation())
        .progress(reporter)
        .build();
  }

  /**
   * A policy with the user's proxies, {@code --offline}, {@code --mirror} and {@code --ca-file}.
   */
  public ImportPolicy withSharedOptions(ImportPolicy policy) {
    ImportPolicy connected = trustingCaFile(policy.withProxiesFrom(environment()));
    try {
      return connected.withOffline(has(SharedOptions.OFFLINE)).withMirrors(mirrors);
    } catch (IllegalArgumentException e) {
      throw CommandException.usage(SharedOptions.MIRROR.name() + ": " + e.getMessage());
    }
  }

  private ImportPolicy trustingCaFile(ImportPolicy policy) {
    Optional<String> file = value(SharedOptions.CA_FILE);
    if (file.isEmpty()) {
      return policy;
    }
    try {
      return policy.withCertificateAuthorities(Files.readString(path(file.get()), ISO_8859_1));
    } catch (IOException e) {
      throw unreadable(file.get(), e);
    } catch (IllegalArgumentException e) {
      throw CommandException.fault("cannot use " + file.get() + ": " + e.getMessage());
    }
  }

  /** A cache in the user's cache directory, unless {@link Option#NO_CACHE} is given. */
  public ImportCache.Builder cache() {
    ImportCache.Builder cache = ImportCache.builder();
    if (!has(Option.NO_CACHE)) {
      cacheDirectory().ifPresent(cache::directory);
    }
    return cache;
  }

  /** Where the standard puts the user's cache; nothing for a user without a home. */
  public Optional<Path> cacheDirectory() {
    String cacheHome = environment().getOrDefault("XDG_CACHE_HOME", "");
    String home = environment().getOrDefault("HOME", "");
    if (cacheHome.isEmpty() && home.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(path(cacheHome.isEmpty() ? home + "/.cache" : cacheHome).resolve("dhall"));
  }

  /** Evaluates {@link Option#FILE}, or else standard input. */
  public DhallValue evaluate() {
    return evaluate(input());
  }

  /** Evaluates an input. A file's relative imports start from its own directory. */
  public DhallValue evaluate(Input input) {
    Optional<Path> file = input.regularFile();
    return file.isPresent()
        ? dhall().evaluateFile(file.get())
        : dhall().evaluate(input.name(), input.bytes());
  }

  /** Writes the command's result, to {@link Option#OUTPUT} or else to standard output. */
  public void write(WritableOutput content) throws IOException {
    reporter.eraseProgress();
    String output = value(Option.OUTPUT).orElse("-");
    if (!output.equals("-")) {
      writeFile(path(output), content);
      return;
    }
    OutputStream out = new BufferedOutputStream(host.out(), 64 * 1024);
    content.writeTo(out);
    out.flush();
  }

  /** As {@link #write}, for a text, to which nothing is added. */
  public void print(String text) throws IOException {
    write(out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Creates or replaces a file in one step, through links and keeping its permissions. */
  public void writeFile(Path file, WritableOutput content) {
    try {
      OutputFiles.replace(file, content);
    } catch (IOException e) {
      Path shown = file.startsWith(host.directory()) ? host.directory().relativize(file) : file;
      throw CommandException.fault("cannot write " + shown + ": " + OutputFiles.cause(e));
    }
  }

  /** Whether the command's result may have colour. */
  public boolean colorsOutput() {
    return reporter.colorsOutput();
  }

  /** Writes a warning to standard error. */
  public void warn(String message) {
    reporter.warn(message);
  }

  /** Reports a fault and lets the command go on; it will end with exit status 1. */
  public void fail(String message) {
    reporter.fail(message);
  }

  /** Reports a fault and lets the command go on; it will end with exit status 1. */
  public void fail(ReportedFault fault) {
    reporter.report(fault);
  }

  /** Reports faults and lets the command go on; it will end with exit status 1. */
  public void fail(DhallException failure) {
    failure.diagnostics().forEach(reporter::report);
  }
}
