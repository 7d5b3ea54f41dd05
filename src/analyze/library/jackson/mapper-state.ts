import { isDeepStrictEqual } from 'node:util';
import { t } from '../../../language/messages';
import type { Encoding, JsonSettings } from '../../../model/definitions';
import type { JsonDialect, SourceFormat } from '../../../model/formats';
import type { JavaType } from '../../../model/java-types';
import type { MapperFacts } from '../../../model/serializer-facts';
import type { SourceLocation } from '../../../model/source';
import { oncePer } from '../../once-per';
import type { Versions } from '../../project/library-versions';

/** What an ObjectMapper is set up to do. */
export interface MapperState extends Pick<JsonSettings, 'typing' | 'hintProperty'> {
  format: SourceFormat;
  dialect?: JsonDialect;
  createdAt?: SourceLocation;
  facts: MapperFacts;
  /** What `getPolymorphicTypeValidator` returns. */
  ownValidator?: MapperFacts['validator'];
  /** Set for Spring Boot's mapper, which is found by the simple name that both Jacksons give their class. */
  library?: JsonSettings['library'];
}

export type Change = (state: MapperState) => MapperState;

const MAX_STATES = 4;
const MAX_REMEMBERED = 16;

export const NEW_MAPPER: MapperState = {
  format: 'json',
  facts: { modules: [], features: {}, visibility: [], mixIns: [], handlers: [], unread: [] },
};

export const NO_CHANGE: Change = (state) => state;

export function inOrder(changes: readonly Change[]): Change {
  return (state) => changes.reduce((result, change) => change(result), state);
}

/** A mapper of a binary format keeps that format. */
export function withTyping(typing: Omit<MapperState, 'facts'>): Change {
  return (state) => {
    const isJson = ['json', 'json-typed', 'unknown'].includes(state.format);
    return { ...state, ...typing, ...(!isJson && { format: state.format, dialect: undefined }) };
  };
}

export function withFacts(facts: Partial<MapperFacts>): Change {
  return (state) => ({ ...state, facts: { ...state.facts, ...facts } });
}

export function withFeatures(features: MapperFacts['features']): Change {
  return (state) => withFacts({ features: { ...state.facts.features, ...features } })(state);
}

type ListName = 'modules' | 'possibleModules' | 'visibility' | 'mixIns' | 'handlers' | 'subtypes' | 'unread';

/** Appends to one of the lists. An entry that is there already moves to the end, since the last one counts. */
export function adding<Name extends ListName>(name: Name, ...added: NonNullable<MapperFacts[Name]>[number][]): Change {
  if (added.length === 0) return NO_CHANGE;
  return (state) => {
    const before: unknown[] = state.facts[name] ?? [];
    const kept = before.filter((entry) => !added.some((one) => isDeepStrictEqual(one, entry)));
    return withFacts({ [name]: [...kept, ...added] })(state);
  };
}

export function unreadCall(method: string): Change {
  return adding('unread', t('It is not known what {method}() does to the mapper.', { method }));
}

/** After set-up that may have done anything. Nobody switches typing off again, so that stays known. */
export function forgetting(reason: string): Change {
  const doubtFormat: Change = (state) =>
    state.format === 'json-typed' ? state : withTyping({ format: 'unknown' })(state);
  return inOrder([adding('unread', reason), doubtFormat]);
}

export const UNKNOWN_MAPPER = forgetting(t('The origin of the mapper cannot be followed.'))(NEW_MAPPER);

/** Branches that differ only in features are one state, and the number of the others is bounded. */
export function mergedStates(states: readonly MapperState[]): readonly MapperState[] {
  if (states.length < 2) return states;
  const alike = joined(states, (state) => withFacts({ features: {} })(state));
  if (alike.length <= MAX_STATES) return alike;
  const doubted = alike.map(adding('unread', t('The set-up of the mapper depends on too many conditions.')));
  return joined(doubted, ({ format, dialect, typing }) => [format, dialect, typing]);
}

function joined(states: readonly MapperState[], keyOf: (state: MapperState) => unknown): MapperState[] {
  const byKey = new Map<string, MapperState>();
  for (const state of states) {
    const key = JSON.stringify(keyOf(state));
    const first = byKey.get(key) ?? state;
    const [ours, theirs] = [first.facts.features, state.facts.features];
    const differing = Object.keys({ ...ours, ...theirs }).filter((name) => ours[name] !== theirs[name]);
    byKey.set(key, withFeatures(Object.fromEntries(differing.map((name) => [name, null])))(first));
  }
  return [...byKey.values()];
}

/** What holds a mapper and writes with it. */
export interface MapperUser {
  /** Null for a mapper that is used by itself. */
  serializer: string | null;
  library: JsonSettings['library'];
  target?: JavaType;
  /** True for a serializer of Spring Data Redis. */
  isSprings?: boolean;
}

type Made = { user: MapperUser; encoding: Encoding }[];
const madeOf: (versions: Versions) => (state: MapperState) => Made = oncePer(() => oncePer((): Made => []));

/** Every use of a slot gets the same object, since src/serializers/ remembers what it has worked out for it. */
export function jacksonEncoding(state: MapperState, user: MapperUser, versions: Versions): Encoding {
  const made = madeOf(versions)(state);
  const known = made.find((one) => isDeepStrictEqual(one.user, user));
  const encoding = known?.encoding ?? newEncoding(state, user, versions);
  if (!known && made.length < MAX_REMEMBERED) made.push({ user, encoding });
  return encoding;
}

function newEncoding(state: MapperState, user: MapperUser, versions: Versions): Encoding {
  const { serializer, library, target, isSprings } = user;
  const { format, dialect, createdAt, typing, hintProperty } = state;
  const isOtherJackson = state.library && state.library !== library;
  const { facts } = isOtherJackson ? UNKNOWN_MAPPER : state;
  const version = library === 'jackson3' ? versions.jackson3 : versions.jackson2;
  const mapper: MapperFacts = {
    ...facts,
    ...(version && { version }),
    ...(isSprings && versions.dataRedis && { springVersion: versions.dataRedis }),
  };
  return {
    format,
    serializer,
    ...(createdAt && { createdAt }),
    ...(dialect && { dialect }),
    ...(format === 'unknown' && { hintsUnknown: true }),
    json: {
      library,
      target,
      ...(typing && { typing }),
      ...(hintProperty && { hintProperty }),
      ...(library !== 'other' && { mapper }),
    },
  };
}
