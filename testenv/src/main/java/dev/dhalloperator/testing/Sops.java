package dev.dhalloperator.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The real sops and age-keygen, at work in one folder, with none of the user's keys or settings.
 */
public final class Sops {
  /** The rule that Flux's guide gives. */
  public static final String ONLY_DATA = "--encrypted-regex=^(data|stringData)$";

  private static final int GO_IS_MISSING = 3;

  private final Path programs = findPrograms();
  private final Path folder;

  /**
   * An age key.
   *
   * @param text as age-keygen writes it, with its comments
   * @param recipient the public key
   */
  public record Key(Path file, String text, String recipient) {}

  public Sops(Path folder) {
    this.folder = folder;
  }

  public Key newKey() {
    String text = run("age-keygen", Map.of(), List.of()).orThrow();
    Path file = write(text, ".agekey");
    String recipient = run("age-keygen", Map.of(), List.of("-y", file.toString())).orThrow();
    return new Key(file, text, recipient.strip());
  }

  /** Encrypts YAML for a key, with these options of {@code sops encrypt}. */
  public String encrypt(Key key, String yaml, String... options) {
    var arguments = new ArrayList<>(List.of("encrypt", "--age", key.recipient()));
    arguments.addAll(List.of(options));
    arguments.add(write(yaml, ".yaml").toString());
    return run("sops", Map.of(), arguments).orThrow();
  }

  /** Encrypts YAML by one creation rule of a {@code .sops.yaml}, given as a flow mapping. */
  public String encryptByRule(String rule, String yaml) {
    String config = write("creation_rules: [ " + rule + " ]", ".yaml").toString();
    String file = write(yaml, ".yaml").toString();
    return run("sops", Map.of(), List.of("--config", config, "encrypt", file)).orThrow();
  }

  /** What {@code sops decrypt} makes of YAML. */
  public CommandResult decrypt(Key key, String yaml) {
    return run(key, Map.of(), "decrypt", write(yaml, ".yaml").toString());
  }

  /** Runs sops with a key, and with these variables besides. */
  public CommandResult run(Key key, Map<String, String> variables, String... arguments) {
    var environment = new HashMap<>(variables);
    environment.put("SOPS_AGE_KEY_FILE", key.file().toString());
    return run("sops", environment, List.of(arguments));
  }

  /** A new file in the folder. */
  public Path write(String text, String suffix) {
    return Unchecked.get(() -> Files.writeString(Files.createTempFile(folder, "", suffix), text));
  }

  private CommandResult run(String program, Map<String, String> variables, List<String> arguments) {
    var command = new ArrayList<>(arguments);
    command.addFirst(programs.resolve(program).toString());
    Path errors = write("", ".log");
    var builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectError(errors.toFile());
    builder.environment().keySet().retainAll(List.of("PATH"));
    builder.environment().put("HOME", folder.toString());
    builder.environment().putAll(variables);
    return Unchecked.get(
        () -> {
          Process process = builder.start();
          process.getOutputStream().close();
          String stdout = new String(process.getInputStream().readAllBytes(), UTF_8);
          return new CommandResult(command, process.waitFor(), stdout, Files.readString(errors));
        });
  }

  private static Path findPrograms() {
    CommandResult build = Script.run("testenv/build", Map.of(), "sops");
    if (build.exitCode() == GO_IS_MISSING) {
      throw Programs.lacking("sops is not built. Install Go 1.26 or later to build it.");
    }
    return Path.of(build.orThrow().strip());
  }
}
