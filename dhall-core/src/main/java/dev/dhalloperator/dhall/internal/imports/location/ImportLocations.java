package dev.dhalloperator.dhall.internal.imports.location;

import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Anchor;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Environment;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Local;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Missing;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Remote;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The standard's chaining and canonicalization of imports, and the ways to spell the result. */
public final class ImportLocations {
  /** The parent of an expression that is in no file. */
  public static final Local WORKING_DIRECTORY = new Local(Anchor.HERE, List.of(""));

  private static final String NEEDS_QUOTES = " \"#(),/<>?[\\]{}";
  private static final String URL_PATH_CHARACTERS = "!$&'*+;=:@";

  private ImportLocations() {}

  /** The canonical location of {@code child} when it is written in {@code parent}. */
  public static ImportTarget chain(ImportTarget parent, ImportTarget child) {
    return switch (child) {
      case Local local when isRelative(local) && parent instanceof Local from ->
          new Local(from.anchor(), beside(from.components(), local.anchor(), local.components()));
      case Local local when isRelative(local) && parent instanceof Remote from -> {
        List<String> segments = new ArrayList<>();
        for (String component : local.components()) {
          segments.add(PercentEncoding.encode(component, URL_PATH_CHARACTERS));
        }
        List<String> path = beside(from.path(), local.anchor(), segments);
        yield new Remote(from.https(), from.authority(), path, null, null);
      }
      case Local local -> new Local(local.anchor(), canonicalFile(local.components()));
      case Remote url ->
          new Remote(url.https(), url.authority(), canonicalFile(url.path()), url.query(), null);
      case Environment _, Missing _ -> child;
    };
  }

  /** The location of a file that a caller names. */
  public static Local of(Path file) {
    List<String> components =
        split(file.toString().replace(file.getFileSystem().getSeparator(), "/"));
    if (components.isEmpty()) {
      components.add(".");
    }
    if (file.isAbsolute()) {
      return new Local(Anchor.ABSOLUTE, canonicalFile(components));
    }
    return components.size() > 1 && components.getFirst().equals("..")
        ? new Local(Anchor.PARENT, canonicalFile(components.subList(1, components.size())))
        : new Local(Anchor.HERE, canonicalFile(components));
  }

  public static boolean isRelative(ImportTarget target) {
    return target instanceof Local local
        && (local.anchor() == Anchor.HERE || local.anchor() == Anchor.PARENT);
  }

  /** The location as Dhall writes it. Equal locations have equal texts. */
  public static String text(ImportTarget location) {
    return switch (location) {
      case Local file -> {
        var text = new StringBuilder(prefix(file.anchor()));
        for (String component : file.components()) {
          text.append('/').append(needsQuotes(component) ? '"' + component + '"' : component);
        }
        yield text.toString();
      }
      case Remote url -> url(url, url.authority());
      case Environment variable -> "env:" + variable.name();
      case Missing _ -> "missing";
    };
  }

  /** As {@link #text}, for showing: a URL loses its user name and password. */
  public static String shown(ImportTarget location) {
    return location instanceof Remote url
        ? url(url, url.authority().substring(url.authority().lastIndexOf('@') + 1))
        : text(location);
  }

  /** What diagnostics call the source at this location. */
  public static String sourceName(ImportTarget location) {
    if (location instanceof Local file) {
      return file.anchor() == Anchor.HERE ? String.join("/", file.components()) : path(file);
    }
    return shown(location);
  }

  /** The path that a workspace is asked for. */
  public static String path(Local file) {
    return prefix(file.anchor()) + "/" + String.join("/", file.components());
  }

  /** The components of a path, without empty ones. */
  public static List<String> split(String path) {
    List<String> components = new ArrayList<>();
    for (String component : path.split("/", -1)) {
      if (!component.isEmpty()) {
        components.add(component);
      }
    }
    return components;
  }

  /** A directory without {@code .}, and with {@code ..} only at its start. */
  public static List<String> canonical(List<String> directory) {
    List<String> kept = new ArrayList<>();
    for (String component : directory) {
      if (component.equals("..") && !kept.isEmpty() && !kept.getLast().equals("..")) {
        kept.removeLast();
      } else if (!component.equals(".")) {
        kept.add(component);
      }
    }
    return kept;
  }

  private static List<String> canonicalFile(List<String> path) {
    List<String> canonical = canonical(path.subList(0, path.size() - 1));
    canonical.add(path.getLast());
    return canonical;
  }

  private static List<String> beside(List<String> file, Anchor anchor, List<String> relative) {
    List<String> path = new ArrayList<>(file.subList(0, file.size() - 1));
    if (anchor == Anchor.PARENT) {
      path.add("..");
    }
    path.addAll(relative);
    return canonicalFile(path);
  }

  private static String url(Remote url, String authority) {
    return (url.https() ? "https://" : "http://")
        + authority
        + "/"
        + String.join("/", url.path())
        + (url.query() == null ? "" : "?" + url.query());
  }

  private static String prefix(Anchor anchor) {
    return switch (anchor) {
      case ABSOLUTE -> "";
      case HERE -> ".";
      case PARENT -> "..";
      case HOME -> "~";
    };
  }

  private static boolean needsQuotes(String component) {
    for (int i = 0; i < component.length(); i++) {
      char character = component.charAt(i);
      if (character > '~' || NEEDS_QUOTES.indexOf(character) >= 0) {
        return true;
      }
    }
    return false;
  }
}
