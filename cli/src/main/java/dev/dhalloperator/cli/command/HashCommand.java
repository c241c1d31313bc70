package dev.dhalloperator.cli.command;

import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Option;
import dev.dhalloperator.cli.frame.Usage;
import dev.dhalloperator.dhall.internal.tooling.ExpressionForms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Does what {@code dhall hash} does. */
public final class HashCommand implements Command {
  private static final Option CACHE = Option.flag("--cache", "Also put the value in the cache");

  @Override
  public Usage usage() {
    return new Usage(
        "hash",
        "Print the hash that pins an expression",
        "",
        List.of(Option.FILE, CACHE),
        List.of("dhallctl hash --file package.dhall"));
  }

  @Override
  public void run(Invocation call) throws IOException {
    ExpressionForms forms = PrintOptions.load(call);
    String hash = forms.hash();
    if (call.has(CACHE)) {
      Path cache =
          call.cacheDirectory()
              .orElseThrow(() -> CommandException.fault("set HOME or XDG_CACHE_HOME for a cache"));
      Path entry = Files.createDirectories(cache).resolve("1220" + hash);
      call.writeFile(entry, forms::writeCacheEntry);
    }
    call.print("sha256:" + hash + "\n");
  }
}
