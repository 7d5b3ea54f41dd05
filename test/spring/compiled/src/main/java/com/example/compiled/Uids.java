package com.example.compiled;

import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Prints the JDK's serialVersionUID of each Serializable class in some jars and folders, with the place and the name.
 * The first argument is a jar that gets those of java.base, so that a program without a JVM can read them.
 */
public class Uids {
  public static void main(String[] args) throws Exception {
    Path base = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules/java.base");
    try (var jar = new ZipOutputStream(Files.newOutputStream(Path.of(args[0])))) {
      for (String entry : entriesOf(base)) {
        if (!print(args[0], entry, null)) continue;
        jar.putNextEntry(new ZipEntry(entry));
        Files.copy(base.resolve(entry), jar);
      }
    }
    for (String place : List.of(args).subList(1, args.length)) {
      Path path = Path.of(place);
      Path root = Files.isDirectory(path) ? path : FileSystems.newFileSystem(path).getPath("/");
      var loader = new OwnClassesFirst(path.toUri().toURL());
      for (String entry : entriesOf(root)) print(place, entry, loader);
    }
    // The initializer of a library's class may have started a thread.
    System.exit(0);
  }

  private static List<String> entriesOf(Path root) throws Exception {
    try (var files = Files.walk(root)) {
      return files.map(file -> root.relativize(file).toString().replace('\\', '/'))
          .filter(entry -> entry.endsWith(".class") && !entry.contains("-INF/") && !entry.endsWith("-info.class"))
          .sorted()
          .toList();
    }
  }

  private static boolean print(String place, String entry, ClassLoader loader) {
    String name = entry.substring(0, entry.length() - ".class".length()).replace('/', '.');
    try {
      Class<?> type = Class.forName(name, false, loader);
      if (!Serializable.class.isAssignableFrom(type)) return false;
      System.out.println("UID\t" + place + "\t" + name + "\t" + ObjectStreamClass.lookup(type).getSerialVersionUID());
      return true;
    } catch (ClassNotFoundException | LinkageError needsAbsentLibrary) {
      System.out.println("UNLOADABLE\t" + place + "\t" + name);
      return false;
    }
  }

  /** Two compilers build the same classes, and only one of the folders is on the class path. */
  private static class OwnClassesFirst extends URLClassLoader {
    OwnClassesFirst(URL place) {
      super(new URL[] {place});
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      boolean isOwn = name.startsWith("com.example.") && findResource(name.replace('.', '/') + ".class") != null;
      if (!isOwn) return super.loadClass(name, resolve);
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }
}
