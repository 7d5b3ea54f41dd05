// Classes that one serializer writes and then does not read back whole.
import { cached, cacheWith, client, GENERIC, JSON_VALUES, roundTrip, templateWith, typedMapper, USER } from './parts';
import { ON_REDISSON } from './redisson';

const ADA = /^returns Ada /;
const JACKSON_3 = 'tools.jackson.databind';

export const ROUND_TRIP_SCENARIOS = [
  {
    name: 'getter with no field',
    boot: '3',
    rule: 'unreadable-property',
    message: /Person.*initial.*UnrecognizedPropertyException/s,
    source: `${templateWith(GENERIC)}
    public static class Person {
        public String name = "Ada";
        «¦@JsonIgnore »public String getInitial() { return "A"; }
    }
    ${roundTrip('new Person()', 'Person', 'read.name')}`,
    fails: /^throws .*UnrecognizedPropertyException/s,
    works: ADA,
    fixes: 1,
  },
  {
    name: 'Lombok flag whose name starts with is',
    boot: '3',
    rule: 'unreadable-property',
    message: /"Ignore unknown properties" is not offered, because it would lose data in Supplier.isLocal/,
    annotations: '@EnableCaching',
    source: `${cacheWith(GENERIC)}
    @lombok.Getter @lombok.AllArgsConstructor @lombok.NoArgsConstructor(force = true)
    public static class Supplier { private final boolean «isLocal¦local»; }
    ${cached('Supplier find(int id) { return new Supplier(true); }', 'find(1).isLocal()')}`,
    fails: /^throws .*UnrecognizedPropertyException/s,
    works: /^returns true /,
  },
  {
    name: 'field of a superclass that is not Serializable',
    rule: 'lost-value',
    message: /Named is not Serializable, so its field name is not stored/,
    source: `${templateWith('RedisSerializer.java()')}
    public static class Named«¦ implements Serializable» { public String name; }
    public static class Person extends Named implements Serializable {}
    ${client('Person person = new Person();\nperson.name = "Ada";\nredis.opsForValue().set("a", person);\nreturn ((Person) redis.opsForValue().get("a")).name;')}`,
    fails: /^returns null /,
    works: ADA,
    fixes: 1,
  },
  {
    name: 'class that the validator does not allow',
    boot: '4',
    rule: 'type-not-allowed',
    message: /BigDecimal/,
    annotations: '@EnableCaching',
    source: `${cacheWith(`GenericJacksonJsonRedisSerializer.builder().enableDefaultTyping(${JACKSON_3}.jsontype.BasicPolymorphicTypeValidator.builder()
            .allowIfSubType(Price.class)«¦.allowIfSubType(java.math.BigDecimal.class)».build()).build()`)}
    public record Price(java.math.BigDecimal amount) {}
    ${cached('Price find(int id) { return new Price(new java.math.BigDecimal("1.50")); }', 'find(1).amount()')}`,
    fails: /^throws .*PolymorphicTypeValidator/s,
    works: /^returns 1.50 /,
  },
  {
    name: 'cached map with Long keys',
    rule: 'map-key',
    message: /Long/,
    annotations: '@EnableCaching',
    source:
      cacheWith(JSON_VALUES) +
      cached(
        'Map<«Long¦String», String> names(int id) { return new HashMap<>(Map.of(«1L¦"1"», "Ada")); }',
        'names(1).get(«1L¦"1"»)',
      ),
    fails: /^returns null /,
    works: ADA,
  },
  {
    name: 'class with no properties',
    boot: '3',
    rule: 'unwritable-type',
    message: /Person/,
    source: `${templateWith('new Jackson2JsonRedisSerializer<>(Person.class)')}
    public static class Person { «¦public »String name = "Ada"; }
    ${roundTrip('new Person()', 'Person', 'read.name')}`,
    fails: /^throws .*No serializer found/s,
    works: ADA,
  },
  {
    name: 'child that points back to its parent',
    boot: '3',
    rule: 'object-cycle',
    message: /Book.author/,
    source: `${templateWith(GENERIC)}
    @interface OneToMany { String mappedBy(); }
    public static class Book { public int pages; «¦@JsonIgnore »public Author author; }
    public static class Author {
        public String name = "Ada";
        @OneToMany(mappedBy = "author") public List<Book> books = new ArrayList<>();
    }
    static Author author() {
        Author author = new Author();
        author.books.add(new Book());
        author.books.get(0).author = author;
        return author;
    }
    ${roundTrip('author()', 'Author', 'read.name')}`,
    fails: /^throws SerializationException: Could not write JSON: (?:Infinite recursion|Document nesting depth)/,
    works: ADA,
  },
  {
    libraries: [...ON_REDISSON.libraries, 'kryo com.esotericsoftware 5.6.2'],
    name: 'class that Kryo is not told of',
    boot: '3',
    rule: 'unregistered-class',
    message: /User/,
    source: `${templateWith('new KryoValues()') + USER}
    static class KryoValues implements RedisSerializer<Object> {
        private final com.esotericsoftware.kryo.Kryo kryo = new com.esotericsoftware.kryo.Kryo();
        KryoValues() { «¦kryo.register(User.class);» }
        public byte[] serialize(Object value) {
            var output = new com.esotericsoftware.kryo.io.Output(256, -1);
            kryo.writeClassAndObject(output, value);
            return output.toBytes();
        }
        public Object deserialize(byte[] bytes) { return kryo.readClassAndObject(new com.esotericsoftware.kryo.io.Input(bytes)); }
    }
    ${roundTrip('new User()', 'User', 'read.name')}`,
    fails: /^throws .*Class is not registered/s,
    works: ADA,
  },
  {
    name: 'part of a list',
    rule: 'unreadable-collection',
    message: /subList\(\) returns this class/,
    source:
      templateWith(JSON_VALUES) +
      client(`List<String> names = new ArrayList<>(List.of("Ada", "Bob"));
            redis.opsForValue().set("names", names«.subList(0, 1)¦»);
            return ((List<String>) redis.opsForValue().get("names")).get(0);`),
    fails: /^throws .*Cannot construct instance/s,
    works: ADA,
    fixes: 1,
  },
  {
    name: 'getter of a record and setter of its interface',
    boot: '3',
    rule: 'hint-mismatch',
    message: /expects a class hint for Pet/,
    source: `${templateWith(`new GenericJackson2JsonRedisSerializer(${typedMapper('NON_FINAL')})`)}
    public interface Pet {}
    public record Cat(String name) implements Pet {}
    public static class Owner {
        private Cat pet = new Cat("Ada");
        public «Cat¦Pet» getPet() { return pet; }
        public void setPet(Pet pet) { this.pet = (Cat) pet; }
    }
    ${roundTrip('new Owner()', 'Owner', '((Cat) read.getPet()).name()')}`,
    fails: /^throws .*missing type id property/s,
    works: ADA,
  },
  {
    name: 'serializer that is typed to another class',
    rule: 'template-conflict',
    message: /expects Team, but the value is read as User/,
    source: `${templateWith('new Jackson2JsonRedisSerializer<>(«User¦Team».class)') + USER}
    public static class Team { public String name = "Ada"; }
    ${roundTrip('new Team()', 'Team', 'read.name')}`,
    fails: /^throws ClassCastException/,
    works: ADA,
  },
  {
    name: 'object record through JSON hash values',
    rule: 'stream-mapping',
    message: /The hash mapper turns User into fields that hold bytes/,
    source:
      templateWith(JSON_VALUES).replace(
        'return template',
        `template.setHashKeySerializer(RedisSerializer.string()); template.setHashValueSerializer(${JSON_VALUES}); $&`,
      ) +
      USER +
      client(
        `«redis¦strings».opsForStream().add(org.springframework.data.redis.connection.stream.ObjectRecord.create("users", new User()));
            return «redis¦strings».opsForStream().range(User.class, "users", org.springframework.data.domain.Range.unbounded()).get(0).getValue().name.length();`,
        '@Autowired RedisTemplate<String, Object> redis; @Autowired StringRedisTemplate strings;',
      ),
    fails: /^throws |^returns (?!3 )/,
    works: /^returns 3 /,
  },
];
