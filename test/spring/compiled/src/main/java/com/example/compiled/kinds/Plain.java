package com.example.compiled.kinds;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Each class has something that the compiler turns into members, flags or code of its own. */
public class Plain {
  public enum State {
    OPEN("o"),
    CLOSED("c") {
      @Override
      String code() {
        return "closed";
      }
    };

    private final String code;

    State(String code) {
      this.code = code;
    }

    String code() {
      return code;
    }
  }

  public record Point(int x, long y, List<String> tags) implements Serializable {}

  public interface Marker extends Serializable {}

  public sealed interface Shape extends Serializable permits Circle {
    default double area() {
      return 0;
    }
  }

  public static final class Circle implements Shape {
    double radius;
  }

  @JsonSubTypes(@JsonSubTypes.Type(value = Order.class, name = "order"))
  protected abstract static class Base<T extends Comparable<T>> implements Serializable, Comparable<Base<T>> {
    public static final int LIMIT = 3;
    static final List<String> NAMES = new ArrayList<>();
    private static int hidden;
    protected volatile T id;
    transient Map<String, ? extends List<T[]>> cache;
    private transient int hash;

    @Override
    public int compareTo(Base<T> other) {
      return id.compareTo(other.id);
    }

    abstract T next();

    native void outside();
  }

  static class Order extends Base<String> implements Cloneable {
    private final List<String> lines = new ArrayList<>();
    private long größe = 7;

    Order(@JsonProperty("id") String id, int... sizes) {
      this.id = id;
      for (int size : sizes) größe += size;
    }

    private Order() {
      this("none");
    }

    @Override
    synchronized String next() {
      assert id != null;
      try {
        return id + "-" + (größe > 1 && lines.isEmpty() ? größe++ : 0.5);
      } catch (IllegalStateException failure) {
        return null;
      } finally {
        lines.clear();
      }
    }

    public Supplier<String> getLabel() {
      lines.forEach(line -> größe += line.length());
      return (Supplier<String> & Serializable) () -> switch (id) {
        case "a" -> "first";
        default -> id;
      };
    }

    public void setSize(long size) {
      größe = size;
    }
  }

  public static class Switching implements Serializable {
    State state;

    public int getRank() {
      switch (state) {
        case OPEN:
          return 1;
        default:
          return 2;
      }
    }
  }

  public class Inner implements Serializable {
    final Serializable anonymous = new Serializable() {};
  }

  public static class NotStatic implements Serializable {
    private final long serialVersionUID = 5L;
  }

  public static class Narrow implements Serializable {
    private static final int serialVersionUID = -5;
  }
}
