// Jackson 2 and 3, as Spring Data Redis, Redisson or the project's own code use them.
import { t } from '../../language/messages';
import type { JavaValue } from '../../model/java-value';
import { OBJECT } from '../jdk-types';
import { printJson } from '../json/tree';
import type { SerializationLibrary, WriteOutcome } from '../library';
import { isFailure, unknown, type ModelFault, type Outcome } from '../outcome';
import { storedText } from '../stored-form';
import { causeOfLoss } from './losses';
import { mapperOf, type Mapper } from './mapper';
import { readRoot } from './read-root';
import type { Origin } from './reader';
import { Writer } from './writer';

/** No module, mix-in or feature mends these. */
const SURE_FAULTS: ReadonlySet<ModelFault> = new Set(['truncated', 'class-missing', 'class-moved', 'unreadable-root']);

/** The text of a part that is not known is null. A reader of the model's own writing must not take that for a real null. */
const origins = new WeakMap<Uint8Array, Origin>();

export const JACKSON: SerializationLibrary = {
  handles: ({ json, format }) =>
    !!json?.library.startsWith('jackson') && (format === 'json' || format === 'json-typed'),

  write(value, writer) {
    const mapper = mapperOf(writer);
    const outcome = writeWith(value, mapper);
    if (mapper.hasGuessed && (outcome.result === 'throws') !== (writeWith(value, mapper.wary).result === 'throws')) {
      return outcome.result === 'written' ? { ...outcome, doubt: mapper.doubt } : unknown(mapper.doubt);
    }
    if (!mapper.unread || isPlain(value)) return outcome;
    return outcome.result === 'written' ? { ...outcome, doubt: mapper.unread } : unknown(mapper.unread);
  },

  read(stored, reader) {
    const mapper = mapperOf(reader);
    const origin = stored.decoded ? undefined : origins.get(stored.bytes);
    const outcome = readRoot(stored, mapper, origin);
    if (mapper.hasGuessed && !isSame(outcome, readRoot(stored, mapper.wary, origin))) return unknown(mapper.doubt);
    const unread = mapper.unread ?? origin?.mapper.unread;
    if (!unread || isBeyondSetUp(outcome, mapper)) return outcome;
    const value = 'value' in outcome ? outcome.value : undefined;
    return value && isPlain(value) ? outcome : unknown(unread, value && withoutObjects(value));
  },

  explainLoss(loss, writer, reader) {
    const cause = JACKSON.handles(writer.encoding) ? causeOfLoss(loss, mapperOf(writer), mapperOf(reader)) : undefined;
    return cause && { ...loss, ...cause };
  },
};

function writeWith(value: JavaValue, mapper: Mapper): WriteOutcome {
  const { format, dialect } = mapper.encoding;
  if (value.kind === 'null' && !mapper.settings.ownReader) return { result: 'written', stored: storedText('', 'json') };
  const writer = new Writer(mapper);
  const { trail, leftOut } = writer;
  const root = trail.follow(() => writer.root(value));
  if ('result' in root) return root;
  if (root.kind === 'unsure') return trail.doubt ?? unknown(t('This tool cannot check how the value is written.'));
  const stored =
    format === 'json-typed' ? storedText(printJson(root), format, dialect) : storedText(printJson(root), 'json');
  origins.set(stored.bytes, { root, value, mapper });
  return { result: 'written', stored, leftOut, doubt: trail.doubt?.reason };
}

function isBeyondSetUp(outcome: Outcome, { settings }: Mapper): boolean {
  if (outcome.result !== 'throws') return false;
  if (outcome.fault !== 'unreadable-by-template') return SURE_FAULTS.has(outcome.fault);
  // A deserializer of the project's could take JSON of another shape for its own class.
  return settings.target?.name === OBJECT || /Parse|StreamRead|CharConversion/.test(outcome.exception ?? '');
}

function isSame(one: Outcome, other: Outcome): boolean {
  if (isFailure(one) || isFailure(other)) return one.result === other.result;
  return one.result === other.result && JSON.stringify(one.value) === JSON.stringify(other.value);
}

/** Set-up hardly ever changes what becomes of these. */
function isPlain(value: JavaValue): boolean {
  return (
    value.kind === 'null' || (value.kind === 'scalar' && /^java\.lang\.(?:String|Boolean|Integer)$/.test(value.type))
  );
}

/** Only the classes of the objects are kept. */
function withoutObjects(value: JavaValue): JavaValue {
  if (value.kind === 'object') return { kind: 'unknown', type: value.type };
  if (value.kind === 'map') {
    return { ...value, entries: value.entries.map(([, held]) => [{ kind: 'unknown' }, withoutObjects(held)]) };
  }
  return 'items' in value ? { ...value, items: value.items.map(withoutObjects) } : value;
}
