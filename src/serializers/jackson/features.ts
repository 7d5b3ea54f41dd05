// Jackson's on/off settings.

/** Those that the model follows, with their defaults in Jackson 2 and in Jackson 3. */
export const DEFAULTS = {
  ACCEPT_CASE_INSENSITIVE_ENUMS: [false, false],
  ACCEPT_CASE_INSENSITIVE_PROPERTIES: [false, false],
  ACCEPT_EMPTY_STRING_AS_NULL_OBJECT: [false, false],
  ACCEPT_FLOAT_AS_INT: [true, true],
  ACCEPT_SINGLE_VALUE_AS_ARRAY: [false, false],
  ADJUST_DATES_TO_CONTEXT_TIME_ZONE: [true, true],
  ALLOW_FINAL_FIELDS_AS_MUTATORS: [true, false],
  AUTO_DETECT_CREATORS: [true, true],
  AUTO_DETECT_FIELDS: [true, true],
  AUTO_DETECT_GETTERS: [true, true],
  AUTO_DETECT_IS_GETTERS: [true, true],
  AUTO_DETECT_SETTERS: [true, true],
  DETECT_PARAMETER_NAMES: [false, true],
  FAIL_ON_EMPTY_BEANS: [true, false],
  FAIL_ON_IGNORED_PROPERTIES: [false, false],
  FAIL_ON_INVALID_SUBTYPE: [true, true],
  FAIL_ON_MISSING_CREATOR_PROPERTIES: [false, false],
  FAIL_ON_NULL_FOR_PRIMITIVES: [false, true],
  FAIL_ON_NUMBERS_FOR_ENUMS: [false, false],
  FAIL_ON_SELF_REFERENCES: [true, true],
  FAIL_ON_TRAILING_TOKENS: [false, true],
  FAIL_ON_UNKNOWN_PROPERTIES: [true, false],
  FAIL_ON_UNWRAPPED_TYPE_IDENTIFIERS: [true, true],
  FIX_FIELD_NAME_UPPER_CASE_PREFIX: [false, true],
  INFER_PROPERTY_MUTATORS: [true, true],
  PROPAGATE_TRANSIENT_MARKER: [false, false],
  READ_ENUMS_USING_TO_STRING: [false, true],
  READ_UNKNOWN_ENUM_VALUES_AS_NULL: [false, false],
  READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE: [false, false],
  REQUIRE_SETTERS_FOR_GETTERS: [false, false],
  SORT_PROPERTIES_ALPHABETICALLY: [false, true],
  USE_ANNOTATIONS: [true, true],
  USE_BIG_DECIMAL_FOR_FLOATS: [false, false],
  USE_BIG_INTEGER_FOR_INTS: [false, false],
  USE_GETTERS_AS_SETTERS: [true, false],
  USE_LONG_FOR_INTS: [false, false],
  USE_STD_BEAN_NAMING: [false, true],
  WRITE_DATES_AS_TIMESTAMPS: [true, false],
  WRITE_DATES_WITH_ZONE_ID: [false, false],
  WRITE_DURATIONS_AS_TIMESTAMPS: [true, false],
  WRITE_ENUMS_USING_INDEX: [false, false],
  WRITE_ENUMS_USING_TO_STRING: [false, true],
} as const satisfies Record<string, readonly [boolean, boolean]>;

export type Feature = keyof typeof DEFAULTS;

/** These change how the text looks, or nothing that a serializer sees. */
const HARMLESS =
  /^(?:INDENT_OUTPUT|DEFAULT_VIEW_INCLUSION|ORDER_MAP_ENTRIES_BY_KEYS|WRITE_BIGDECIMAL_AS_PLAIN|ESCAPE_NON_ASCII|FAIL_ON_MISSING_EXTERNAL_TYPE_ID_PROPERTY|IGNORE_UNKNOWN|IGNORE_UNDEFINED|INCLUDE_SOURCE_IN_LOCATION|SORT_CREATOR_PROPERTIES_FIRST|WRITE_DATE_KEYS_AS_TIMESTAMPS|AUTO_CLOSE_\w+|USE_FAST_\w+|EAGER_\w+|FLUSH_\w+)$/;

/** It lets the parser take text that is not strict JSON. */
export function loosensSyntax(name: string): boolean {
  return /^ALLOW_(?:\w*COMMENTS|UNQUOTED|UNESCAPED|SINGLE_QUOTES|BACKSLASH|\w*LEADING|TRAILING|NON_NUMERIC|MISSING)/.test(
    name,
  );
}

export function isFollowed(name: string): boolean {
  return Object.hasOwn(DEFAULTS, name) || HARMLESS.test(name) || loosensSyntax(name);
}

/** Modules that the model follows, or that only add classes of other libraries, or only make Jackson faster. */
const KNOWN_MODULES =
  /^(?:JavaTime|JSR310|Jdk8|ParameterNames|Kotlin|Guava|Joda|Geo|Money|Vavr|Protobuf|Afterburner|Blackbird|Simple|Json(?:Component|Mixin))Module$|Jackson2?Module$/;

export function isKnownModule(name: string): boolean {
  return KNOWN_MODULES.test(name) && !/^(?:Page|Sort)/.test(name);
}

/** The value with which more is read. It stands in for one that is decided at run time. */
export function lenientValue(name: Feature): boolean {
  return !/^(?:FAIL|REQUIRE)_/.test(name);
}
