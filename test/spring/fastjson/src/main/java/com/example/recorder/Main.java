package com.example.recorder;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;

/** Takes pairs of a class path and a set-up. Each gets a class loader of its own, since fastjson keeps global state. */
public final class Main {
    public static void main(String[] args) throws Exception {
        for (int index = 0; index < args.length; index += 2) {
            var urls = new ArrayList<URL>();
            for (var entry : args[index].split(File.pathSeparator)) urls.add(new File(entry).toURI().toURL());
            try (var loader = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
                Thread.currentThread().setContextClassLoader(loader);
                loader.loadClass("com.example.recorder.Recorder").getMethod("record", String.class).invoke(null, args[index + 1]);
            }
        }
    }
}
