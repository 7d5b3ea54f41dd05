// What real classes have beyond plain fields. Each trait changes one class, and is harmless with some serializers.
import { ACCESSOR_TRAITS } from './accessor-traits';
import { getterOf, OTHER_STYLES, setterOf } from './class-source';
import {
  anything,
  bean,
  concreteContainer,
  element,
  enumContainer,
  EXTENSIBLE,
  hidden,
  keyed,
  polymorphic,
  valueObject,
  withRuntimeClass,
  wrapped,
} from './composites';
import { arrayOf, collectionOf, declaredAs, isPrimitive, mapOf, NULL, optionalOf } from './values';

const RARE_SCALARS = 'short Byte float Double char byte[] BigInteger UUID Timestamp Locale Currency URI'.split(' ');
const TIMES = { LocalDateTime: 8, LocalDate: 3, Instant: 3, OffsetDateTime: 1, ZonedDateTime: 1, Duration: 1 };
const RARE_TIMES = { LocalTime: 0.5, YearMonth: 0.3, Period: 0.2 };

const field = (make, options) => (d, shape) => d.addField(shape, make(d), options);
const text = (d, shape, options) => d.addField(shape, d.scalar('String'), options);
const annotated = (type, annotation) => (d, shape) => d.addField(shape, d.scalar(type), { annotations: [annotation] });
const member = (source) => (d, shape) => shape.members.push(source);
const onClass = (annotation) => (d, shape) => shape.annotations.push(annotation);

function cycle(d, shape) {
  const child = d.newClass({ style: 'getterSetter' }, 1);
  const guard = d.random.weighted({ none: 4, ignore: 2, reference: 2, identity: 1, transient: 1 });
  const ignore = d.usesFastjson ? '@JSONField(serialize = false)' : '@JsonIgnore';
  const back = { type: shape.name, value: { kind: 'cycle', type: d.binaryName(shape) } };
  const annotations = { ignore: [ignore], reference: ['@JsonBackReference'] }[guard] ?? [];
  d.addField(child, back, { annotations, isTransient: guard === 'transient' });
  const forward = guard === 'reference' ? ['@JsonManagedReference'] : [];
  d.addField(shape, collectionOf('List', d.instanceOf(child)), { annotations: forward });
  if (guard === 'identity') {
    shape.annotations.push('@JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)');
  }
  // Nothing but a JPA mapping would show that the child points back to this very object.
  d.dependsOnValue = true;
}

function inherit(d, shape) {
  if (shape.parent) return;
  shape.style = d.random.pick(EXTENSIBLE);
  const isGeneric = d.random.chance(0.3);
  const parent = d.newClass({
    style: shape.style,
    modifier: d.random.pick(['abstract', undefined]),
    variable: isGeneric ? 'K' : undefined,
    isSerializable: d.isSerializable && d.random.chance(0.7),
  });
  if (isGeneric) d.addField(parent, declaredAs('K', d.scalar('Long')), { name: 'id' });
  if (parent.style === 'bean' && !isGeneric && d.random.chance(0.3)) {
    const [{ type, name }] = parent.fields;
    parent.members.push(`protected ${parent.name}(${type} ${name}) { this.${name} = ${name}; }`);
    shape.members.push(
      `public ${shape.name}() { super(${isPrimitive(type) ? ({ boolean: 'false' }[type] ?? '0') : 'null'}); }`,
    );
  }
  shape.parent = { type: parent.name + (isGeneric ? '<Long>' : ''), shape: parent };
}

function isFlag(d, shape) {
  const flag = d.addField(shape, d.scalar(d.random.pick(['boolean', 'boolean', 'Boolean'])), { name: 'isActive' });
  if (d.random.chance(0.25)) flag.annotations.push('@JsonProperty("isActive")');
  if (!['bean', 'twoConstructors'].includes(shape.style)) return;
  flag.getter = getterOf(flag, flag.type === 'boolean' ? 'isActive' : d.random.pick(['getActive', 'getIsActive']));
  flag.setter = setterOf(flag, d.random.pick(['setActive', 'setActive', 'setIsActive']));
}

function ignored(d, shape) {
  const one = d.addField(shape, d.random.chance(0.7) ? d.scalar('String') : bean(d, { isSerializable: false }));
  const annotation = d.usesFastjson && d.random.chance(0.8) ? '@JSONField(serialize = false)' : '@JsonIgnore';
  if (d.random.chance(0.7)) one.annotations.push(annotation);
  else one.getter = `${annotation} ${getterOf(one)}`;
}

