package dev.dhalloperator.dhall.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * One package of a folder of class files, without the packages below it.
 *
 * @param classes the root of the folder
 */
record CompiledApi(Path classes, String packageName) {
  /** Compiles a folder of source files, which may use nothing but the JDK. */
  static CompiledApi compile(Path sources, String packageName, Path output) throws IOException {
    String folder = Files.createDirectories(output).toString();
    var arguments = new ArrayList<>(List.of("-proc:none", "-classpath", folder, "-d", folder));
    filesIn(sources, ".java").forEach(file -> arguments.add(file.toString()));
    var errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, arguments.toArray(String[]::new));
    assertThat(status).as(errors.toString(UTF_8)).isZero();
    return new CompiledApi(output, packageName);
  }

  static List<Path> filesIn(Path folder, String suffix) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(suffix)).sorted().toList();
    }
  }

  /** The package as a jar, which is what japicmp reads. */
  byte[] jar() throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var jar = new JarOutputStream(bytes)) {
      for (Path file : classFiles()) {
        jar.putNextEntry(new JarEntry(packagePath() + "/" + file.getFileName()));
        Files.copy(file, jar);
      }
    }
    return bytes.toByteArray();
  }

  /** A class of the package, if it has one of that binary name. */
  Optional<ClassModel> find(String className) throws IOException {
    Path file = classes.resolve(className.replace('.', '/') + ".class");
    return Files.exists(file) ? Optional.of(ClassFile.of().parse(file)) : Optional.empty();
  }

  /** The binary names of its classes, nested and hidden ones too. */
  List<String> classNames() throws IOException {
    return classFiles().stream()
        .map(file -> packageName + "." + file.getFileName().toString().replace(".class", ""))
        .toList();
  }

  private List<Path> classFiles() throws IOException {
    return filesIn(classes.resolve(packagePath()), ".class");
  }

  private String packagePath() {
    return packageName.replace('.', '/');
  }
}
