// Vert.x has no serializers. A command is a name with Strings or bytes, in the order of Redis's own protocol.
import { simpleName, type JavaType } from '../../../model/java-types';
import { callBack } from '../../evaluate/calls';
import { maybe } from '../../evaluate/control-flow';
import type { Cell } from '../../evaluate/heap';
import { skipped } from '../../evaluate/invocation';
import { Model, type Call } from '../../evaluate/model';
import type { Scope } from '../../evaluate/scope';
import {
  flattened,
  isText,
  modelOf,
  objectOf,
  presentOptions,
  typeOf,
  unknown,
  type Value,
} from '../../evaluate/values';
import { symbolOf } from '../../library/arguments';
import { sendWords } from '../../library/overloaded-clients';
import type { LibraryPart } from '../../library/part';
import { placeOfClass } from '../../library/places';
import { bytesOfText } from '../../library/probe-notes';
import { bytesType, isBytes, isType, knownType } from '../../project/known-types';
import { futureOf } from './futures';

function clientType(name: string): JavaType {
  return knownType(`io.vertx.redis.client.${name}`);
}

function send(name: string | undefined, words: Value[], call: Call): Value {
  const place = placeOfClass('vertx', 'Vert.x Redis', call.scope);
  const given = words.map((word) => (isType(typeOf(word), 'Buffer') ? unknown(bytesType()) : word));
  // Each word may be a String or bytes, whatever the others are.
  const hasBytes = given.some((word) => isBytes(typeOf(word)));
  const alike = given.map((word) => (hasBytes && isText(word) ? bytesOfText(word, { ...call, args: [] }) : word));
  return sendWords(name, alike, call, place) ?? unknown();
}

/** A `Request`, which is sent once its arguments have been added. */
class RequestModel extends Model {
  private readonly words: Cell<readonly Value[]>;

  constructor(
    private readonly command: string | undefined,
    words: Value[],
    { machine }: Scope,
  ) {
    super(clientType('Request'));
    this.words = machine.heap.cell<readonly Value[]>(words);
  }

  call({ name, args, self, scope }: Call): Value | undefined {
    if (name !== 'arg' && name !== 'nullArg') return undefined;
    scope.machine.heap.write(this.words, [...this.words.options[0]!, args[0] ?? unknown()]);
    return self;
  }

  sendFrom(call: Call): void {
    for (const words of this.words.options) send(this.command, [...words], call);
  }
}

function onApi(name: string, call: Call): Value | undefined {
  if (name === 'close') return undefined;
  const isHandler = (value: Value): boolean => value.kind === 'function' || isType(typeOf(value), 'Handler', 'Promise');
  const words = call.args.filter((value) => !isHandler(value));
  const result = name === 'send' ? send(symbolOf(words[0]), words.slice(1), call) : send(name, words, call);
  skipped({ ...call, args: call.args.filter(isHandler) }, undefined, false);
  return result;
}

function onConnection(name: string, call: Call): Value | undefined {
  if (name === 'connect') {
    const future = unknown(futureOf(clientType('RedisConnection')));
    if (call.args[0]) maybe(() => callBack(call.args[0], [future], call), call.scope);
    return future;
  }
  if (name !== 'send' && name !== 'batch') return undefined;
  for (const option of flattened(call.args.slice(0, 1).flatMap(presentOptions))) {
    const request = modelOf(option, RequestModel);
    if (request) request.sendFrom(call);
    else send(undefined, [], call);
  }
  return skipped({ ...call, args: call.args.slice(1) }, undefined, false);
}

function onValue(call: Call): Value | undefined {
  const type = call.self.kind === 'static' ? undefined : typeOf(call.self);
  const owner = type && simpleName(type);
  // Mutiny has `getAndAwait`, and RxJava has `rxGet`.
  const name = call.name
    .replace(/And(?:Await|Forget)$/, '')
    .replace(/^rx([A-Z])/, (_, first: string) => first.toLowerCase());
  if (owner === 'RedisAPI') return onApi(name, call);
  return owner === 'Redis' || owner === 'RedisConnection' ? onConnection(name, call) : undefined;
}

export const VERTX_COMMANDS: LibraryPart = {
  onValue,
  statics: {
    'RedisAPI.api': () => unknown(clientType('RedisAPI')),
    'Redis.createClient': () => unknown(clientType('Redis')),
    'Request.cmd': ({ args: [command, ...words], scope }) =>
      objectOf(new RequestModel(symbolOf(command), words, scope)),
  },
};
