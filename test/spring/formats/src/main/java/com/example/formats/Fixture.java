package com.example.formats;

import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** One line of a fixture file: stored bytes, and what the decoder should say about them. */
final class Fixture {
    private final Map<String, String> members = new LinkedHashMap<>();

    Fixture(String name, String format, byte[] bytes) {
        with("name", name).with("format", format).with("base64", Base64.getEncoder().encodeToString(bytes));
    }

    static Fixture named(String format, Writers.Writer writer, Object value) throws Exception {
        return new Fixture(format + ": " + value.getClass().getTypeName(), format, writer.write(value));
    }

    Fixture with(String name, String text) {
        members.put(name, Expected.quote(text));
        return this;
    }

    Fixture withAll(String name, String... texts) {
        members.put(name, Arrays.stream(texts).map(Expected::quote).collect(Collectors.joining(",", "[", "]")));
        return this;
    }

    Fixture of(Object value) {
        return of(value, Expected.Style.JAVA);
    }

    /** The JSON is kept as text, so that its numbers reach the test exactly. */
    Fixture of(Object value, Expected.Style style) {
        return with("json", Expected.json(value, style));
    }

    Fixture incomplete(String rule) {
        members.put("complete", "false");
        return withAll("rules", rule);
    }

    void print() {
        System.out.println(members.entrySet().stream()
                .map(member -> Expected.quote(member.getKey()) + ":" + member.getValue())
                .collect(Collectors.joining(",", "{", "}")));
    }
}
