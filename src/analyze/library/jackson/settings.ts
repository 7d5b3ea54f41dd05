// What each setter of an ObjectMapper, of Jackson's builder and of Spring's builder changes.
import type { Call } from '../../evaluate/model';
import { callBack } from '../../evaluate/calls';
import { flattened, isNull, literalOf, modelOf, objectOf, truthOf, type Value } from '../../evaluate/values';
import { ingredientsOf, makerOf, symbolOf } from '../arguments';
import { changeForClasses, patternIn } from './handlers';
import { adding, inOrder, NO_CHANGE, unreadCall, withFacts, withFeatures, withTyping } from './mapper-state';
import type { Change } from './mapper-state';
import { dialectIn, InclusionModel, typingIn, validatorOf, VisibilityModel, withResolver } from './options';

/** Undefined if the arguments are not known. */
type Setter = (call: Call) => Change | undefined;

function switching(features: Value[], isOn: boolean | undefined): Change | undefined {
  const names = flattened(features).map(symbolOf);
  if (!names.every((name) => name !== undefined)) return undefined;
  return withFeatures(Object.fromEntries(names.map((name) => [name, isOn ?? null])));
}

function switchFor(...names: string[]): Setter {
  return ({ args }) => withFeatures(Object.fromEntries(names.map((name) => [name, truthOf(args[0]) ?? null])));
}

function defaultTyping({ name, args }: Call): Change {
  const hasValidator = name.startsWith('activate');
  const rest = hasValidator ? args.slice(1) : args;
  const isProperty = name.endsWith('AsProperty');
  const typing = withTyping({
    format: 'json-typed',
    typing: rest.length === 0 ? 'OBJECT_AND_NON_CONCRETE' : typingIn(rest),
    dialect: isProperty ? 'jackson-property' : rest.length < 2 ? 'jackson-wrapper-array' : dialectIn(rest),
    hintProperty: isProperty && !isNull(args.at(-1)) ? literalOf(args.at(-1)) : '@class',
  });
  return (state) => withFacts({ validator: hasValidator ? validatorOf(args[0]) : state.ownValidator })(typing(state));
}

function visibility({ args }: Call): Change | undefined {
  const [accessor, level] = args.map(symbolOf);
  if (accessor && level) return adding('visibility', { accessor, level });
  const checker = modelOf(args[0], VisibilityModel);
  return checker && withFacts({ visibility: checker.value });
}

function inclusion({ args: [given] }: Call): Change | undefined {
  const name = symbolOf(given);
  if (name) return withFacts({ inclusion: name, contentInclusion: undefined });
  const model = modelOf(given, InclusionModel);
  if (!model) return undefined;
  const { values, contents = 'ALWAYS' } = model.value;
  return withFacts({ inclusion: values, contentInclusion: contents === values ? undefined : contents });
}

const NAMINGS: Readonly<Record<string, string>> = {
  CAMEL_CASE_TO_LOWER_CASE_WITH_UNDERSCORES: 'SNAKE_CASE',
  PASCAL_CASE_TO_CAMEL_CASE: 'UPPER_CAMEL_CASE',
};

/** `SNAKE_CASE` for `snakeCase`, `snake-case` and `SnakeCase`. */
export function constantCase(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|-/g, '_').toUpperCase();
}

/** Takes the name of one of Jackson's constants, or of one of its strategy classes. */
export function withNaming(name: string): Change | undefined {
  const constant = constantCase(name.replace(/Strategy$/, ''));
  const naming = NAMINGS[constant] ?? constant;
  const isJacksons = /^(?:(?:UPPER_)?SNAKE|(?:UPPER|LOWER)_CAMEL|LOWER(?:_DOT)?|KEBAB)_CASE$/.test(naming);
  return isJacksons ? withFacts({ naming }) : undefined;
}

/** A date format also makes the mapper write dates as text. */
export function withDateFormat(dateFormat: string | null): Change {
  return inOrder([withFacts({ dateFormat }), withFeatures({ WRITE_DATES_AS_TIMESTAMPS: false })]);
}

function zoneIn(value: Value | undefined): string | null {
  const [ingredient] = ingredientsOf(value) ?? [];
  return ingredient ? zoneIn(ingredient) : (literalOf(value) ?? null);
}

/** Jackson 3's builder hands the present setting to a function, which returns the new one. */
function changing(setter: Setter, present: (state: Parameters<Change>[0]) => Value): Setter {
  return (call) => (state) => {
    const result = callBack(call.args[0], [present(state)], call);
    return (setter({ ...call, args: [result] }) ?? unreadCall(call.name))(state);
  };
}

