package dev.dhalloperator.cli.command;

import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Option;
import dev.dhalloperator.cli.frame.SharedOptions;
import dev.dhalloperator.cli.frame.Usage;
import dev.dhalloperator.dhall.internal.tooling.Freezer;
import dev.dhalloperator.dhall.internal.tooling.SourceFile.Symbols;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** {@code dhallctl freeze}: pins imports, or checks their pins against their sources. */
public final class FreezeCommand implements Command {
  private static final Option ALL =
      Option.flag("--all", "Pin files and environment variables too, not only URLs");
  private static final Option CACHE =
      Option.flag("--cache", "Pin only to cache: write `missing sha256:... ? import`");
  private static final Option CHECK =
      Option.flag("--check", "Change nothing, and fail if a file is not frozen");
  private static final Option VERIFY =
      Option.flag(
          "--verify", "Change nothing, and check each pin against its source, past the cache");

  @Override
  public Usage usage() {
    return new Usage(
        "freeze",
        "Pin imports to the hash of what they hold now, keeping comments and layout",
        "[FILE...]",
        Rewriter.options(ALL, CACHE, CHECK, VERIFY),
        List.of(
            "dhallctl freeze app.dhall",
            "# In CI: catch a URL that was changed while its hash was not",
            "dhallctl freeze --verify app.dhall",
            "dhallctl freeze --all --cache package.dhall"));
  }

  @Override
  public void run(Invocation call) throws IOException {
    Freezer freezer = new Freezer(call.dhall(), call::warn);
    Rewriter rewriter = new Rewriter(call);
    if (call.has(VERIFY)) {
      call.refuseTogether(VERIFY, CHECK);
      rewriter.inspect(freezer::verify);
      return;
    }
    Set<Freezer.Choice> choices = choices(call);
    rewriter.rewrite(
        CHECK,
        "frozen",
        (file, path) -> {
          String frozen = freezer.freeze(file, path, choices);
          Symbols symbols = rewriter.symbols();
          boolean formats =
              symbols != Symbols.AS_FOUND || (!frozen.equals(file.text()) && file.isFormatted());
          return formats ? file.withText(frozen).formatted(symbols) : frozen;
        });
  }

  private static Set<Freezer.Choice> choices(Invocation call) {
    Set<Freezer.Choice> choices = EnumSet.noneOf(Freezer.Choice.class);
    if (call.has(ALL)) {
      choices.add(Freezer.Choice.ALL);
    }
    if (call.has(CACHE)) {
      choices.add(Freezer.Choice.CACHE);
    }
    if (call.has(SharedOptions.OFFLINE)) {
      call.warn("offline, the pins that URLs already have are kept and not checked");
      choices.add(Freezer.Choice.KEEP_REMOTE_PINS);
    }
    return choices;
  }
}
