package judge;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;
import javax.tools.*;

/** Compiles many cases at once, with the flags of Spring Boot's parent POM. A case with an error is left out. */
class Compilation {
  private static final String LOMBOK = "lombok.launch.AnnotationProcessorHider$AnnotationProcessor";

  final Path classes;
  /** The first error of each case, by its package, which is also the name of its folder. */
  final Map<String, String> errors = new HashMap<>();

  Compilation(Path sources) throws IOException {
    classes = Files.createDirectories(sources.resolveSibling(sources.getFileName() + "-classes"));
    List<Path> files;
    try (var all = Files.walk(Files.createDirectories(sources))) {
      files = new ArrayList<>(all.filter(Files::isRegularFile).sorted().toList());
    }
    while (!files.isEmpty() && !compile(files)) {
      if (!files.removeIf(file -> errors.containsKey(caseOf(file)))) throw new IllegalStateException("javac failed");
    }
  }

  private boolean compile(List<Path> files) throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    DiagnosticListener<JavaFileObject> listener = found -> {
      if (found.getKind() != Diagnostic.Kind.ERROR) return;
      if (found.getSource() == null) throw new IllegalStateException(found.toString());
      errors.putIfAbsent(caseOf(Path.of(found.getSource().toUri())), found.toString());
    };
    var options = List.of("-g", "-parameters", "-nowarn", "-Xmaxerrs", "9999", "-processor", LOMBOK, "-d", classes.toString());
    try (var manager = javac.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      return javac.getTask(null, manager, listener, options, null, manager.getJavaFileObjectsFromPaths(files)).call();
    }
  }

  private static String caseOf(Path file) {
    return file.getParent().getFileName().toString();
  }
}
