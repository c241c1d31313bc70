package dev.dhalloperator.dhall.compatibility;

import static japicmp.model.JApiCompatibilityChangeType.CLASS_GENERIC_TEMPLATE_GENERICS_CHANGED;
import static japicmp.model.JApiCompatibilityChangeType.FIELD_GENERICS_CHANGED;
import static japicmp.model.JApiCompatibilityChangeType.METHOD_PARAMETER_GENERICS_CHANGED;
import static japicmp.model.JApiCompatibilityChangeType.METHOD_RETURN_TYPE_GENERICS_CHANGED;
import static java.util.stream.Collectors.joining;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChange;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiParameter;
import java.io.IOException;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassModel;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the changes to a package after which a caller would no longer link or compile. */
final class ApiBreaks {
  /** japicmp lets these pass, but a caller does not compile against a list of another type. */
  private static final Set<JApiCompatibilityChangeType> OTHER_TYPE_ARGUMENTS =
      Set.of(
          CLASS_GENERIC_TEMPLATE_GENERICS_CHANGED,
          FIELD_GENERICS_CHANGED,
          METHOD_PARAMETER_GENERICS_CHANGED,
          METHOD_RETURN_TYPE_GENERICS_CHANGED);

  private final List<String> breaks = new ArrayList<>();

  private ApiBreaks() {}

  /** Each break, as the class or member and what has become of it. */
  static List<String> between(CompiledApi released, CompiledApi today) throws IOException {
    var found = new ApiBreaks();
    for (JApiClass type : compare(released, today)) {
      if (type.getChangeStatus() != JApiChangeStatus.NEW) {
        found.inClass(type);
      }
    }
    for (String name : released.classNames()) {
      Optional<ClassModel> now = today.find(name);
      if (now.isPresent()) {
        found.inPatterns(name, released.find(name).orElseThrow(), now.get());
      }
    }
    return found.breaks;
  }

  private static List<JApiClass> compare(CompiledApi released, CompiledApi today)
      throws IOException {
    var options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setNoAnnotations(true);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(List.of(released.classes().toString()));
    options.setNewClassPath(List.of(today.classes().toString()));
    return new JarArchiveComparator(options)
        .compare(
            new JApiCmpArchive(released.jar(), "released", "released"),
            new JApiCmpArchive(today.jar(), "today", "today"));
  }

  private void inClass(JApiClass type) {
    String name = type.getFullyQualifiedName();
    note(name, type);
    note(name, type.getSuperclass());
    type.getInterfaces().forEach(each -> note(name + " as " + each.getFullyQualifiedName(), each));
    type.getFields().forEach(field -> note(name + "." + field.getName(), field));
    type.getConstructors().forEach(each -> inBehavior("new " + name, each));
    for (var method : type.getMethods()) {
      inBehavior(name + "." + method.getName(), method);
      if (method.getChangeStatus() != JApiChangeStatus.NEW) {
        note(name + "." + method.getName(), method.getReturnType());
      }
    }
  }

  private void inBehavior(String name, JApiBehavior behavior) {
    String signature =
        behavior.getParameters().stream()
            .map(JApiParameter::getType)
            .collect(joining(", ", name + "(", ")"));
    note(signature, behavior);
    if (behavior.getChangeStatus() != JApiChangeStatus.NEW) {
      behavior.getParameters().forEach(parameter -> note(signature, parameter));
    }
  }

  private void note(String name, JApiCompatibility element) {
    for (JApiCompatibilityChange change : element.getCompatibilityChanges()) {
      if (!change.isBinaryCompatible()
          || !change.isSourceCompatible()
          || OTHER_TYPE_ARGUMENTS.contains(change.getType())) {
        breaks.add(name + ": " + change.getType());
      }
    }
  }

  /** What a switch or a record pattern leans on. japicmp does not look at it. */
  private void inPatterns(String name, ClassModel released, ClassModel today) {
    if (!released.flags().has(AccessFlag.ENUM) && !casesOf(released).equals(casesOf(today))) {
      breaks.add(
          "%s: its sealed cases were %s, and are %s"
              .formatted(name, casesOf(released), casesOf(today)));
    }
    if (!componentsOf(released).equals(componentsOf(today))) {
      breaks.add(
          "%s: its components were %s, and are %s"
              .formatted(name, componentsOf(released), componentsOf(today)));
    }
  }

  private static List<String> casesOf(ClassModel type) {
    return type.findAttribute(Attributes.permittedSubclasses()).stream()
        .flatMap(attribute -> attribute.permittedSubclasses().stream())
        .map(each -> each.asSymbol().displayName())
        .sorted()
        .toList();
  }

  private static List<String> componentsOf(ClassModel type) {
    return type.findAttribute(Attributes.record()).stream()
        .flatMap(attribute -> attribute.components().stream())
        .map(component -> component.name().stringValue())
        .toList();
  }
}
