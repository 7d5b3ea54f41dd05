package com.example.formats;

import java.io.*;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.*;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.springframework.cache.interceptor.SimpleKey;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextImpl;

/** The corners of the stream grammar. */
final class JdkGrammar {
    static class Base implements Serializable {
        private static final long serialVersionUID = 1;
        int id = 1;
    }

    static class Shadowing extends Base {
        private static final long serialVersionUID = 1;
        String id = "derived";
    }

    static class Extra implements Serializable {
        private static final long serialVersionUID = 1;
        int count = 7;

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.defaultWriteObject();
            out.writeShort(1);
            out.writeObject("extra");
        }
    }

    static class SkipsPrimitives implements Serializable {
        private static final long serialVersionUID = 1;
        long total = -1;
        String label = "label";

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.writeLong(total);
            out.writeObject(label);
        }
    }

    static class SkipsObjects implements Serializable {
        private static final long serialVersionUID = 1;
        String first = "first";
        String second = "second";

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.writeObject(second);
        }
    }

    static class Silent implements Serializable {
        private static final long serialVersionUID = 1;
        int unwritten = 3;

        private void writeObject(ObjectOutputStream out) {}
    }

    static class VersionFirst implements Serializable {
        private static final long serialVersionUID = 1;
        int count = 7;
        String label = "late";

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.writeByte(2);
            out.defaultWriteObject();
        }
    }

    public static class External implements Externalizable {
        private static final long serialVersionUID = 1;

        @Override
        public void writeExternal(ObjectOutput out) throws IOException {
            out.write(new byte[1500]);
            out.writeObject(List.of(1));
        }

        @Override
        public void readExternal(ObjectInput in) {}
    }

    static class Page extends ArrayList<String> {
        private static final long serialVersionUID = 1;
        long total = 40;
    }

    record Handler(String name) implements InvocationHandler, Serializable {
        @Override
        public Object invoke(Object proxy, Method method, Object[] args) {
            return null;
        }
    }

    interface Script {
        void run(ObjectOutputStream out) throws IOException;
    }

    static void print() throws Exception {
        for (Object value : List.of(new Shadowing(), Shop.order(1), cycle(), shared(), new SimpleKey("a", 1L))) {
            new Fixture(value.getClass().getSimpleName(), "jdk", Writers.jdk(value)).of(value).print();
        }
        Map<String, Object> extra = object(Extra.class, "count", 7, "@data", List.of(new byte[] {0, 1}, "extra"));
        Map<String, Object> primitives = object(SkipsPrimitives.class, "@data", List.of(HexFormat.of().parseHex("ff".repeat(8)), "label"));
        Map<String, Object> objects = object(SkipsObjects.class, "@data", List.of("second"));
        Map<String, Object> late = object(VersionFirst.class, "@data", List.of(new byte[] {2}), "count", 7, "label", "late");
        stream("writeObject with more data", extra, out -> out.writeObject(new Extra()));
        stream("writeObject that skips primitive fields", primitives, out -> out.writeObject(new SkipsPrimitives()));
        stream("writeObject that skips object fields", objects, out -> out.writeObject(new SkipsObjects()));
        stream("writeObject that writes nothing", object(Silent.class), out -> out.writeObject(new Silent()));
        stream("writeObject that writes its fields late", late, out -> out.writeObject(new VersionFirst()));
        stream("several kinds of writeObject", List.of(extra, primitives, objects, late, object(Silent.class), primitives, "end"),
                out -> out.writeObject(new ArrayList<>(List.of(new Extra(), new SkipsPrimitives(), new SkipsObjects(),
                        new VersionFirst(), new Silent(), new SkipsPrimitives(), "end"))));
        stream("Externalizable", object(External.class, "@data", List.of(new byte[1500], List.of(1))), out -> out.writeObject(new External()));
        Page page = new Page();
        page.add("row");
        stream("subclass of a collection", object(Page.class, "@items", List.of("row"), "total", 40), out -> out.writeObject(page));
        List<Shop.Customer> customers = new ArrayList<>(Stream.generate(Shop.Customer::new).limit(20).toList());
        stream("twenty customers", customers, out -> out.writeObject(customers));
        AtomicReference<Shop.Customer> holder = new AtomicReference<>(new Shop.Customer());
        stream("object in an AtomicReference", holder.get(), out -> out.writeObject(holder));
        Object proxy = Proxy.newProxyInstance(Handler.class.getClassLoader(), new Class<?>[] {Runnable.class}, new Handler("h"));
        stream("proxy", new TreeMap<>(Map.of("@class", "Proxy(java.lang.Runnable)", "h", new Handler("h"))), out -> out.writeObject(proxy));
        stream("null", null, out -> out.writeObject(null));
        stream("class descriptor", Base.class, out -> out.writeObject(ObjectStreamClass.lookup(Base.class)));
        stream("block data", new byte[] {-1, -1, -1, -5}, out -> out.writeInt(-5));
        Shop.Address address = new Shop.Address();
        stream("reset and unshared", List.of(address, new byte[] {1}, address, address, address), out -> {
            out.writeObject(address);
            out.writeBoolean(true);
            out.reset();
            out.writeUnshared(address);
            out.writeObject(address);
            out.writeObject(address);
        });
        new Fixture("class annotations", "jdk", annotated(address)).of(address).print();
        new Fixture("protocol 1", "jdk", bytes(out -> {
            out.useProtocolVersion(ObjectStreamConstants.PROTOCOL_VERSION_1);
            out.writeObject(new External());
        })).incomplete("class-needed").print();
        new Fixture("aborted write", "jdk", aborted()).incomplete("aborted-write").withAll("shows", "before", "no room").print();
        Object login = UsernamePasswordAuthenticationToken.authenticated("buyer", null, AuthorityUtils.createAuthorityList("ROLE_USER"));
        Object context = new SecurityContextImpl((UsernamePasswordAuthenticationToken) login);
        new Fixture("Spring Security context", "jdk", Writers.jdk(context)).of(context).print();
    }

    static Object cycle() {
        Shop.Node node = new Shop.Node();
        List<Object> children = new ArrayList<>(List.of(node));
        children.add(children);
        node.left = children;
        node.right = Collections.unmodifiableMap(new HashMap<>(Map.of("the parent", node)));
        return node;
    }

    static Object shared() {
        Shop.Address address = new Shop.Address();
        List<Object> list = new LinkedList<>(List.of(address, address));
        return new Object[] {list, Collections.synchronizedList(list), address};
    }

    private static Map<String, Object> object(Class<?> type, Object... members) {
        Map<String, Object> object = new LinkedHashMap<>(Map.of("@class", type.getName()));
        for (int i = 0; i < members.length; i += 2) object.put((String) members[i], members[i + 1]);
        return object;
    }

    private static void stream(String name, Object expected, Script script) throws IOException {
        new Fixture(name, "jdk", bytes(script)).of(expected).print();
    }

    private static byte[] bytes(Script script) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            script.run(out);
        }
        return bytes.toByteArray();
    }

    private static byte[] annotated(Object value) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes) {
            @Override
            protected void annotateClass(Class<?> type) throws IOException {
                writeInt(1);
                writeObject("codebase");
            }
        }) {
            out.writeObject(value);
        }
        return bytes.toByteArray();
    }

    static class Failing implements Serializable {
        private static final long serialVersionUID = 1;

        private void writeObject(ObjectOutputStream out) throws IOException {
            IOException failure = new IOException("no room");
            failure.setStackTrace(new StackTraceElement[0]);
            throw failure;
        }
    }

    private static byte[] aborted() throws IOException {
        return bytes(out -> {
            try {
                out.writeObject(new ArrayList<>(List.of("before", new Failing(), "after")));
            } catch (IOException expected) {
                // The stream now ends with this exception.
            }
        });
    }

    private JdkGrammar() {}
}
