package com.example.recorder;

import com.alibaba.fastjson.JSON;
import com.alibaba.fastjson.parser.Feature;
import com.alibaba.fastjson.parser.ParserConfig;
import com.alibaba.fastjson.serializer.SerializerFeature;
import com.alibaba.fastjson.util.TypeUtils;
import java.nio.charset.StandardCharsets;
import org.springframework.util.ReflectionUtils;

/** fastjson 1, or fastjson 2 behind its classes. */
public record Fastjson1(Codec.Facts facts, boolean isCompatible) implements Codec {
    @Override
    public byte[] write(Object value) {
        if (!isCompatible) reopenClasses();
        var features = facts.writeFeatures().stream().map(SerializerFeature::valueOf).toArray(SerializerFeature[]::new);
        return JSON.toJSONString(value, features).getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public Object read(byte[] bytes, Class<?> target) {
        var text = new String(bytes, StandardCharsets.UTF_8);
        if (isCompatible) {
            facts.accepted().forEach(ParserConfig.getGlobalInstance()::addAccept);
            return JSON.parseObject(text, target, facts.readFeatures().stream().map(Feature::valueOf).toArray(Feature[]::new));
        }
        // fastjson 1 remembers the classes that it has met. Each read is as the first after a start.
        TypeUtils.clearClassMapping();
        reopenClasses();
        var config = new ParserConfig();
        config.setAutoTypeSupport(facts.readFeatures().contains("SupportAutoType"));
        facts.accepted().forEach(config::addAccept);
        var others = facts.readFeatures().stream().filter(name -> !name.equals("SupportAutoType"));
        return JSON.parseObject(text, target, config, others.map(Feature::valueOf).toArray(Feature[]::new));
    }

    /** Once a class of the JDK has refused access, fastjson 1 asks no class for it again. */
    private static void reopenClasses() {
        var flag = ReflectionUtils.findField(TypeUtils.class, "setAccessibleEnable");
        flag.setAccessible(true);
        ReflectionUtils.setField(flag, null, true);
    }
}
