package com.example;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.*;
import tools.jackson.databind.json.JsonMapper;

/**
 * Writes each case's value with its old classes, and reads it with its new ones. Arguments: the folder that has
 * `before` and `after`, the cases' packages, and pairs such as `writer > reader`.
 */
public class Transfers {
  public static void main(String[] args) throws Exception {
    ClassLoader before = loader(args[0], "before");
    ClassLoader after = loader(args[0], "after");
    for (String name : args[1].split(",")) {
      var make = before.loadClass(name + ".Case").getMethod("value");
      Map<String, Object> runs = new LinkedHashMap<>();
      for (String pair : Arrays.asList(args).subList(2, args.length)) {
        String[] sides = pair.split(" > ");
        runs.put(pair, transfer(make.invoke(null), Serializers.named(sides[0], before), Serializers.named(sides[sides.length - 1], after)));
      }
      System.out.println(JsonMapper.shared().writeValueAsString(Map.of("value", Values.describe(make.invoke(null)), "runs", runs)));
    }
  }

  private static ClassLoader loader(String folder, String version) throws Exception {
    return new URLClassLoader(new URL[] {Path.of(folder, version).toUri().toURL()});
  }

  private static Map<String, Object> transfer(Object value, Serializers.Pair writer, Serializers.Pair reader) {
    Map<String, Object> run = new HashMap<>();
    String stage = "write";
    try {
      byte[] bytes = writer.write(value);
      run.put("hex", HexFormat.of().formatHex(bytes));
      stage = "read";
      Object back = reader.read(bytes);
      stage = "cast";
      run.put("back", Values.describe(back));
    } catch (Throwable thrown) {
      while (thrown.getCause() != null) thrown = thrown.getCause();
      run.put("throws", stage + " " + thrown.getClass().getSimpleName());
    }
    return run;
  }
}
