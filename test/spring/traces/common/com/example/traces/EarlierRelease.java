package com.example.traces;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** Objects of classes as an earlier release declared them, compiled on the spot. */
final class EarlierRelease {

    static Object customerWithoutVisits() {
        return create("com.example.traces.model", "Customer", "public String name = \"Ada\";");
    }

    static Object customerInOldPackage() {
        return create("com.example.traces.legacy", "Customer", "public String name = \"Ada\";");
    }

    static Object ticketWithLetteredSeat() {
        return ticket("public String seat = \"12A\";");
    }

    static Object ticketWithRemovedLevel() {
        return ticket("public int seat = 12; public Level level = Level.URGENT;");
    }

    private static Object ticket(String fields) {
        return create("com.example.traces.model", "Ticket", "static final long serialVersionUID = 1L; " + fields);
    }

    private static Object create(String packageName, String name, String members) {
        String source = "package %s; enum Level { LOW, HIGH, URGENT } public class %s implements java.io.Serializable { %s }";
        try {
            Path folder = Files.createTempDirectory(Path.of("target"), "earlier");
            Path file = Files.writeString(folder.resolve(name + ".java"), source.formatted(packageName, name, members));
            ToolProvider.getSystemJavaCompiler()
                    .run(null, null, null, "-proc:none", "-cp", folder.toString(), "-d", folder.toString(), file.toString());
            ClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, null);
            Object instance = loader.loadClass(packageName + "." + name).getConstructor().newInstance();
            loader.loadClass(packageName + ".Level");
            org.springframework.util.FileSystemUtils.deleteRecursively(folder);
            return instance;
        } catch (IOException | ReflectiveOperationException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
