package judge;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.*;

/** Compiles the cases of a folder, writes and reads each value, and records what happens. */
public class Judge {
  private static final int FRAMES = 4;
  private static final int MESSAGE_LENGTH = 700;

  private final Compilation writers;
  private final Compilation readers;
  private final ClassLoader writerLoader;
  private final ClassLoader readerLoader;

  Judge(Path folder) throws Exception {
    writers = new Compilation(folder.resolve("writer"));
    readers = new Compilation(folder.resolve("reader"));
    writerLoader = loaderOf(writers);
    readerLoader = loaderOf(readers);
  }

  @SuppressWarnings("unchecked")
  public static void main(String[] args) throws Exception {
    Path folder = Path.of(args[0]);
    ObjectMapper json = new ObjectMapper();
    Judge judge = new Judge(folder);
    List<Object> reports = new ArrayList<>();
    for (Object job : json.readValue(folder.resolve("jobs.json").toFile(), List.class)) {
      reports.add(judge.report((Map<String, Object>) job));
    }
    json.writeValue(folder.resolve("reports.json").toFile(), reports);
    System.exit(0);
  }

  /** The libraries are in the same loader as the application's classes, as they are in a real one. */
  private static ClassLoader loaderOf(Compilation compilation) throws Exception {
    List<URL> urls = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) urls.add(new File(entry).toURI().toURL());
    urls.add(compilation.classes.toUri().toURL());
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  @SuppressWarnings("unchecked")
  private Map<String, Object> report(Map<String, Object> job) throws Exception {
    String name = (String) job.get("package");
    Map<String, Object> report = new LinkedHashMap<>();
    String error = writers.errors.getOrDefault(name, readers.errors.get(name));
    if (error != null) return Map.of("result", "broken", "stage", "compile", "trace", error);

    String stage = "start";
    try {
      Object writer = start(writerLoader, name, job.get("configurations"));
      Object reader = (Boolean) job.get("hasSecondVersion") ? start(readerLoader, name, job.get("configurations")) : writer;
      Object value = call(writer, "build", job.get("value"));
      Object stored = call(writer, "stored", value);
      stage = "write";
      byte[] bytes = (byte[]) call(writer, "write", job.get("writer"), stored);
      report.put("hex", HexFormat.of().formatHex(bytes));
      stage = "read";
      Object read = call(reader, "read", job.get("reader"), bytes);
      stage = "cast";
      Object back = call(reader, "use", job.get("reader"), read);
      stage = "compare";
      String difference = new Comparison((List<String>) job.get("honours")).between(value, back, "$");
      report.put("result", difference == null ? "fine" : "lossy");
      if (difference != null) report.put("trace", difference);
    } catch (Throwable thrown) {
      while (thrown instanceof InvocationTargetException) thrown = thrown.getCause();
      report.put("result", stage.equals("start") || stage.equals("compare") ? "broken" : "throws");
      report.put("stage", stage);
      describe(thrown, report);
    }
    return report;
  }

  private static Object start(ClassLoader loader, String name, Object configurations) throws Exception {
    Thread.currentThread().setContextClassLoader(loader);
    return loader.loadClass("judge.Application").getConstructor(String.class, List.class).newInstance(name, configurations);
  }

  private static Object call(Object application, String name, Object... args) throws Exception {
    Thread.currentThread().setContextClassLoader(application.getClass().getClassLoader());
    var method = Arrays.stream(application.getClass().getMethods()).filter(one -> one.getName().equals(name)).findAny();
    return method.orElseThrow().invoke(application, args);
  }

  private static void describe(Throwable thrown, Map<String, Object> report) {
    List<String> causes = new ArrayList<>();
    for (Throwable one = thrown; one != null; one = one.getCause()) {
      String line = one.toString();
      StringBuilder text = new StringBuilder(line.substring(0, Math.min(line.length(), MESSAGE_LENGTH)));
      Arrays.stream(one.getStackTrace()).limit(FRAMES).forEach(frame -> text.append("\n\tat ").append(frame));
      // A deep recursion is wrapped at each level.
      if (causes.size() > FRAMES) causes.remove(FRAMES);
      causes.add(text.toString());
      report.put("exception", one.getClass().getSimpleName());
    }
    report.put("trace", String.join("\nCaused by: ", causes));
  }
}
