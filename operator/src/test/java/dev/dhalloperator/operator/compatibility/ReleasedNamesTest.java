package dev.dhalloperator.operator.compatibility;

import dev.dhalloperator.manifests.Renderer;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.testing.compatibility.Aspect;
import dev.dhalloperator.testing.compatibility.Fact;
import dev.dhalloperator.testing.compatibility.ReleaseRecord;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import java.io.IOException;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.constantpool.StringEntry;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Holds settings, labels, annotations and the finalizer to their release records. They are found by
 * searching the compiled classes, so one that is added anywhere is noticed.
 */
class ReleasedNamesTest {
  /** A constant that is a key and no more. A message that mentions a key does not keep it alive. */
  private static final Pattern KEY = Pattern.compile("dhall-operator\\.dev/(?!v\\d)[a-z-]+\u0001?");

  private static final List<ClassModel> CLASSES = new ArrayList<>();

  @BeforeAll
  static void readTheClassesThatTheOperatorRuns() throws IOException, URISyntaxException {
    for (Class<?> ofModule : List.of(DhallConfig.class, Renderer.class)) {
      Path module = Path.of(ofModule.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (Files.isDirectory(module)) {
        readClassesUnder(module);
      } else {
        try (FileSystem jar = FileSystems.newFileSystem(module)) {
          readClassesUnder(jar.getPath("/"));
        }
      }
    }
  }

  private static void readClassesUnder(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".class")).toList()) {
        CLASSES.add(ClassFile.of().parse(file));
      }
    }
  }

  @Test
  void everyReleasedLabelAnnotationAndFinalizerKeepsItsName() throws IOException {
    var facts = new ArrayList<Fact>();
    for (ClassModel type : CLASSES) {
      for (PoolEntry entry : type.constantPool()) {
        if (entry instanceof StringEntry text && KEY.matcher(text.stringValue()).matches()) {
          // The compiler marks with U+0001 where a concatenation puts a variable.
          facts.add(Fact.exists(text.stringValue().replace('\u0001', '*')));
        }
      }
    }

    ReleaseRecord.named(
            "marks.txt",
            "Objects in users' clusters carry these names. Under another name, the operator would"
                + " disown its objects, prune protected ones, or never let a deleted config go.")
        .check(facts);
  }

  @Test
  void everyReleasedSettingKeepsItsNameAndDefault() throws IOException, ClassNotFoundException {
    var facts = new ArrayList<Fact>();
    for (ClassModel type : CLASSES) {
      if (isGroupOfSettings(type)) {
        Class<?> group = Class.forName(type.thisClass().asInternalName().replace('/', '.'));
        Stream.of(group.getMethods())
            .filter(method -> Modifier.isAbstract(method.getModifiers()))
            .forEach(setting -> facts.addAll(describe(group, setting)));
      }
    }

    ReleaseRecord.named(
            "settings.txt",
            "An unknown variable is ignored without a word, so an upgraded operator would run with"
                + " other values than its administrator chose or counted on.")
        .check(facts);
  }

  private static boolean isGroupOfSettings(ClassModel type) {
    return type.findAttribute(Attributes.runtimeVisibleAnnotations()).stream()
        .flatMap(attribute -> attribute.annotations().stream())
        .anyMatch(each -> each.className().equalsString(ConfigMapping.class.descriptorString()));
  }

  private static List<Fact> describe(Class<?> group, Method setting) {
    WithName renamed = setting.getAnnotation(WithName.class);
    String name = renamed == null ? setting.getName().replaceAll("[A-Z]", "-$0") : renamed.value();
    String variable =
        (group.getAnnotation(ConfigMapping.class).prefix() + "." + name)
            .replaceAll("[.-]", "_")
            .toUpperCase(Locale.ROOT);
    WithDefault preset = setting.getAnnotation(WithDefault.class);
    return preset == null
        ? List.of(Fact.exists(variable))
        : List.of(Fact.exists(variable), new Fact(variable, Aspect.DEFAULT, preset.value()));
  }
}