function computed(d, shape) {
  const guard = d.random.weighted({ none: 6, ignore: 2, ignoreUnknown: 2 });
  const getter = d.random.pick([
    'public String getSummary() { return "No. " + serial; }',
    'public boolean isExpired() { return serial < 0; }',
    'public int getNextSerial() { return serial + 1; }',
    'public List<String> getLines() { return List.of("No. " + serial); }',
  ]);
  d.addField(shape, d.scalar('int'), { name: 'serial' });
  const ignore = d.usesFastjson ? '@JSONField(serialize = false) ' : '@JsonIgnore ';
  shape.members.push((guard === 'ignore' ? ignore : '') + getter);
  if (guard === 'ignoreUnknown') ignoreUnknown(d, shape);
}

function ignoreUnknown(d, shape) {
  if (shape.annotations.some((one) => one.startsWith('@JsonIgnoreProperties'))) return;
  shape.annotations.push('@JsonIgnoreProperties(ignoreUnknown = true)');
}

function formatted(d, shape) {
  const type = d.random.pick(['Date', 'LocalDateTime', 'LocalDateTime']);
  const pattern = '"yyyy-MM-dd HH:mm:ss"';
  const annotations = [d.usesFastjson ? `@JSONField(format = ${pattern})` : `@JsonFormat(pattern = ${pattern})`];
  if (type === 'LocalDateTime' && !d.usesFastjson && d.random.chance(0.5)) {
    annotations.push(
      '@JsonSerialize(using = LocalDateTimeSerializer.class)',
      '@JsonDeserialize(using = LocalDateTimeDeserializer.class)',
    );
  }
  d.addField(shape, d.scalar(type, type === 'Date' ? '1718000000000' : '2024-06-10T09:30:15'), { annotations });
}

function ignoredByClass(d, shape) {
  const { name } = text(d, shape);
  shape.annotations.push(d.usesFastjson ? `@JSONType(ignores = {"${name}"})` : `@JsonIgnoreProperties({"${name}"})`);
}

function anyProperties(d, shape) {
  const held = mapOf('Map', d.scalar('String', 'colour'), d.scalar('String'));
  const { name } = d.addField(shape, held, { initializer: 'new HashMap<>()', getter: false, setter: false });
  shape.members.push(
    `@JsonAnyGetter public Map<String, String> others() { return ${name}; }`,
    `@JsonAnySetter public void put(String key, String value) { ${name}.put(key, value); }`,
  );
}

/** A menu, whose child has no children. */
function tree(d, shape) {
  const node = d.newClass({}, 1);
  const [{ name, value }] = node.fields;
  const children = { kind: 'collection', type: 'java.util.ArrayList', items: [] };
  const leaf = { kind: 'object', type: d.binaryName(node), fields: { [name]: value, children } };
  d.addField(node, collectionOf('List', { type: node.name, value: leaf }), { name: 'children' });
  d.addField(shape, d.instanceOf(node));
}

function otherStyle(d) {
  return d.random.entry({ ...OTHER_STYLES, ...(d.library === 'jackson3' && { jacksonized: [0] }) });
}

