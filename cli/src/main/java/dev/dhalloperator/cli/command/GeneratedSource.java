package dev.dhalloperator.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.dhall.internal.tooling.SourceFile;
import dev.dhalloperator.manifests.schema.text.CompactLayout;

/** Dhall source that a command wrote. */
final class GeneratedSource {
  private static final int MOST_GROWTH = 3;

  /** Up to this size the standard layout is kept, however small the input was. */
  private static final int ALWAYS_STANDARD = 8 * 1024;

  private GeneratedSource() {}

  /** In the standard layout, so that {@code format --check} passes on it. */
  static String layOut(String source, Invocation call) {
    return new SourceFile("(generated)", source.getBytes(UTF_8), call.bounds().evaluation())
        .formatted(SourceFile.Symbols.ASCII);
  }

  /** In the roomiest layout that takes at most three times the bytes that it was made of. */
  static String layOutData(String source, long inputBytes, Invocation call) {
    long room = Math.max(ALWAYS_STANDARD, MOST_GROWTH * inputBytes);
    String text = CompactLayout.of(source, 2);
    // The standard layout is wider than that, and slow to make if it is huge.
    if (bytes(text) <= room) {
      String standard = layOut(source, call);
      return bytes(standard) <= room ? standard : text;
    }
    text = CompactLayout.of(source, 1);
    text = bytes(text) <= room ? text : CompactLayout.of(source, 0);
    if (bytes(text) > room) {
      call.warn(
          "the result is %d times its input, as when the records of a list have different fields. --type can make them maps"
              .formatted(bytes(text) / inputBytes));
    }
    return text;
  }

  private static long bytes(String text) {
    return text.getBytes(UTF_8).length;
  }
}
