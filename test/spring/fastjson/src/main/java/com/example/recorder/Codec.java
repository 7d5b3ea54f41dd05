package com.example.recorder;

import java.util.List;

/** One set-up of fastjson. */
public interface Codec {
    byte[] write(Object value);

    Object read(byte[] bytes, Class<?> target);

    /** As the analyzer's FastjsonFacts. */
    record Facts(List<String> writeFeatures, List<String> readFeatures, List<String> accepted, String dateFormat) {}
}
