package dev.dhalloperator.cli.frame;

import java.util.ArrayList;
import java.util.List;

/** The options that every command takes. */
public final class SharedOptions {
  public static final Option OFFLINE =
      Option.flag("--offline", "Take remote imports from the cache only");
  static final Option MIRROR =
      Option.withValue("--mirror", "FROM=TO", "Fetch URLs that start with FROM from TO instead")
          .repeatable();
  static final Option CA_FILE =
      Option.withValue("--ca-file", "FILE", "Also trust the certificate authorities in a PEM file");
  static final Option LIMIT =
      Option.withValue("--limit", "NAME=VALUE", "Set a limit, as in time=30s or memory=512Mi")
          .repeatable();
  static final Option EXPLAIN = Option.flag("--explain", "Show whole types in errors");
  static final Option ERROR_FORMAT =
      Option.withChoices(
          "--error-format", List.of("text", "json", "github"), "How to write errors and warnings");
  static final Option PLAIN = Option.flag("--plain", "Use no colour, even on a terminal");
  static final Option HELP = Option.flag("--help", "Show help").alias("-h");
  static final Option VERSION = Option.flag("--version", "Show the version");

  static final List<Option> ALL =
      List.of(OFFLINE, MIRROR, CA_FILE, LIMIT, EXPLAIN, ERROR_FORMAT, PLAIN, HELP, VERSION);

  private SharedOptions() {}

  /** A command's own options and the shared ones. */
  static List<Option> with(Usage usage) {
    List<Option> options = new ArrayList<>(usage.options());
    options.addAll(ALL);
    return options;
  }
}
