import type { Library } from '../evaluate/model';
import { libraryName } from '../project/known-types';
import { BYTE_STREAMS } from './byte-streams';
import { CACHE_CONFIGURATIONS } from './cache-configurations';
import { CACHE_MANAGERS } from './cache-managers';
import { COLLECTIONS } from './collections';
import { DURATIONS } from './durations';
import { ENCODERS } from './encoders';
import { FASTJSON_GLOBALS } from './fastjson/global-settings';
import { FASTJSON } from './fastjson/serializers';
import { JACKSON_MAPPERS } from './jackson/mapper';
import { JACKSON_MODULES } from './jackson/modules';
import { JACKSON_OPTIONS } from './jackson/options';
import { JACKSON_SERIALIZERS } from './jackson/serializers';
import { KRYO } from './kryo';
import { LETTUCE } from './lettuce';
import { LISTENERS } from './listeners';
import type { LibraryPart } from './part';
import { POOLS } from './pools';
import { GUARDS } from './probe-notes';
import { REACTIVE } from './reactive';
import { REDISSON } from './redisson';
import { REDISSON_CODECS } from './redisson-codecs';
import { REFLECTION } from './reflection';
import { SCRIPTS } from './scripts';
import { SERIALIZERS } from './serializers';
import { SESSIONS } from './sessions';
import { SPRING_BEANS } from './spring-beans';
import { STREAMS } from './streams';
import { STRINGS } from './strings';
import { TEMPLATES } from './templates';

const PARTS: readonly LibraryPart[] = [
  TEMPLATES,
  REACTIVE,
  SERIALIZERS,
  JACKSON_SERIALIZERS,
  JACKSON_MAPPERS,
  JACKSON_MODULES,
  JACKSON_OPTIONS,
  FASTJSON,
  FASTJSON_GLOBALS,
  KRYO,
  POOLS,
  GUARDS,
  BYTE_STREAMS,
  CACHE_CONFIGURATIONS,
  CACHE_MANAGERS,
  LISTENERS,
  SCRIPTS,
  STREAMS,
  REDISSON,
  REDISSON_CODECS,
  SESSIONS,
  LETTUCE,
  SPRING_BEANS,
  REFLECTION,
  ENCODERS,
  DURATIONS,
  STRINGS,
  COLLECTIONS,
];

function byName<T>(tables: (Record<string, T> | undefined)[]): ReadonlyMap<string, T> {
  const entries = tables.flatMap((table) => Object.entries(table ?? {}));
  return new Map(entries.flatMap(([names, entry]) => names.split(' ').map((name) => [name, entry] as const)));
}

const CONSTRUCTORS = byName(PARTS.map((part) => part.constructors));
const STATICS = byName(PARTS.map((part) => part.statics));
const PLACEHOLDERS = byName(PARTS.map((part) => part.placeholders));

export const LIBRARY: Library = {
  construct: (type, call) => CONSTRUCTORS.get(libraryName(type))?.(call, type),
  callStatic: (type, call) => STATICS.get(type ? `${libraryName(type)}.${call.name}` : call.name)?.(call),
  placeholder: (type, scope, reason = 'Its origin cannot be followed.') =>
    PLACEHOLDERS.get(libraryName(type))?.(type, scope, reason),
  callOnValue(call) {
    for (const { onValue } of PARTS) {
      const result = onValue?.(call);
      if (result) return result;
    }
    return undefined;
  },
};
