// A connection has one codec, and all its commands go through that.
import { t } from '../../../language/messages';
import type { Slot } from '../../../model/definitions';
import { simpleName, type JavaType } from '../../../model/java-types';
import { Model, type Call, type Description } from '../../evaluate/model';
import { defined, type Scope } from '../../evaluate/scope';
import { modelOf, objectOf, presentOptions, typeOf, unknown, type Value } from '../../evaluate/values';
import { FixedClient } from '../../library/fixed-client';
import type { LibraryPart } from '../../library/part';
import { placeOfClass } from '../../library/places';
import { sendCommand } from '../../library/redis-commands';
import { FixedSerializer, serializerValue } from '../../library/serializers';
import { presetSlot, type Assignment } from '../../library/slots';
import { bytesType, isBytes, isType, isVague, knownType } from '../../project/known-types';
import type { Site } from '../../syntax/locations';
import { CodecModel, codecOf, STRING_CODEC } from './codecs';

const CONNECTION = /^StatefulRedis\w*Connection$/;
const COMMANDS = /^Redis\w*Commands$/;
/** The methods that lead from a connection to its commands, with the class of each result. */
const VIEWS: Readonly<Record<string, string>> = {
  sync: 'RedisCommands',
  async: 'RedisAsyncCommands',
  reactive: 'RedisReactiveCommands',
  coroutines: 'RedisCoroutinesCommands',
};

function lettuceType(name: string, ...args: JavaType[]): JavaType {
  return knownType(`io.lettuce.core.${name}`, ...args);
}

function isAsync(commands: string): boolean {
  return /Async|Reactive/.test(commands);
}

class ConnectionModel extends Model {
  constructor(
    private readonly codec: CodecModel,
    private readonly madeAt: Site,
    /** The values' type, if the codec states it. */
    private readonly valueType: JavaType | undefined,
  ) {
    super(lettuceType('StatefulRedisConnection'));
    for (const id of codec.trail) this.trail.add(id);
  }

  override describe(): Description {
    return { ...this.codec.describe(), madeAt: this.madeAt };
  }

  call({ name, self }: Call): Value | undefined {
    const view = Object.hasOwn(VIEWS, name) ? VIEWS[name]! : undefined;
    if (!view) return /^(?:get|join|block|toCompletableFuture)$/.test(name) ? self : undefined;
    const declared = typeOf(self)?.args[1];
    return objectOf(new CommandsModel(this, isVague(declared) ? this.valueType : declared, isAsync(view)));
  }
}

/** A connection gets its id only when its method ends, so its commands ask for it late. */
class CommandsModel extends FixedClient {
  constructor(connection: ConnectionModel, valueType: JavaType | undefined, isReactive: boolean) {
    super(connection.describe().slots, undefined, valueType, isReactive);
    Object.defineProperty(this, 'source', { get: () => connection.source });
  }
}

function valueTypeOf(codec: Value, { machine: { project } }: Scope): JavaType | undefined {
  const encoding = modelOf(codec, FixedSerializer)?.encodings()[0];
  if (encoding) return encoding.format === 'bytes' ? bytesType() : knownType('String');
  const owner = codec.kind === 'object' ? codec.instance.class : undefined;
  return owner && project.classes.supertypesOf(owner).find((type) => simpleName(type) === 'RedisCodec')?.args[1];
}

function connect(call: Call): Value {
  const { args, scope, nameSite } = call;
  const given = args.find((one) => isCodecValue(one));
  // An argument of which nothing is known may be a codec, or an address.
  const codec = given ?? args.find((one) => !typeOf(one)) ?? serializerValue(STRING_CODEC);
  const preset: Assignment = {
    serializer: STRING_CODEC,
    origin: 'preset',
    reason: t('A connection with no codec sends Strings as UTF-8.'),
  };
  const model = given || codec.kind === 'unknown' ? codecOf(call, [codec]) : new CodecModel(preset, preset, scope);
  return defined(new ConnectionModel(model, nameSite, valueTypeOf(codec, scope)), scope);
}

function isCodecValue(value: Value): boolean {
  return presentOptions(value).some((option) => option.kind === 'object' || /Codec$/.test(typeOf(option)?.name ?? ''));
}

/** Of a connection that was opened elsewhere, the type arguments tell the two codecs that nearly all code uses. */
function slotFor(type: JavaType | undefined): Slot {
  if (isType(type, 'String')) return presetSlot('string', t('The connection is declared for Strings.'));
  if (isBytes(type)) return presetSlot('bytes', t('The connection is declared for bytes.'));
  return presetSlot(
    'unknown',
    t('The connection is opened in code that cannot be followed, so its codec is not known.'),
  );
}

function onValue(call: Call): Value | undefined {
  const { self, name, scope } = call;
  const type = typeOf(self);
  if (!type || self.kind !== 'unknown') return undefined;
  const owner = simpleName(type);
  if (/^Redis(?:Cluster)?Client$/.test(owner)) {
    return /^connect(?:PubSub)?(?:Async)?$/.test(name) ? connect(call) : undefined;
  }
  if (CONNECTION.test(owner)) {
    return Object.hasOwn(VIEWS, name) ? unknown(lettuceType(VIEWS[name]!, ...type.args)) : undefined;
  }
  if (!COMMANDS.test(owner)) return undefined;
  const [key, value] = type.args;
  const place = placeOfClass('lettuce', 'RedisCommands', scope);
  return sendCommand(call, new FixedClient({ key: slotFor(key), value: slotFor(value) }, place, value, isAsync(owner)));
}

export const LETTUCE_CONNECTIONS: LibraryPart = {
  onValue,
  statics: {
    'RedisClient.create RedisClusterClient.create': ({ self }) =>
      self.kind === 'static' ? unknown(self.type) : undefined,
    'MasterReplica.connect MasterSlave.connect': (call) => connect({ ...call, args: call.args.slice(1, 2) }),
  },
};
