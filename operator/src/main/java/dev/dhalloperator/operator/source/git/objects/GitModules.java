package dev.dhalloperator.operator.source.git.objects;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.operator.source.tree.SourceException;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;

/** Reads {@code .gitmodules}. */
public final class GitModules {
  private static final String SECTION = "submodule";

  static {
    NoLocalSettings.install();
  }

  private GitModules() {}

  /** The URL for each path, but for submodules that {@code git clone --recursive} leaves empty. */
  public static Map<String, String> urlsIn(byte[] content) {
    var modules = new Config();
    try {
      modules.fromText(new String(content, UTF_8).replace("\uFEFF", ""));
    } catch (ConfigInvalidException unreadable) {
      throw new SourceException("The repository's .gitmodules is malformed.");
    }
    var urls = new HashMap<String, String>();
    for (var name : modules.getSubsections(SECTION)) {
      var path = modules.getString(SECTION, name, "path");
      var url = modules.getString(SECTION, name, "url");
      boolean disabled = "none".equals(modules.getString(SECTION, name, "update"));
      if (path != null && url != null && !disabled) {
        urls.put(path, url);
      }
    }
    return urls;
  }
}
