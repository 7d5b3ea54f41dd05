import { t } from '../../language/messages';
import type { Encoding } from '../../model/definitions';
import { simpleName, type JavaType } from '../../model/java-types';
import type { KryoFacts } from '../../model/serializer-facts';
import type { Cell } from '../evaluate/heap';
import { Model, type Call } from '../evaluate/model';
import type { Scope } from '../evaluate/scope';
import { objectOf, truthOf, unknown, type Value } from '../evaluate/values';
import { isType } from '../project/known-types';
import { ingredientsOf, makerOf } from './arguments';
import { writeTo } from './byte-streams';
import type { LibraryPart } from './part';
import { readValue, writtenBytes } from './probe-notes';

const CHANGES_NOTHING = /^set(?:ClassLoader|WarnUnregisteredClasses|CopyReferences)$/;

function unreadCall(method: string): string {
  return t('It is not known what {method}() does to the Kryo.', { method });
}

function instantiatorIn(strategy: Value | undefined): string | undefined {
  const name = makerOf(strategy);
  if (name === 'StdInstantiatorStrategy') return name;
  const hasFallback = makerOf(ingredientsOf(strategy)?.[0]) === 'StdInstantiatorStrategy';
  return name === 'DefaultInstantiatorStrategy' && hasFallback ? name : undefined;
}

/** Undefined if the call or its argument is not known. */
function changeBy({ name, args }: Call, { registered }: KryoFacts): Partial<KryoFacts> | undefined {
  const [argument] = args;
  const isOn = truthOf(argument);
  const type = argument?.kind === 'class' && args.length === 1 ? argument.type : undefined;
  if (name === 'setRegistrationRequired' && isOn !== undefined) return { registrationRequired: isOn };
  if (name === 'setReferences' && isOn !== undefined) return { references: isOn };
  if (name === 'register' && type) return { registered: [...registered, type] };
  if (name === 'setDefaultSerializer' && type && !type.file) return { defaultSerializer: simpleName(type) };
  if (name === 'setFallbackInstantiatorStrategy' && makerOf(argument) === 'StdInstantiatorStrategy') {
    return { instantiator: 'DefaultInstantiatorStrategy' };
  }
  const instantiator = name === 'setInstantiatorStrategy' ? instantiatorIn(argument) : undefined;
  return instantiator ? { instantiator } : undefined;
}

export function newKryoFacts({ machine: { versions } }: Scope): KryoFacts {
  return { ...(versions.java && { javaVersion: versions.java[0] }), registered: [], unread: [] };
}

class KryoModel extends Model {
  private readonly cell: Cell<KryoFacts>;

  constructor({ args, scope, self }: Call, type: JavaType) {
    super(type);
    const isPlain = args.length === 0 && self.kind !== 'object' && isType(type, 'Kryo');
    const { kryo: version } = scope.machine.versions;
    const unread = isPlain ? [] : [t('The Kryo is a subclass, or is given resolvers of its own.')];
    this.cell = scope.machine.heap.cell<KryoFacts>({ ...newKryoFacts(scope), ...(version && { version }), unread });
  }

  private factsWith(...sentences: string[]): KryoFacts {
    const [facts, other] = this.cell.options;
    const doubts = other ? [t('The set-up of the Kryo depends on a condition.')] : [];
    return { ...facts!, unread: [...new Set([...facts!.unread, ...doubts, ...sentences])] };
  }

  private encodings(method: string): Encoding[] {
    const sentences = method.endsWith('ClassAndObject')
      ? []
      : [t('The serializer writes the object without its class.')];
    return [{ format: 'kryo', serializer: null, kryo: this.factsWith(...sentences) }];
  }

  call(call: Call): Value | undefined {
    const { name, args, scope } = call;
    if (name.startsWith('write')) return writeTo(args[0], writtenBytes(args[1], this.encodings(name), call), call);
    if (name.startsWith('read')) return readValue(args[0], this.encodings(name), call);
    // The strategy's one setter is taken for the Kryo's.
    if (name === 'getInstantiatorStrategy') return objectOf(this);
    if (!/^(?:set|register|add)/.test(name) || CHANGES_NOTHING.test(name)) return undefined;
    const change = changeBy(call, this.factsWith());
    scope.machine.heap.write(this.cell, change ? { ...this.factsWith(), ...change } : this.factsWith(unreadCall(name)));
    return unknown();
  }

  override escape({ name, scope }: Call): void {
    const isReturnedToPool = /^(?:free|release|offer|returnObject)$/.test(name);
    if (!isReturnedToPool) scope.machine.heap.write(this.cell, this.factsWith(unreadCall(name)));
  }
}

export const KRYO: LibraryPart = {
  constructors: { 'Kryo KryoReflectionFactorySupport': (call, type) => new KryoModel(call, type) },
};
