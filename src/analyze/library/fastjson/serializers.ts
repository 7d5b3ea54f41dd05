// fastjson's own RedisSerializers, and the static methods that a project's serializer calls.
import { t } from '../../../language/messages';
import type { Encoding } from '../../../model/definitions';
import { simpleName, type JavaType } from '../../../model/java-types';
import type { Cell } from '../../evaluate/heap';
import { Model, type Call } from '../../evaluate/model';
import type { Scope } from '../../evaluate/scope';
import {
  flattened,
  isNull,
  modelOf,
  objectOf,
  observerIn,
  presentOptions,
  truthOf,
  unknown,
  type Value,
} from '../../evaluate/values';
import { isType, knownType } from '../../project/known-types';
import { jsonText } from '../encoders';
import type { LibraryPart } from '../part';
import { readValue, writtenBytes } from '../probe-notes';
import { SerializerModel } from '../serializers';
import { globalOptions } from './global-settings';
import {
  accepting,
  apiOf,
  combined,
  fastjsonEncoding,
  mayHoldFeatures,
  optionsIn,
  OptionsModel,
  unreadCall,
  type Api,
  type Options,
} from './options';

const WRITE_SETTER = /^set(?:Serializer|Writer)Features$/;

/** A FastJsonConfig: the arguments of each setter that was called. */
class ConfigModel extends Model {
  private readonly cell: Cell<Readonly<Record<string, Value[]>>>;

  constructor({ machine }: Scope) {
    super(knownType('FastJsonConfig'));
    this.cell = machine.heap.cell({});
  }

  get calls(): [setter: string, args: Value[]][] {
    const [first = {}, other] = this.cell.options;
    return Object.entries(other ? { ...first, setSerializerFeatures: [unknown()] } : first);
  }

  call({ name, args, scope }: Call): Value | undefined {
    if (!name.startsWith('set')) return undefined;
    scope.machine.heap.write(this.cell, { ...Object.fromEntries(this.calls), [name]: args });
    return unknown();
  }

  override escape(call: Call): void {
    this.call({ ...call, name: 'setSerializerFeatures', args: [unknown()] });
  }
}

/** The global settings, unless an argument is a ParserConfig of the code's own. */
function sharedOptions(api: Api, args: Value[], scope: Scope): Options[] {
  return flattened(args).some((one) => modelOf(one, OptionsModel)?.isOwnConfig) ? [] : globalOptions(api, scope);
}

function asJsonb({ serializer }: Encoding): Encoding {
  return { format: 'jsonb', serializer };
}

class TypedSerializer extends SerializerModel {
  private config: Value;

  constructor(
    type: JavaType,
    private readonly api: Api,
    private readonly target: JavaType | undefined,
    scope: Scope,
  ) {
    super(type);
    this.config = objectOf(new ConfigModel(scope));
  }

  encodings(scope: Scope): Encoding[] {
    const { api } = this;
    const calls = modelOf(this.config, ConfigModel)?.calls ?? [['setSerializerFeatures', [unknown()]]];
    const writeFeatures = calls.filter(([name]) => WRITE_SETTER.test(name)).map(([, args]) => args);
    const options: Options[] = [
      ...sharedOptions(
        api,
        calls.flatMap(([, args]) => args),
        scope,
      ),
      api === 2 ? { dateFormat: 'yyyy-MM-dd HH:mm:ss' } : {},
      writeFeatures.length > 0
        ? {}
        : { writeFeatures: [...(api === 2 ? ['WriteByteArrayAsBase64'] : []), 'BrowserSecure'] },
      ...calls.flatMap(([name, args]) =>
        optionsIn(args, WRITE_SETTER.test(name) ? 'writeFeatures' : 'readFeatures', name),
      ),
    ];
    const encoding = { ...fastjsonEncoding(api, options, scope, this.target), serializer: simpleName(this.type) };
    if (calls.some(([name, args]) => name === 'setJSONB' && truthOf(args[0]))) return [asJsonb(encoding)];
    return [doubted(encoding, writeFeatures.flat())];
  }

  override call(call: Call): Value | undefined {
    if (call.name === 'getFastJsonConfig') return this.config;
    if (call.name !== 'setFastJsonConfig') return super.call(call);
    this.config = call.args[0] ?? unknown();
    return unknown();
  }
}

class GenericSerializer extends SerializerModel {
  constructor(
    type: JavaType,
    private readonly api: Api,
    private readonly args: Value[],
  ) {
    super(type);
  }

