package dev.dhalloperator.cli.command;

import static java.util.stream.Collectors.partitioningBy;

import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Input;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Option;
import dev.dhalloperator.cli.frame.Usage;
import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.manifests.schema.convert.ConversionRules;
import dev.dhalloperator.manifests.schema.convert.DataConverter;
import dev.dhalloperator.manifests.schema.convert.ManifestConverter;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import dev.dhalloperator.manifests.yaml.YamlReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;

/** Turns manifests, or any YAML or JSON, into Dhall. */
public final class FromYamlCommand implements Command {
  private static final int MOST_WARNINGS = 20;
  private static final Option SCHEMAS =
      Option.withValue("--schemas", "FILE", "Write Kubernetes objects with this package's schemas");
  private static final Option TYPE =
      Option.withValue("--type", "TYPE", "Write a value of this Dhall type");
  private static final Option RECORDS_STRICT =
      Option.flag("--records-strict", "Refuse keys that the type lacks (the default)");
  private static final Option RECORDS_LOOSE =
      Option.flag("--records-loose", "Drop keys that the type lacks");
  private static final Option NO_KEY_VALUE_ARRAYS =
      Option.flag("--no-keyval-arrays", "Do not read a list of key and value as a record");
  private static final Option NO_KEY_VALUE_MAPS =
      Option.flag("--no-keyval-maps", "Do not read an object as a mapKey list");
  private static final Option UNIONS_FIRST =
      Option.flag("--unions-first", "Take the first alternative that fits (the default)");
  private static final Option UNIONS_STRICT =
      Option.flag("--unions-strict", "Refuse a value that fits several alternatives");
  private static final Option UNIONS_NONE = Option.flag("--unions-none", "Refuse unions");
  private static final Option OMISSIBLE_LISTS =
      Option.flag("--omissible-lists", "Read an absent or null list as empty");
  private static final List<Option> TYPE_OPTIONS =
      List.of(
          RECORDS_STRICT,
          RECORDS_LOOSE,
          NO_KEY_VALUE_ARRAYS,
          NO_KEY_VALUE_MAPS,
          UNIONS_FIRST,
          UNIONS_STRICT,
          UNIONS_NONE,
          OMISSIBLE_LISTS);

  @Override
  public Usage usage() {
    var options = new ArrayList<>(List.of(Option.FILE, Option.OUTPUT, SCHEMAS, TYPE));
    options.addAll(TYPE_OPTIONS);
    return new Usage(
        "from-yaml",
        "Turn manifests, or any YAML or JSON, into Dhall",
        "[FILE|DIR...]",
        options,
        List.of(
            "kubectl get deployment web -o yaml | dhallctl from-yaml --schemas ./k8s/package.dhall",
            "dhallctl from-yaml --schemas ./k8s/package.dhall manifests/ --output app.dhall",
            "dhallctl from-yaml --type 'List { name : Text }' --file users.json"));
  }

  @Override
  public void run(Invocation call) throws IOException {
    call.refuseTogether(SCHEMAS, TYPE);
    var rules = rules(call);
    var documents = new ArrayList<YamlDocument>();
    long bytes = 0;
    for (String operand : call.operandsOrStandardInput()) {
      List<String> files = call.manifestsAt(operand);
      var found = new ArrayList<YamlDocument>();
      for (String file : files) {
        Input input = call.read(file);
        bytes += input.bytes().length;
        found.addAll(YamlReader.readByContent(input.name(), input.bytes()));
      }
      boolean isFolder = !files.equals(List.of(operand));
      documents.addAll(isFolder && !call.has(TYPE) ? withoutStrays(found, call) : found);
    }
    if (documents.isEmpty()) {
      throw CommandException.fault("the input has no YAML or JSON document");
    }
    warnOf(documents, call);
    call.print(GeneratedSource.layOutData(convert(documents, rules, call), bytes, call));
  }

