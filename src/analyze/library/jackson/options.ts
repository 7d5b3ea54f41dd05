// The objects that a mapper's setters take: validators, type resolvers, visibility checkers and types.
import type { JsonTyping } from '../../../model/definitions';
import type { JsonDialect } from '../../../model/formats';
import type { JavaType } from '../../../model/java-types';
import type { MapperFacts, TypeRule } from '../../../model/serializer-facts';
import { Model, type Call } from '../../evaluate/model';
import type { Scope } from '../../evaluate/scope';
import { literalOf, modelOf, objectOf, typeOf, unknown, type Value } from '../../evaluate/values';
import { isType, knownType } from '../../project/known-types';
import { Additions, classNameOf, ingredientsOf, makerOf, symbolOf } from '../arguments';
import type { LibraryPart } from '../part';
import { inOrder, withFacts, withTyping, type Change } from './mapper-state';

type Validator = MapperFacts['validator'];

const DIALECTS: Readonly<Record<string, JsonDialect>> = {
  PROPERTY: 'jackson-property',
  WRAPPER_ARRAY: 'jackson-wrapper-array',
  WRAPPER_OBJECT: 'jackson-wrapper-object',
};
const TYPINGS: readonly JsonTyping[] = [
  'JAVA_LANG_OBJECT',
  'OBJECT_AND_NON_CONCRETE',
  'NON_CONCRETE_AND_ARRAYS',
  'NON_FINAL',
  'NON_FINAL_AND_ENUMS',
  'NON_FINAL_AND_RECORDS',
  'EVERYTHING',
];

export function dialectIn(values: Value[]): JsonDialect | undefined {
  return values.map((value) => DIALECTS[symbolOf(value) ?? '']).find(Boolean);
}

export function typingIn(values: Value[]): JsonTyping | undefined {
  return TYPINGS.find((typing) => values.map(symbolOf).includes(typing));
}

/** An object that stands for one setting. */
abstract class Setting<T> extends Model {
  constructor(
    name: string,
    readonly value: T,
  ) {
    super(knownType(name));
  }
}

export class FixedValidator extends Setting<Validator> {
  constructor(validator: Validator) {
    super('PolymorphicTypeValidator', validator);
  }

  call(): undefined {
    return undefined;
  }
}

export function validatorOf(value: Value | undefined): Validator {
  if (makerOf(value) === 'LaissezFaireSubTypeValidator') return undefined;
  const model = modelOf(value, FixedValidator) ?? modelOf(value, ValidatorBuilder);
  return model ? model.value : 'unknown';
}

function typeRuleOf({ name: method, args: [argument] }: Call): TypeRule | undefined {
  if (method === 'allowIfSubTypeIsArray') return { effect: 'allow', applies: 'subtype', by: 'array', name: '' };
  if (!/^(?:allowIf(?:Base|Sub)|denyForExactBase)Type$/.test(method)) return undefined;
  const effect = method.startsWith('allow') ? 'allow' : 'deny';
  const applies = method.includes('Base') ? 'base' : 'subtype';
  const by = argument?.kind === 'class' ? 'class' : isType(typeOf(argument), 'Pattern') ? 'pattern' : 'prefix';
  const name = classNameOf(argument) ?? literalOf(by === 'pattern' ? ingredientsOf(argument)?.[0] : argument);
  return name === undefined ? undefined : { effect, applies, by, name };
}

class ValidatorBuilder extends Model {
  private readonly rules: Additions<TypeRule | undefined>;

  constructor({ machine }: Scope) {
    super(knownType('PolymorphicTypeValidatorBuilder'));
    this.rules = new Additions(machine.heap);
  }

  get value(): Validator {
    const { items, isCertain } = this.rules;
    return isCertain && items.every((rule) => rule !== undefined) ? items : 'unknown';
  }

  call(call: Call): Value {
    if (call.name === 'build') return objectOf(new FixedValidator(this.value));
    this.rules.add(typeRuleOf(call));
    return call.self;
  }

  override escape(): void {
    this.rules.add(undefined);
  }
}

/** The argument of `setDefaultTyping`. */
class TypeResolverModel extends Model {
  override readonly isFluent = true;
  typing?: JsonTyping;
  dialect?: JsonDialect;
  hintProperty?: string = '@class';
  validator: Validator;
  namesClasses = true;

  constructor({ args }: Call) {
    super(knownType('TypeResolverBuilder'));
    const validator = args.find((argument) => /Validator$/.test(makerOf(argument) ?? ''));
    this.validator = validator ? validatorOf(validator) : args.length > 1 ? 'unknown' : undefined;
    this.typing = typingIn(args);
    this.dialect = dialectIn(args);
  }

