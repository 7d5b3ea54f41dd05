import { typed } from './setups';
import { cycle, list, none, object } from './values';

const family = (parent, child, more = '') =>
  `${more} class Item { public long id; ${parent} public List<Line> lines; } class Line { public String sku; ${child} public Item item; }`;
const withLine = { lines: list('ArrayList', object('Line', { sku: none, item: cycle('Item') })) };

export const PROPERTIES = {
  'a getter pulls in its private field': {
    classes: '@Getter class Item { private String name; private boolean active; }',
    expect: { typed: 'fine', typed3: 'fine' },
  },
  'a field with no getter': {
    classes: 'class Item { public String name; private String secret; }',
    expect: { typed: 'lost-value', allVisible: 'fine', redisson: 'fine' },
  },
  'a class with no properties': {
    classes: 'class Item { private String name; }',
    expect: { typed: 'unwritable-type', typed3: 'lost-value' },
  },
  'a flag whose name starts with is': {
    classes: '@Getter class Item { private boolean isPartner; }',
    expect: { generic: 'unreadable-property', lenient: 'unreadable-property', typed3: 'unreadable-property' },
    fix: /@JsonProperty\("partner"\).*true would come back as false/,
  },
  'the flag with the annotation that the fix names': {
    classes: '@Getter class Item { @JsonProperty("partner") private boolean isPartner; }',
    expect: { generic: 'fine', typed3: 'fine' },
  },
  'a getter that works out its value': {
    classes: '@Data class Item { private String name; public String getLabel() { return "Item " + name; } }',
    expect: { typed: 'unreadable-property', lenient: 'fine', typed3: 'fine', redisson: 'fine' },
  },
  'a getter that works its value out from a hidden field': {
    classes: 'class Item { public long id; private int flags; public boolean isOpen() { return flags > 0; } }',
    expect: { typed: 'unreadable-property' },
    fix: /@JsonProperty on the field flags/,
  },
  'that class with the annotations that the fix names': {
    classes:
      'class Item { public long id; @JsonProperty private int flags; @JsonIgnore public boolean isOpen() { return flags > 0; } }',
    expect: { typed: 'fine' },
  },
  'a getter that makes a new list': {
    classes: '@Data class Item { private String name; public List<String> getRoles() { return new ArrayList<>(); } }',
    expect: { generic: 'unreadable-property', generic3: 'fine' },
  },
  'a getter that returns null': {
    classes: '@Data class Item { private String name; public List<String> getRoles() { return null; } }',
    expect: { generic: 'fine' },
  },
  'a getter as setter': {
    classes:
      'class Item { private final List<String> held = new ArrayList<>(); public List<String> getTags() { return held; } }',
    expect: { typed: 'fine', generic: 'unreadable-property', typed3: 'unreadable-property' },
  },
  'a second letter in upper case': {
    classes: '@Getter class Item { private String xAxis; }',
    expect: { typed: 'unreadable-property', typed3: 'fine' },
  },
  'a final field': {
    classes: '@Getter @NoArgsConstructor(force = true) class Item { private final String name; }',
    expect: { typed: 'fine', typed3: 'unreadable-property' },
  },
  'two setters for one property': {
    classes:
      'class Item { public Long size; public void setSize(Long size) { this.size = size; } public void setSize(Date date) { } }',
    expect: { typed: 'unwritable-type' },
  },
  'a setter that takes a String is preferred': {
    classes:
      'class Item { public String size; public void setSize(String size) { this.size = size; } public void setSize(Date date) { } }',
    expect: { typed: 'fine' },
  },
  'ways to leave a field out': {
    classes: `@Data @JsonIgnoreProperties("c") class Item { private String name; @JsonIgnore private String a;
      @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) private String b; private String c; }`,
    expect: { 'typed@2': 'fine', typed: 'fine', strict3: 'fine' },
  },
  'an ignored getter beside an annotated field': {
    classes:
      'class Item { public String name; @JsonProperty("pin") private String code; @JsonIgnore public String getCode() { return code; } }',
    expect: { 'typed@2': 'fine', typed: 'fine', strict3: 'fine' },
  },
  'the Transient of java.beans': {
    classes: 'class Item { public long id; @java.beans.Transient public String getLabel() { return "label"; } }',
    expect: { generic: 'fine', strict3: 'fine' },
  },
  'a read-only property': {
    classes:
      '@Data class Item { private long id; @JsonProperty(access = JsonProperty.Access.READ_ONLY) private String author; }',
    expect: { generic: 'lost-value' },
  },
  'a transient field with a getter': {
    classes: '@Getter class Item { private String name; private transient String cache; }',
    expect: { 'typed@2': 'fine', typed: 'unreadable-property', lenient: 'fine' },
  },
  'annotations that an interface gives': {
    classes: `interface Named { @JsonIgnore default String getLabel() { return "x"; } @JsonProperty("title") String getName(); }
      @Data class Item implements Named { private String name; }`,
    expect: { typed: 'fine', strict3: 'fine' },
  },
  'naming strategies': {
    classes:
      '@Data class Item { private String firstName; private String homeURLText; @JsonProperty("givenName") private String other; }',
    setups: {
      snake: typed('setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)'),
      kebab: typed('setPropertyNamingStrategy(PropertyNamingStrategies.KEBAB_CASE)'),
    },
    expect: { snake: 'fine', kebab: 'fine' },
  },
  'a mix-in that hides a getter': {
    classes: `class Item { public String name; public int getSize() { return 1; } }
      abstract class Hiding { @JsonIgnore abstract int getSize(); }`,
    setups: { mixIn: typed('addMixIn(Item.class, Hiding.class)') },
    expect: { mixIn: 'fine', typed: 'unreadable-property' },
  },
  'a null that is not written': {
    classes: '@JsonInclude(JsonInclude.Include.NON_NULL) class Item { public long id; public String state = "new"; }',
    fields: { state: none },
    expect: { typed: 'lost-value' },
  },
  'an unwrapped object': {
    classes:
      'class Item { public long id; @JsonUnwrapped(prefix = "to_") public Address to; } class Address { public String city; }',
    expect: { typed: 'fine', typed3: 'fine', generic: 'unwritable-type' },
  },
  'any getter and any setter': {
    classes: `class Item { private Map<String, String> more = new HashMap<>();
      @JsonAnyGetter public Map<String, String> others() { return more; }
      @JsonAnySetter public void put(String key, String value) { more.put(key, value); } }`,
    expect: { generic: 'fine', allVisible: 'fine' },
  },
  'a cycle': {
    classes: family('', ''),
    fields: withLine,
    expect: { 'typed@2': 'object-cycle', typed: 'object-cycle', typed3: 'object-cycle' },
  },
  'a cycle with managed and back references': {
    classes: family('@JsonManagedReference', '@JsonBackReference'),
    fields: withLine,
    expect: { typed: 'fine', generic: 'fine', generic3: 'fine' },
  },
  'a managed reference with no back reference': {
    classes: family('@JsonManagedReference', '@JsonIgnore'),
    fields: withLine,
    expect: { typed: 'no-creator' },
  },
  'a cycle with generated ids': {
    classes: family('', '', '@JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)'),
    fields: withLine,
    expect: { typed: 'fine', generic: 'fine' },
  },
  'a cycle with the id of a property': {
    classes: family(
      '',
      '',
      '@JsonIdentityInfo(generator = ObjectIdGenerators.PropertyGenerator.class, property = "id")',
    ),
    fields: withLine,
    expect: { generic: 'fine' },
  },
  'a field that was removed': {
    classes: 'class Item { public long id; public String name; }',
    changedTo: 'class Item { public long id; }',
    expect: { generic: 'field-drift', generic3: 'field-drift' },
  },
  'a field whose type changed': {
    classes: 'class Item { public String id; }',
    changedTo: 'class Item { public long id; }',
    expect: { generic: 'field-drift' },
  },
};