  /** A folder of manifests often has a tool's own files too, such as a kustomization. */
  private static List<YamlDocument> withoutStrays(List<YamlDocument> documents, Invocation call) {
    if (documents.stream().noneMatch(ManifestConverter::isApplicable)) {
      return documents;
    }
    var applicable = documents.stream().collect(partitioningBy(ManifestConverter::isApplicable));
    for (var stray : applicable.getOrDefault(false, List.of())) {
      call.warn(stray.place() + ": left out, since it is no object that a cluster takes");
    }
    return applicable.getOrDefault(true, List.of());
  }

  private static void warnOf(List<YamlDocument> documents, Invocation call) {
    var warnings = documents.stream().flatMap(document -> document.warnings().stream()).toList();
    warnings.stream().limit(MOST_WARNINGS).forEach(call::warn);
    if (warnings.size() > MOST_WARNINGS) {
      call.warn(
          "and "
              + (warnings.size() - MOST_WARNINGS)
              + " more values that could be read in two ways");
    }
  }

  private static String convert(
      List<YamlDocument> documents, ConversionRules rules, Invocation call) {
    var dhall = call.dhall();
    if (call.has(TYPE)) {
      var type = dhall.evaluate("(--type)", call.required(TYPE)).asType();
      return DataConverter.convert(documents, type, rules);
    }
    if (!call.has(SCHEMAS) && !documents.stream().allMatch(ManifestConverter::isManifest)) {
      return DataConverter.convert(documents, DataConverter.infer(documents, dhall), rules);
    }
    var schemas = call.value(SCHEMAS).map(typed -> schemas(typed, dhall, call));
    return ManifestConverter.convert(documents, schemas, dhall, call::warn);
  }

  private static ConversionRules rules(Invocation call) {
    for (var option : TYPE_OPTIONS) {
      if (call.has(option) && !call.has(TYPE)) {
        throw CommandException.usage(option.name() + " needs " + TYPE.name());
      }
    }
    call.refuseTogether(RECORDS_STRICT, RECORDS_LOOSE);
    call.refuseTogether(UNIONS_FIRST, UNIONS_STRICT);
    call.refuseTogether(UNIONS_FIRST, UNIONS_NONE);
    call.refuseTogether(UNIONS_STRICT, UNIONS_NONE);
    var unions =
        call.has(UNIONS_STRICT) ? ConversionRules.Unions.STRICT : ConversionRules.Unions.FIRST;
    return new ConversionRules(
        call.has(RECORDS_LOOSE),
        !call.has(NO_KEY_VALUE_ARRAYS),
        !call.has(NO_KEY_VALUE_MAPS),
        call.has(OMISSIBLE_LISTS),
        call.has(UNIONS_NONE) ? ConversionRules.Unions.NONE : unions);
  }

  /** A file, its directory, or an import as Dhall writes one, such as a URL with its hash. */
  private static ManifestConverter.Schemas schemas(String typed, Dhall dhall, Invocation call) {
    var path = call.path(call.direct(typed).toString()).normalize();
    var file = Files.isDirectory(path) ? path.resolve("package.dhall") : path;
    if (!Files.exists(file) && (typed.contains("://") || typed.contains(" sha256:"))) {
      return new ManifestConverter.Schemas(dhall.evaluate("(--schemas)", typed), typed);
    }
    // The result's imports start from wherever it is saved.
    var output =
        call.path(call.direct(call.value(Option.OUTPUT).orElse("-")).toString()).normalize();
    var location =
        Path.of(typed).isAbsolute()
            ? file
            : Objects.requireNonNull(output.getParent()).relativize(file);
    var here = call.path(".").normalize();
    return new ManifestConverter.Schemas(
        dhall.evaluateFile(here.relativize(file)), importOf(location));
  }

  private static String importOf(Path path) {
    var source =
        new StringJoiner("/", path.isAbsolute() ? "/" : path.startsWith("..") ? "" : "./", "");
    for (var component : path) {
      var name = component.toString();
      source.add(name.matches("[\\w.-]+") ? name : '"' + name + '"');
    }
    return source.toString();
  }
}
