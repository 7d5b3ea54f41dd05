package com.example;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayList;
import java.util.List;

/** Kryo leaves out a value's class if a type argument shows that it is final. */
public class Generics {
    public static class Entity<K> {
        K id;
        List<K> formerIds = new ArrayList<>();
    }

    public static class Box<T> {
        T held;
    }

    public static class Parcel extends Entity<Long> {
        Box<String> label = new Box<>();
        List<Box<Integer>> weights = new ArrayList<>();
        Box<?> extra;
    }

    static byte[] parcel() {
        var parcel = new Parcel();
        parcel.id = 7L;
        parcel.formerIds.add(5L);
        parcel.label.held = "fragile";
        var weight = new Box<Integer>();
        weight.held = 250;
        parcel.weights.add(weight);
        var extra = new Box<Long>();
        extra.held = 9L;
        parcel.extra = extra;

        var kryo = new Kryo();
        kryo.setRegistrationRequired(false);
        var output = new Output(1024);
        kryo.writeClassAndObject(output, parcel);
        return output.toBytes();
    }
}
