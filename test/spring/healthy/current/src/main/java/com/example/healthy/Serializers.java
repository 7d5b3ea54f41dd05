package com.example.healthy;

import static com.example.healthy.PlainData.written;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.alibaba.fastjson.serializer.SerializerFeature;
import com.alibaba.fastjson2.JSONB;
import com.alibaba.fastjson2.JSONWriter;
import com.caucho.hessian.io.Hessian2Output;
import com.caucho.hessian.io.HessianOutput;
import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.CompatibleFieldSerializer;
import com.google.gson.Gson;
import com.google.protobuf.ListValue;
import com.google.protobuf.Timestamp;
import com.google.protobuf.Value;
import io.protostuff.LinkedBuffer;
import io.protostuff.ProtostuffIOUtil;
import io.protostuff.runtime.RuntimeSchema;
import java.util.Date;
import java.util.zip.GZIPOutputStream;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.reflect.ReflectData;
import org.apache.avro.reflect.ReflectDatumWriter;
import org.bson.BasicBSONEncoder;
import org.bson.BasicBSONObject;
import redis.clients.jedis.Jedis;

/** Serializers that applications call themselves. */
record Serializers(Jedis jedis, Samples samples) {
  /** The usual holder for values that are not objects, which Protostuff cannot write alone. */
  static class Holder {
    Object value;
  }

  void write() {
    var data = new PlainData(jedis, samples);
    writeJson(data);
    writeSchemas(data);
    writeKryo(data);
    data.family("hessian:two", id -> written(out -> {
      var hessian = new Hessian2Output(out);
      hessian.writeObject(samples.anything(id));
      hessian.flush();
    }));
    data.family("hessian:one", id -> written(out -> new HessianOutput(out).writeObject(samples.anything(id))));
    data.family("jsonb", id -> JSONB.toBytes(samples.anything(id), JSONWriter.Feature.WriteClassName));
    data.family("bson", id -> new BasicBSONEncoder().encode(new BasicBSONObject("id", id).append("name", samples.word())));
  }

  private void writeJson(PlainData data) {
    var gson = new Gson();
    data.family("gson", id -> gson.toJson(samples.anything(id)).getBytes(UTF_8));
    data.family("gzip", id -> written(out -> {
      try (var gzip = new GZIPOutputStream(out)) {
        gzip.write(gson.toJson(samples.anything(id)).getBytes(UTF_8));
      }
    }));
    data.family("fastjson:plain", id -> com.alibaba.fastjson.JSON.toJSONBytes(samples.anything(id)));
    data.family("fastjson:typed", id -> com.alibaba.fastjson.JSON.toJSONBytes(samples.anything(id), SerializerFeature.WriteClassName));
    data.family("fastjson2:typed", id -> com.alibaba.fastjson2.JSON.toJSONBytes(samples.anything(id), JSONWriter.Feature.WriteClassName));
  }

  private void writeSchemas(PlainData data) {
    data.family("protostuff:order", id ->
        ProtostuffIOUtil.toByteArray(samples.order(id), RuntimeSchema.getSchema(Order.class), LinkedBuffer.allocate()));
    data.family("protostuff:any", id -> {
      var holder = new Holder();
      holder.value = samples.anything(id);
      return ProtostuffIOUtil.toByteArray(holder, RuntimeSchema.getSchema(Holder.class), LinkedBuffer.allocate());
    });
    data.family("protobuf:time", id -> Timestamp.newBuilder().setSeconds(samples.number()).setNanos(id % 3).build().toByteArray());
    data.family("protobuf:list", id -> ListValue.newBuilder()
        .addAllValues(samples.list(5, at -> Value.newBuilder().setStringValue(samples.word()).build()))
        .build()
        .toByteArray());
    var avro = new ReflectDatumWriter<Order>(ReflectData.AllowNull.get().getSchema(Order.class));
    data.family("avro", id -> written(out -> avro.write(samples.order(id), EncoderFactory.get().directBinaryEncoder(out, null))));
  }

  private void writeKryo(PlainData data) {
    for (String setup : new String[] {"plain", "references", "registered", "compatible"}) {
      var kryo = new Kryo();
      kryo.setRegistrationRequired(false);
      kryo.setReferences(setup.equals("references"));
      if (setup.equals("compatible")) kryo.setDefaultSerializer(CompatibleFieldSerializer.class);
      if (setup.equals("registered")) for (var type : new Class<?>[] {Order.class, Date.class}) kryo.register(type);
      data.family("kryo:" + setup, id -> written(out -> {
        try (var output = new Output(out)) {
          kryo.writeClassAndObject(output, samples.anything(id));
        }
      }));
      data.family("kryo:classless:" + setup, id -> written(out -> {
        try (var output = new Output(out)) {
          kryo.writeObject(output, samples.order(id));
        }
      }));
    }
  }
}