/** These work in a class of any style. */
export const TRAITS = {
  rareScalar: [5, field((d) => d.scalar(d.random.pick(RARE_SCALARS)))],
  time: [13, field((d) => d.scalar(d.random.weighted({ ...TIMES, ...RARE_TIMES })))],
  formatted: [3, formatted],
  enum: [5, field((d) => d.newEnum())],
  oddEnum: [
    3,
    field((d) => d.newEnum(d.random.pick('jsonValue jsonValueAndCreator asObject renamed bodies'.split(' ')))),
  ],
  nested: [4, field((d) => bean(d))],
  staticNested: [2, (d, shape) => d.addField(shape, bean(d, { outer: shape }))],
  nestedOtherStyle: [9, field((d) => bean(d, { style: otherStyle(d) }))],
  notSerializable: [3, field((d) => bean(d, { isSerializable: false }))],
  list: [5, field((d) => collectionOf('List', element(d)))],
  set: [3, field((d) => collectionOf('Set', d.random.chance(0.3) ? d.newEnum() : element(d)))],
  map: [3, field((d) => mapOf('Map', d.scalar('String'), element(d)))],
  mapOfLists: [1, field((d) => mapOf('Map', d.scalar('String'), collectionOf('List', element(d))))],
  concreteContainer: [2, field(concreteContainer)],
  runtimeClass: [6, field((d) => hidden(d, withRuntimeClass(d)))],
  mapKey: [4, field(keyed)],
  array: [3, field((d) => arrayOf(d.random.chance(0.3) ? d.scalar(d.random.pick(['int', 'long'])) : element(d)))],
  optional: [2, field((d) => optionalOf(element(d)))],
  object: [4, field((d) => hidden(d, declaredAs('Object', anything(d))))],
  mapOfObjects: [3, field((d) => hidden(d, mapOf('Map', d.scalar('String'), declaredAs('Object', anything(d)))))],
  generic: [3, field((d) => wrapped(d, element(d)))],
  polymorphic: [5, field((d) => (d.random.chance(0.6) ? polymorphic(d) : collectionOf('List', polymorphic(d))))],
  unset: [2, field((d) => hidden(d, { type: d.random.pick(['String', 'LocalDateTime', 'Long']), value: NULL }))],
  vague: [1, field((d) => hidden(d, declaredAs(d.random.pick(['Serializable', 'Number']), d.scalar('Long'))))],
  wildcard: [0.5, field((d) => hidden(d, collectionOf('List', declaredAs('?', element(d)))))],
  emptyList: [
    1,
    field((d) =>
      hidden(d, { type: 'List<String>', value: { kind: 'collection', type: 'java.util.ArrayList', items: [] } }),
    ),
  ],
  emptyClass: [1, field((d) => d.instanceOf(d.newClass({ style: 'bean' }, 0)))],
  enumContainer: [1, field(enumContainer)],
  valueObject: [2, field(valueObject)],
  computed: [13, computed],
  isFlag: [4, isFlag],
  oddName: [2, (d, shape) => text(d, shape, { name: d.random.pick(['uName', 'eTag', 'URL', 'user_name', 'pId']) })],
  longAsString: [1, annotated('Long', '@JsonSerialize(using = ToStringSerializer.class)')],
  include: [1, onClass('@JsonInclude(JsonInclude.Include.NON_NULL)')],
  ignoreUnknown: [1, ignoreUnknown],
  helper: [1, member('public static String getKind() { return "item"; }\npublic String describe() { return "item"; }')],
};

/** These need a class with a constructor that takes no arguments, or accessors that can be replaced. */
export const BEAN_TRAITS = {
  otherStyle: [26, (d, shape) => (shape.style = otherStyle(d))],
  inherit: [7, inherit],
  cycle: [4, cycle],
  finalClass: [2, (d, shape) => (shape.modifier = 'final')],
  transient: [3, (d, shape) => d.addField(shape, element(d), { isTransient: true })],
  ignored: [4, ignored],
  renamed: [
    3,
    (d, shape) =>
      annotated('String', d.usesFastjson ? '@JSONField(name = "ref_no")' : '@JsonProperty("ref_no")')(d, shape),
  ],
  writeOnly: [1, annotated('String', '@JsonProperty(access = JsonProperty.Access.WRITE_ONLY)')],
  readOnly: [1, annotated('String', '@JsonProperty(access = JsonProperty.Access.READ_ONLY)')],
  snakeCase: [1, onClass('@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)')],
  fieldsVisible: [1, onClass('@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)')],
  ignoredByClass: [1, ignoredByClass],
  alias: [0.5, annotated('String', '@JsonAlias("old_name")')],
  unwrapped: [0.7, field((d) => bean(d), { annotations: ['@JsonUnwrapped'] })],
  anyProperties: [0.7, anyProperties],
  inner: [1, (d, shape) => d.addField(shape, bean(d, { outer: shape, isInner: true, style: 'bean' }))],
  tree: [2, tree],
  ...ACCESSOR_TRAITS,
};

/** Some pairs would not compile. */
export function canCombine(first, second) {
  if (first === second) return false;
  if ([first, second].includes('ignoredByClass') && [first, second].some((name) => name in TRAITS)) return false;
  const isExclusive = (name) => ['otherStyle', 'finalList', 'cycle', 'inner'].includes(name);
  return !(first in BEAN_TRAITS && second in BEAN_TRAITS && [first, second].some(isExclusive));
}

/** A final field with an initializer is no argument of a constructor. */
export function prepareFor(name, shape) {
  if (name === 'finalList' && shape.style === 'twoConstructors') shape.style = 'bean';
}