  encodings(scope: Scope): Encoding[] {
    const { api, args } = this;
    const names = args.filter((one) => truthOf(one) === undefined && !isNull(one));
    const options: Options[] = [
      // In fastjson 1 it has a ParserConfig of its own.
      ...globalOptions(api, scope).map((one) => (api === 1 ? { unread: one.unread } : one)),
      { writeFeatures: ['WriteClassName'], readFeatures: ['SupportAutoType'] },
      names.length > 0 ? accepting(names, 'filter', simpleName(this.type)) : {},
    ];
    const encoding = {
      ...fastjsonEncoding(api, options, scope, knownType('Object')),
      serializer: simpleName(this.type),
    };
    return [args.some((one) => truthOf(one)) ? asJsonb(encoding) : encoding];
  }
}

function doubted(encoding: Encoding, features: Value[]): Encoding {
  return encoding.format === 'json' && mayHoldFeatures(features)
    ? { ...encoding, format: 'unknown', hintsUnknown: true }
    : encoding;
}

function write(call: Call, api: Api): Value {
  const {
    name,
    args: [value, ...rest],
    scope,
  } = call;
  const encoding = doubted(fastjsonEncoding(api, optionsIn(rest, 'writeFeatures', name), scope), rest);
  return name.includes('String') ? jsonText(value, encoding) : writtenBytes(value, [encoding], call);
}

/** `parse(text)` gives any value, and `parseObject(text)` a JSONObject. */
function parse(call: Call, api: Api): Value {
  const {
    name,
    args: [source, second, ...others],
    scope,
  } = call;
  const namesClass = second?.kind === 'class' || (second?.kind === 'unknown' && name !== 'parse');
  const rest = namesClass || !second ? others : [second, ...others];
  const plain = knownType(name === 'parse' ? 'Object' : `com.alibaba.fastjson${api === 2 ? 2 : ''}.JSONObject`);
  const named = second?.kind === 'class' ? second.type : namesClass ? undefined : plain;
  const target = name !== 'parseArray' ? named : second?.kind === 'class' ? knownType('List', second.type) : undefined;
  const options = [...sharedOptions(api, rest, scope), ...optionsIn(rest, 'readFeatures', name)];
  const { acceptedBy, readFeatures } = combined(options);
  // Unlike parseObject(), it then follows the @type of a list's items, and not that of the value itself.
  if (api === 2 && name === 'parse' && acceptedBy === 'provider' && !readFeatures.includes('SupportAutoType')) {
    options.push({ unread: [t('It is not known how JSON.parse() uses the names given to addAutoTypeAccept().')] });
  }
  return readValue(source, [fastjsonEncoding(api, options, scope, target)], call);
}

function onValue(call: Call): Value | undefined {
  const { self, name, scope } = call;
  if (self.kind !== 'static' || !isType(self.type, 'JSON', 'JSONObject', 'JSONArray')) return undefined;
  if (/^toJSON(?:String|Bytes)/.test(name)) return write(call, apiOf(self.type, scope));
  const isRead = presentOptions(call.args[0]).some(observerIn);
  const matters = scope.frame.root.probe
    ? /^parse(?:Object)?$/.test(name)
    : isRead && /^parse(?:Object|Array)?$/.test(name);
  return matters ? parse(call, apiOf(self.type, scope)) : undefined;
}

function autoTypeFilter({ name, args, scope }: Call): Model {
  const names = args.filter((one) => truthOf(one) === undefined);
  const readFeatures = args.some((one) => truthOf(one)) ? ['IncludeBasic'] : [];
  return new OptionsModel(scope, false, { readFeatures }, accepting(names, 'filter', name));
}

export const FASTJSON: LibraryPart = {
  onValue,
  constructors: {
    FastJsonRedisSerializer: ({ args: [target], scope }, type) =>
      new TypedSerializer(type, apiOf(type, scope), target?.kind === 'class' ? target.type : undefined, scope),
    GenericFastJsonRedisSerializer: ({ args, scope }, type) => new GenericSerializer(type, apiOf(type, scope), args),
    FastJsonConfig: ({ scope }) => new ConfigModel(scope),
    ParserConfig: ({ args, scope }) => new OptionsModel(scope, true, args.length > 0 ? unreadCall('ParserConfig') : {}),
    ContextAutoTypeBeforeHandler: autoTypeFilter,
  },
  statics: { 'JSONReader.autoTypeFilter': (call) => objectOf(autoTypeFilter(call)) },
};