  call({ name, args, self }: Call): Value | undefined {
    if (name === 'inclusion') this.dialect = dialectIn(args);
    else if (name === 'typeProperty') this.hintProperty = literalOf(args[0]);
    else if (name === 'init') this.namesClasses = symbolOf(args[0]) === 'CLASS' && args[1]?.kind === 'constant';
    else return undefined;
    return self;
  }
}

/** A subclass of the project's decides for itself which classes get a hint. */
export function withResolver(value: Value | undefined): Change {
  const resolver = modelOf(value, TypeResolverModel);
  const isPlain = resolver?.namesClasses && value?.kind === 'object' && !value.instance.class;
  const { dialect, hintProperty, typing } = resolver ?? {};
  return inOrder([
    withTyping({ format: 'json-typed', dialect, hintProperty, typing: isPlain ? typing : undefined }),
    withFacts({ validator: resolver ? resolver.validator : 'unknown' }),
  ]);
}

const ACCESSORS: Readonly<Record<string, string>> = {
  with: 'ALL',
  withFieldVisibility: 'FIELD',
  withGetterVisibility: 'GETTER',
  withIsGetterVisibility: 'IS_GETTER',
  withSetterVisibility: 'SETTER',
  withCreatorVisibility: 'CREATOR',
};

/** A VisibilityChecker, or the configuration that hands one out. */
export class VisibilityModel extends Setting<MapperFacts['visibility']> {
  constructor(visibility: MapperFacts['visibility']) {
    super('VisibilityChecker', visibility);
  }

  call({ name, args, self }: Call): Value {
    if (name === 'getDefaultVisibilityChecker') return self;
    const accessor = name === 'withVisibility' ? symbolOf(args[0]) : ACCESSORS[name];
    const level = symbolOf(args.at(-1));
    return accessor && level ? objectOf(new VisibilityModel([...this.value, { accessor, level }])) : unknown();
  }
}

/** A `JsonInclude.Value`. */
export class InclusionModel extends Setting<{ values?: string; contents?: string }> {
  constructor(values: string | undefined, contents: string | undefined) {
    super('JsonInclude$Value', { values, contents });
  }

  call({ name, args }: Call): Value {
    const [given, { values, contents }] = [symbolOf(args[0]), this.value];
    if (given && name === 'withValueInclusion') return objectOf(new InclusionModel(given, contents));
    return given && name === 'withContentInclusion' ? objectOf(new InclusionModel(values, given)) : unknown();
  }
}

export class TypeFactoryModel extends Model {
  constructor() {
    super(knownType('TypeFactory'));
  }

  call({ name, args }: Call): Value | undefined {
    const [raw, ...parameters] = args.map((argument) => (argument.kind === 'class' ? argument.type : undefined));
    if (!name.startsWith('construct') || !raw || parameters.includes(undefined)) return undefined;
    const given = parameters.length > 0 ? { ...raw, args: parameters as JavaType[] } : raw;
    return { kind: 'class', type: name === 'constructArrayType' ? knownType('[]', raw) : given, token: 'JavaType' };
  }
}

function madeFromArguments(type: string): (call: Call) => Value {
  return ({ args }) => ({ ...unknown(knownType(type)), madeFrom: args });
}

export const JACKSON_OPTIONS: LibraryPart = {
  onValue: ({ name, self }) => (name === 'mappedFeature' && self.kind === 'symbol' ? self : undefined),
  constructors: { 'StdTypeResolverBuilder DefaultTypeResolverBuilder': (call) => new TypeResolverModel(call) },
  statics: {
    'DefaultTypeResolverBuilder.construct': (call) => objectOf(new TypeResolverModel(call)),
    'BasicPolymorphicTypeValidator.builder': ({ scope }) => objectOf(new ValidatorBuilder(scope)),
    'Std.defaultInstance VisibilityChecker.defaultInstance': () => objectOf(new VisibilityModel([])),
    'Value.construct': ({ args }) => {
      const [values, contents] = args.map(symbolOf);
      return values && contents ? objectOf(new InclusionModel(values, contents)) : undefined;
    },
    'TypeFactory.defaultInstance': () => objectOf(new TypeFactoryModel()),
    'DateTimeFormatter.ofPattern': madeFromArguments('DateTimeFormatter'),
    'Pattern.compile': madeFromArguments('Pattern'),
    'TimeZone.getTimeZone': madeFromArguments('TimeZone'),
    'ZoneId.of': madeFromArguments('ZoneId'),
  },
};
