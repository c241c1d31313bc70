package dev.dhalloperator.cli.cluster;

import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Option;
import dev.dhalloperator.manifests.config.Durations;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The options of the commands that reach a cluster. */
public final class ClusterOptions {
  public static final Option NAMESPACE =
      Option.withValue("--namespace", "NAME", "The config's namespace; by default kubectl chooses")
          .alias("-n");
  public static final Option CONTEXT =
      Option.withValue("--context", "NAME", "Use this kubectl context");
  public static final Option KUBECONFIG =
      Option.withValue("--kubeconfig", "FILE", "Use this kubeconfig");
  public static final Option TIMEOUT =
      Option.withValue("--timeout", "TIME", "Give up after this long, as in 30s or 5m");

  private static final String LABEL = "[a-z0-9]([-a-z0-9]*[a-z0-9])?";
  private static final Pattern NAMESPACE_NAME = Pattern.compile(LABEL);
  private static final Pattern OBJECT_NAME = Pattern.compile(LABEL + "(\\." + LABEL + ")*");
  private static final int LONGEST_NAME = 253;

  private ClusterOptions() {}

  /** A command's own options, and then all of these. */
  public static List<Option> after(Option... own) {
    return Stream.concat(Stream.of(own), Stream.of(NAMESPACE, CONTEXT, KUBECONFIG, TIMEOUT))
        .toList();
  }

  /** The one operand of a command that takes the name of a config. */
  public static String configName(Invocation call) {
    if (call.operands().size() != 1) {
      throw CommandException.usage("name one DhallConfig; `kubectl get dhall` lists them");
    }
    return requireName(call.operands().getFirst());
  }

  /** Refuses what kubectl would take for an option, a selector or another resource. */
  static String requireName(String name) {
    if (name.length() > LONGEST_NAME || !OBJECT_NAME.matcher(name).matches()) {
      throw CommandException.usage(
          "\"%s\" is no name of a DhallConfig, which has only a-z, 0-9, - and .%s"
              .formatted(name, name.contains("/") ? "; give a namespace with -n" : ""));
    }
    return name;
  }

  static String requireNamespace(String name) {
    if (!NAMESPACE_NAME.matcher(name).matches()) {
      throw CommandException.usage(
          "\"%s\" is no name of a namespace, which has only a-z, 0-9 and -".formatted(name));
    }
    return name;
  }

  static Optional<String> namespace(Invocation call) {
    return call.value(NAMESPACE).map(ClusterOptions::requireNamespace);
  }

  static Deadline deadline(Invocation call, String byDefault) {
    String time = call.value(TIMEOUT).orElse(byDefault);
    if (!Durations.isValid(time) || Durations.parse(time).isZero()) {
      throw CommandException.usage(TIMEOUT.name() + " takes a time such as 30s or 5m, not " + time);
    }
    return Deadline.in(time);
  }
}
