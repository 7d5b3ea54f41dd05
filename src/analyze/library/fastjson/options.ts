// The features, filters and configurations that fastjson's methods and serializers are given.
import { t } from '../../../language/messages';
import type { Encoding } from '../../../model/definitions';
import { simpleName, type JavaType } from '../../../model/java-types';
import { isBefore, type FastjsonFacts } from '../../../model/serializer-facts';
import { Model, type Call } from '../../evaluate/model';
import type { Scope } from '../../evaluate/scope';
import { flattened, isNull, literalOf, modelOf, truthOf, typeOf, unknown, type Value } from '../../evaluate/values';
import { isType, knownType } from '../../project/known-types';
import { Additions, classNameOf } from '../arguments';

export type Api = FastjsonFacts['api'];
export type Options = Partial<Omit<FastjsonFacts, 'api' | 'version'>> & {
  /** The compatible classes have the setter too, and do nothing with it. */
  isForFastjson1Only?: boolean;
};

/** With a wildcard import, only the imports tell the two packages apart. */
export function apiOf({ name }: JavaType, { machine, frame }: Scope): Api {
  const names = /^[a-z]/.test(name) ? [name] : frame.owner.unit.imports.map(({ path }) => path);
  if (names.some((one) => one.startsWith('com.alibaba.fastjson2'))) return 2;
  const { fastjson } = machine.versions;
  return fastjson && !isBefore(fastjson, 2) ? 'compatible' : 1;
}

export function combined(all: Options[]): Omit<FastjsonFacts, 'api'> {
  const union = (name: 'writeFeatures' | 'readFeatures' | 'accepted' | 'unread'): string[] => [
    ...new Set(all.flatMap((one) => one[name] ?? [])),
  ];
  const dateFormat = all.findLast((one) => one.dateFormat)?.dateFormat;
  const acceptedBy = (['filter', 'provider'] as const).find((way) => all.some((one) => one.acceptedBy === way));
  return {
    writeFeatures: union('writeFeatures'),
    readFeatures: union('readFeatures'),
    accepted: union('accepted'),
    ...(acceptedBy && { acceptedBy }),
    ...(dateFormat && { dateFormat }),
    unread: union('unread'),
  };
}

export function unreadCall(method: string): Options {
  return { unread: [t('It is not known how {method}() configures fastjson.', { method })] };
}

export function accepting(names: Value[], acceptedBy: 'filter' | 'provider', method: string): Options {
  const accepted = flattened(names).map((name) => literalOf(name) ?? classNameOf(name));
  return accepted.every((name) => name !== undefined) ? { accepted, acceptedBy } : unreadCall(method);
}

/** An autoType filter, a ParserConfig or an ObjectReaderProvider. */
export class OptionsModel extends Model {
  private readonly added: Additions<Options>;

  constructor(
    { machine }: Scope,
    /** True for a configuration that takes the place of the global one. */
    readonly isOwnConfig: boolean,
    ...options: Options[]
  ) {
    super(knownType('ParserConfig'));
    this.added = new Additions(machine.heap);
    this.added.add(...options);
  }

  get options(): Options[] {
    const doubt = { unread: [t('The set-up of fastjson depends on a condition.')] };
    return [...this.added.items, ...(this.added.isCertain ? [] : [doubt])];
  }

  call(call: Call): Value | undefined {
    const options = optionsSetBy(call);
    if (options) this.added.add(options);
    return options && unknown();
  }
}

/** For a call on a ParserConfig or a provider. Undefined if it is no setter. */
export function optionsSetBy({ name, args }: Call): Options | undefined {
  if (name === 'addAccept' || name === 'addAutoTypeAccept') return accepting(args, 'provider', name);
  const feature = { setAutoTypeSupport: 'SupportAutoType', setSafeMode: 'SafeMode' }[name];
  const isOn = truthOf(args[0]);
  if (feature && isOn !== undefined) {
    return { readFeatures: isOn ? [feature] : [], isForFastjson1Only: name === 'setAutoTypeSupport' };
  }
  const changes = /^(?:set|add|put|register|mixIn|config)/.test(name) && !/AsmEnable|ClassLoader/.test(name);
  return changes ? unreadCall(name) : undefined;
}

/** A feature that a static import brings in looks like a nested class. */
function featureIn(value: Value): string | undefined {
  if (value.kind === 'static') return /Feature\$(\w+)$/.exec(value.type.name)?.[1];
  return value.kind === 'symbol' && simpleName(value.owner).endsWith('Feature') ? value.name : undefined;
}

function changesNothing(value: Value): boolean {
  const isDefault =
    value.kind === 'symbol' && /^(?:DEFAULT_\w+_FEATURE|globalInstance|global|UTF_?8)$/.test(value.name);
  return isDefault || isNull(value) || truthOf(value) !== undefined || isType(typeOf(value), 'Charset');
}

/** What the arguments after the value, or after the text and its class, say. */
export function optionsIn(values: Value[], list: 'writeFeatures' | 'readFeatures', method: string): Options[] {
  return flattened(values).flatMap((value): Options[] => {
    const [feature, dateFormat] = [featureIn(value), literalOf(value)];
    if (feature) return [{ [list]: [feature] }];
    if (dateFormat) return [{ dateFormat }];
    return modelOf(value, OptionsModel)?.options ?? (changesNothing(value) ? [] : [unreadCall(method)]);
  });
}

/** Whether an argument that is not known may be the feature that writes class hints. */
export function mayHoldFeatures(values: Value[]): boolean {
  return flattened(values).some(
    (value) => value.kind === 'unknown' && !/Filter|Config|String|Charset/.test(value.type?.name ?? ''),
  );
}

export function fastjsonEncoding(api: Api, options: Options[], { machine }: Scope, target?: JavaType): Encoding {
  const version =
    api === 2
      ? (machine.versions.fastjson2 ?? compatibleVersion(machine.versions.fastjson))
      : machine.versions.fastjson;
  const heeded = options.filter((one) => api === 1 || !one.isForFastjson1Only);
  const fastjson: FastjsonFacts = { api, ...(version && { version }), ...combined(heeded) };
  const json = { library: 'fastjson', target, fastjson } as const;
  return fastjson.writeFeatures.includes('WriteClassName')
    ? { format: 'json-typed', dialect: 'fastjson', serializer: null, json }
    : { format: 'json', serializer: null, json };
}

/** The compatible jar brings the fastjson 2 of its own number. */
function compatibleVersion(version: FastjsonFacts['version']): FastjsonFacts['version'] {
  return isBefore(version, 2) ? undefined : version;
}