function allSetTo(isOn: boolean, names: string): Change {
  return withFeatures(Object.fromEntries(names.split(/\s+/).map((name) => [name, isOn])));
}

/** What Jackson 3's `configureForJackson2` does. */
export const JACKSON_2_DEFAULTS = inOrder([
  allSetTo(
    true,
    `WRITE_DATES_AS_TIMESTAMPS WRITE_DURATIONS_AS_TIMESTAMPS WRITE_UTC_AS_OFFSET FAIL_ON_UNKNOWN_PROPERTIES
     STRIP_TRAILING_BIGDECIMAL_ZEROES ALLOW_FINAL_FIELDS_AS_MUTATORS USE_GETTERS_AS_SETTERS FAIL_ON_EMPTY_BEANS`,
  ),
  allSetTo(
    false,
    `ONE_BASED_MONTHS FAIL_ON_NULL_FOR_PRIMITIVES FAIL_ON_TRAILING_TOKENS READ_ENUMS_USING_TO_STRING
     WRITE_ENUMS_USING_TO_STRING DETECT_PARAMETER_NAMES FIX_FIELD_NAME_UPPER_CASE_PREFIX SORT_PROPERTIES_ALPHABETICALLY`,
  ),
]);

const SETTERS: Readonly<Record<string, Setter>> = {
  'enable featuresToEnable': ({ args }) => switching(args, true),
  'disable featuresToDisable': ({ args }) => switching(args, false),
  configure: ({ args }) => switching(args.slice(0, 1), truthOf(args[1])),
  configureForJackson2: () => JACKSON_2_DEFAULTS,
  failOnUnknownProperties: switchFor('FAIL_ON_UNKNOWN_PROPERTIES'),
  failOnEmptyBeans: switchFor('FAIL_ON_EMPTY_BEANS'),
  indentOutput: switchFor('INDENT_OUTPUT'),
  defaultViewInclusion: switchFor('DEFAULT_VIEW_INCLUSION'),
  autoDetectFields: switchFor('AUTO_DETECT_FIELDS'),
  autoDetectGettersSetters: switchFor('AUTO_DETECT_GETTERS', 'AUTO_DETECT_SETTERS', 'AUTO_DETECT_IS_GETTERS'),
  'activateDefaultTyping activateDefaultTypingAsProperty enableDefaultTyping enableDefaultTypingAsProperty':
    defaultTyping,
  'deactivateDefaultTyping disableDefaultTyping': () =>
    withTyping({ format: 'json', typing: undefined, dialect: undefined }),
  'setDefaultTyping defaultTyping': ({ args }) => withResolver(args[0]),
  'setPolymorphicTypeValidator polymorphicTypeValidator':
    ({ args }) =>
    (state) => ({ ...state, ownValidator: validatorOf(args[0]) }),
  'setVisibility setVisibilityChecker visibility': visibility,
  changeDefaultVisibility: changing(visibility, ({ facts }) => objectOf(new VisibilityModel(facts.visibility))),
  'setSerializationInclusion serializationInclusion setDefaultPropertyInclusion defaultPropertyInclusion setPropertyInclusion':
    inclusion,
  changeDefaultPropertyInclusion: changing(inclusion, ({ facts }) =>
    objectOf(new InclusionModel(facts.inclusion, facts.contentInclusion ?? facts.inclusion)),
  ),
  'setPropertyNamingStrategy propertyNamingStrategy': ({ args: [strategy] }) => {
    const name = symbolOf(strategy);
    return withNaming(name && name !== 'INSTANCE' ? name : (makerOf(strategy) ?? ''));
  },
  'setDateFormat dateFormat defaultDateFormat simpleDateFormat': ({ args }) => withDateFormat(patternIn(args[0])),
  'setTimeZone timeZone defaultTimeZone': ({ args }) => withFacts({ timeZone: zoneIn(args[0]) }),
  createXmlMapper: ({ args }) => (truthOf(args[0]) === false ? NO_CHANGE : undefined),
  // These change neither which properties are written nor how they are read.
  'setLocale locale defaultLocale setTypeFactory typeFactory applicationContext moduleClassLoader setDefaultPrettyPrinter defaultPrettyPrinter':
    () => NO_CHANGE,
};

const BY_NAME = new Map(
  Object.entries(SETTERS).flatMap(([names, setter]) => names.split(' ').map((name) => [name, setter] as const)),
);

/** Undefined for a method that is not a known setter. */
export function changeBySetter(call: Call): Change | undefined {
  const setter = BY_NAME.get(call.name);
  return setter ? (setter(call) ?? unreadCall(call.name)) : changeForClasses(call);
}
