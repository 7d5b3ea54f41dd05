import { typed } from './setups';

const formatted = (type, attributes, expect) => ({
  classes: `class Item { @JsonFormat(${attributes}) public ${type} at; }`,
  expect,
});
const state = (body, annotation = '') => `class Item { public State state; } ${annotation} enum State { ${body} }`;
const CODED = 'NEW(10), PAID(20); private final int code; State(int code) { this.code = code; }';

export const VALUES = {
  'dates and times': {
    classes: `class Item { public Instant a; public LocalDate b; public LocalTime c; public LocalDateTime d; public OffsetDateTime e;
      public Duration f; public Period g; public YearMonth h; public Date i; public Timestamp j;
      public java.time.Year k; public java.time.MonthDay l; public java.time.OffsetTime m; }`,
    expect: {
      generic: 'java-time',
      modules: 'fine',
      isoDates: 'fine',
      'isoDates@2': 'fine',
      everything: 'fine',
      typed3: 'fine',
    },
  },
  'a date with a zone': {
    classes: 'class Item { public ZonedDateTime at; }',
    expect: { 'modules@2': 'lost-value', modules: 'fine' },
  },
  'a pattern for a Date': formatted('Date', 'pattern = "yyyy-MM-dd HH:mm:ss", timezone = "GMT+8"', {
    generic: 'fine',
    generic3: 'fine',
  }),
  'a pattern with twelve hours': formatted('Date', 'pattern = "yyyy-MM-dd hh:mm:ss"', { typed: 'lost-value' }),
  'a pattern with too few parts': formatted('LocalDateTime', 'pattern = "yyyy-MM-dd"', {
    modules: 'java-time',
    typed3: 'java-time',
  }),
  'a pattern with too many parts': formatted('LocalDate', 'pattern = "yyyy-MM-dd HH:mm"', { modules: 'java-time' }),
  'an Instant with no timezone': formatted('Instant', 'pattern = "yyyy-MM-dd HH:mm:ss"', { modules: 'java-time' }),
  'an Instant with a timezone': formatted('Instant', 'pattern = "yyyy-MM-dd HH:mm:ss", timezone = "UTC"', {
    modules: 'fine',
  }),
  'handlers on the field in place of the module': {
    classes: `class Item { @JsonSerialize(using = LocalDateTimeSerializer.class)
      @JsonDeserialize(using = LocalDateTimeDeserializer.class) public LocalDateTime at; }`,
    expect: { generic: 'fine' },
  },
  'only a serializer on the field': {
    classes: 'class Item { @JsonSerialize(using = LocalDateTimeSerializer.class) public LocalDateTime at; }',
    expect: { generic: 'java-time' },
  },
  'other scalars': {
    classes:
      'class Item { public char a; public byte b; public Float c; public BigInteger d; public Locale e; public Currency f; public URI g; public char[] h; }',
    expect: { everything: 'fine', typed3: 'fine' },
  },
  'a Long as a string': {
    classes: 'class Item { @JsonSerialize(using = ToStringSerializer.class) public Long id; }',
    expect: { generic: 'fine', redisson: 'fine' },
  },
  'an Optional': {
    classes: 'class Item { public Optional<Long> id; }',
    expect: { 'generic@2': 'unwritable-type', generic: 'unwritable-type', modules: 'fine', generic3: 'fine' },
  },
  'an enum with a code': {
    classes: state(`${CODED} @JsonValue public int getCode() { return code; }`),
    expect: { 'typed@2': 'fine', everything: 'fine', typed3: 'fine' },
  },
  'an enum with a toString': {
    classes: state(
      'NEW("new one"); final String label; State(String label) { this.label = label; } public String toString() { return label; }',
    ),
    setups: { half: typed('enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)') },
    expect: { typed: 'fine', typed3: 'fine', half: 'enum-drift' },
  },
  'an enum as an object': {
    classes: state(`${CODED} public int getCode() { return code; }`, '@JsonFormat(shape = JsonFormat.Shape.OBJECT)'),
    expect: { generic: 'no-creator' },
  },
  'an enum with a body': { classes: state('NEW { }, PAID'), expect: { nonFinal: 'fine' } },
  'enum containers': {
    classes: 'enum State { NEW } class Item { public EnumSet<State> all; public EnumMap<State, String> names; }',
    expect: { generic: 'fine', typed3: 'fine' },
  },
  'a constant that was removed': {
    classes: state('NEW, PAID'),
    changedTo: state('PAID'),
    setups: { asNull: typed('enable(DeserializationFeature.READ_UNKNOWN_ENUM_VALUES_AS_NULL)') },
    expect: { generic: 'enum-drift', asNull: 'enum-drift' },
  },
};
