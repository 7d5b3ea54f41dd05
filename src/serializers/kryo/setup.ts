// How a Kryo is set up: by the defaults of its version, by Redisson's codec, and by the code.
import { t } from '../../language/messages';
import type { Encoding } from '../../model/definitions';
import { erasedName } from '../../model/java-types';
import { FIRST_REGISTERED, REGISTERED } from '../../model/kryo-format';
import { isBefore, type KryoFacts, type Version } from '../../model/serializer-facts';
import { unknown, type OutcomeOf } from '../outcome';

/** Objenesis makes an object without running a constructor. `either` uses it if there is none without parameters. */
export type Creation = 'constructor' | 'objenesis' | 'either';

export interface Setup {
  major: 4 | 5;
  version?: Version;
  javaVersion?: number;
  /** Present for Redisson's Kryo5Codec, which adds serializers of its own. */
  codec?: { version?: Version };
  /** True for both of Redisson's codecs, which take the classes to register as a list. */
  isInCodec: boolean;
  registrationRequired: boolean;
  references: boolean;
  creation: Creation;
  /** CompatibleFieldSerializer stores the names of fields. */
  storesNames: boolean;
  registered: readonly string[];
}

const NO_FACTS: KryoFacts = { registered: [], unread: [] };
const CREATIONS: ReadonlyMap<string, Creation> = new Map([
  ['StdInstantiatorStrategy', 'objenesis'],
  ['DefaultInstantiatorStrategy', 'either'],
]);

const known = new WeakMap<Encoding, Setup | OutcomeOf<'unknown'>>();

export function setupOf(encoding: Encoding): Setup | OutcomeOf<'unknown'> {
  if (!known.has(encoding)) known.set(encoding, workOut(encoding));
  return known.get(encoding)!;
}

function workOut({ serializer, wraps = serializer ?? undefined, kryo }: Encoding): Setup | OutcomeOf<'unknown'> {
  const isCodec = wraps === 'Kryo5Codec';
  const facts = kryo ?? NO_FACTS;
  const { redissonVersion, instantiator, defaultSerializer = 'FieldSerializer', unread } = facts;
  if (unread[0]) return unknown(unread[0]);
  // Redisson brings Kryo 5 with it from 3.19 on.
  const bringsKryo = redissonVersion ? !isBefore(redissonVersion, 3, 19) : isCodec;
  if (isCodec && !bringsKryo) return unknown(t('This tool can check Kryo5Codec only in Redisson 3.19 and later.'));
  const major = facts.version?.[0] ?? (bringsKryo ? 5 : undefined);
  if (major !== 4 && major !== 5) {
    return unknown(t('This tool can check only Kryo 4 and 5, and the build shows neither.'));
  }

  const byCodec = isBefore(redissonVersion, 3, 19, 2) && redissonVersion!.length > 2 ? 'objenesis' : 'either';
  const creation = instantiator ? CREATIONS.get(instantiator) : isCodec ? byCodec : 'constructor';
  if (!creation || !/^(?:Compatible)?FieldSerializer$/.test(defaultSerializer)) {
    return unknown(
      t('This tool cannot check Kryo with {setting}.', { setting: creation ? defaultSerializer : instantiator! }),
    );
  }
  return {
    major,
    version: facts.version,
    javaVersion: facts.javaVersion,
    codec: isCodec ? { version: redissonVersion } : undefined,
    isInCodec: isCodec || wraps === 'KryoCodec',
    registrationRequired: facts.registrationRequired ?? (major === 5 && !isCodec),
    references: facts.references ?? (major === 4 && wraps !== 'KryoCodec'),
    creation,
    storesNames: defaultSerializer !== 'FieldSerializer',
    registered: [...new Set(facts.registered.map(registeredName))].filter((name) => !REGISTERED.includes(name)),
  };
}

/** Outside a class description, a type does not tell byte[] from Byte[]. */
function registeredName(type: KryoFacts['registered'][number]): string {
  return erasedName(type).replace('java.lang.Byte[]', 'byte[]');
}

/** The classes by the numbers that stand for them in the bytes, from the first such number on. */
export function numberedClasses({ major, registered }: Setup): readonly string[] {
  return [...REGISTERED, ...(major === 4 ? ['void'] : []), ...registered];
}

export function numberOf(name: string, setup: Setup): number | undefined {
  const isEnumSet = /^java\.util\.\w+EnumSet$/.test(name) && !setup.registered.includes(name);
  const index = numberedClasses(setup).indexOf(isEnumSet ? 'java.util.EnumSet' : name);
  return index < 0 ? undefined : FIRST_REGISTERED + index;
}
