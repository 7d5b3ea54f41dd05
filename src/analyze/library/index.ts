import { t } from '../../language/messages';
import { simpleName, type JavaType } from '../../model/java-types';
import type { ClientLibrary } from '../clients/client-library';
import type { Library } from '../evaluate/model';
import type { Scope } from '../evaluate/scope';
import { typeOf } from '../evaluate/values';
import { oncePer } from '../once-per';
import { libraryName } from '../project/known-types';
import { BYTE_BUFFERS } from './byte-buffers';
import { BYTE_STREAMS } from './byte-streams';
import { CACHE_CONFIGURATIONS } from './cache-configurations';
import { CACHE_MANAGERS } from './cache-managers';
import { COLLECTIONS } from './collections';
import { DURATIONS } from './durations';
import { ENCODERS } from './encoders';
import { FASTJSON_GLOBALS } from './fastjson/global-settings';
import { FASTJSON } from './fastjson/serializers';
import { HTTP_SESSIONS } from './http-sessions';
import { JACKSON_MAPPERS } from './jackson/mapper';
import { JACKSON_MODULES } from './jackson/modules';
import { JACKSON_OPTIONS } from './jackson/options';
import { JACKSON_SERIALIZERS } from './jackson/serializers';
import { KRYO } from './kryo';
import { LISTENERS } from './listeners';
import type { LibraryPart } from './part';
import { POOLS } from './pools';
import { GUARDS } from './probe-notes';
import { REACTIVE } from './reactive';
import { REFLECTION } from './reflection';
import { SCRIPTS } from './scripts';
import { SERIALIZERS } from './serializers';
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
  BYTE_BUFFERS,
  CACHE_CONFIGURATIONS,
  CACHE_MANAGERS,
  LISTENERS,
  SCRIPTS,
  STREAMS,
  HTTP_SESSIONS,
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

/** The parts of one library, by the names that they know. */
function tablesOf(parts: readonly LibraryPart[]): Tables {
  return {
    constructors: byName(parts.map((part) => part.constructors)),
    statics: byName(parts.map((part) => part.statics)),
    placeholders: byName(parts.map((part) => part.placeholders)),
    onValue: parts.flatMap((part) => part.onValue ?? []),
  };
}

type Named = 'constructors' | 'statics' | 'placeholders';
type Tables = { [Name in Named]: ReadonlyMap<string, NonNullable<LibraryPart[Name]>[string]> } & {
  onValue: NonNullable<LibraryPart['onValue']>[];
};

const COMMON = tablesOf(PARTS);
const tablesOfClient = oncePer(({ parts = [] }: ClientLibrary) => tablesOf(parts));

/** Asks the client library that has the type, and then the common parts. */
function askAbout<T>(
  type: JavaType | undefined,
  { machine, frame }: Scope,
  ask: (tables: Tables, name: string) => T | undefined,
): T | undefined {
  for (const client of machine.project.clients.ownersOf(type, frame.owner.unit)) {
    const result = ask(tablesOfClient(client), simpleName(type!));
    if (result) return result;
  }
  return ask(COMMON, libraryName(type));
}

export const LIBRARY: Library = {
  construct: (type, call) =>
    askAbout(type, call.scope, ({ constructors }, name) => constructors.get(name)?.(call, type)),
  callStatic: (type, call) =>
    askAbout(type, call.scope, ({ statics }, name) => statics.get(type ? `${name}.${call.name}` : call.name)?.(call)),
  placeholder: (type, scope, reason = t('Its origin cannot be followed.')) =>
    askAbout(type, scope, ({ placeholders }, name) => placeholders.get(name)?.(type, scope, reason)),
  callOnValue: (call) =>
    askAbout(call.self.kind === 'static' ? call.self.type : typeOf(call.self), call.scope, ({ onValue }) => {
      for (const handle of onValue) {
        const result = handle(call);
        if (result) return result;
      }
      return undefined;
    }),
};
