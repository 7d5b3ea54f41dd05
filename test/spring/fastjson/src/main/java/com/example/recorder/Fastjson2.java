package com.example.recorder;

import com.alibaba.fastjson2.JSON;
import com.alibaba.fastjson2.JSONReader;
import com.alibaba.fastjson2.JSONWriter;
import com.alibaba.fastjson2.filter.Filter;

public record Fastjson2(Codec.Facts facts) implements Codec {
    @Override
    public byte[] write(Object value) {
        var features = facts.writeFeatures().stream().map(JSONWriter.Feature::valueOf).toArray(JSONWriter.Feature[]::new);
        return JSON.toJSONBytes(value, facts.dateFormat(), new Filter[0], features);
    }

    @Override
    public Object read(byte[] bytes, Class<?> target) {
        var features = facts.readFeatures().stream().map(JSONReader.Feature::valueOf).toArray(JSONReader.Feature[]::new);
        var names = facts.accepted().toArray(String[]::new);
        var filters = names.length == 0 ? new Filter[0] : new Filter[] {JSONReader.autoTypeFilter(names)};
        return JSON.parseObject(bytes, target, facts.dateFormat(), filters, features);
    }
}
