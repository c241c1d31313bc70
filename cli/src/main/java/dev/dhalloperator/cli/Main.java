package dev.dhalloperator.cli;

import dev.dhalloperator.cli.frame.CommandLine;
import dev.dhalloperator.cli.frame.Host;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.nio.file.Path;
import java.util.List;

/** Starts dhallctl. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    // Not System.out, which hides a closed pipe and a full disk.
    var host =
        new Host(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Path.of("").toAbsolutePath(),
            System.getenv(),
            // Java cannot tell whether one stream alone is a terminal, so the launcher says.
            Boolean.getBoolean("dhallctl.terminal"),
            Boolean.getBoolean("dhallctl.terminalOutput"));
    int status = CommandLine.run(host, Commands.ALL, List.of(arguments));
    // System.exit looks for a logger, which takes about 30 ms. Returning does not.
    if (status != 0) {
      System.exit(status);
    }
  }
}
