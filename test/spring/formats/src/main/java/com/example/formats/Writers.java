package com.example.formats;

import com.caucho.hessian.io.Hessian2Output;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.redisson.client.codec.Codec;
import org.springframework.data.redis.serializer.RedisSerializer;

/** The libraries' ways of writing, each as one call. */
final class Writers {
    interface Writer {
        byte[] write(Object value) throws Exception;
    }

    interface Wrapping {
        OutputStream around(OutputStream out) throws IOException;
    }

    static byte[] jdk(Object value) {
        return RedisSerializer.java().serialize(value);
    }

    static Writer of(Codec codec) {
        return value -> {
            ByteBuf buffer = codec.getValueEncoder().encode(value);
            try {
                return ByteBufUtil.getBytes(buffer);
            } finally {
                buffer.release();
            }
        };
    }

    static byte[] hessian(Object value) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Hessian2Output out = new Hessian2Output(bytes);
        out.writeObject(value);
        out.close();
        return bytes.toByteArray();
    }

    static byte[] through(Wrapping wrapping, byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = wrapping.around(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    private Writers() {}
}
