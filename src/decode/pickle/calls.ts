// A pickle makes an object by naming a function and its arguments. Nothing is called here: the call is shown as data.
import type { ObjectNode, ScalarNode, ValueNode } from '../../model/value';
import { uuidText } from '../java/numbers';
import { dateText, durationText, offsetText } from '../java/time';
import {
  becomes,
  bytesNode,
  isCopiedWhenRepeated,
  listNode,
  mapNode,
  objectNode,
  resolved,
  scalar,
  storedBytesOf,
  textOf,
} from '../nodes';

/** What a call of Python's own library stands for. The caller sets the span. */
type Meaning = (args: ValueNode[], type: string) => ValueNode | undefined;

/** Long text may be shared by many calls, and is not copied for each. */
function shortText(node: ValueNode | undefined): string | undefined {
  const value = node && resolved(node);
  return value && isCopiedWhenRepeated(value) ? textOf(value) : undefined;
}

function shown(kind: ScalarNode['kind'], type: string, text: string | undefined): ValueNode | undefined {
  return text === undefined ? undefined : scalar(kind, type, text, 0, 0);
}

function stateOf(node: ValueNode | undefined, length: number): Buffer | undefined {
  const bytes = node && storedBytesOf(node.kind === 'reference' && node.target.kind === 'bytes' ? node.target : node);
  return bytes?.length === length ? bytes : undefined;
}

function dayText(state: Buffer): string {
  // The top bit of the month, and of a time's hour, says which of two equal times it is when the clocks go back.
  return dateText(state.readUInt16BE(0), state[2]! & 0x7f, state[3]!);
}

/** As `isoformat` prints it, or with a named zone in brackets. */
function clockText(state: Buffer, zone: ValueNode | undefined): string | undefined {
  const clock = [state[0]! & 0x7f, state[1], state[2]].map((part) => `${part}`.padStart(2, '0')).join(':');
  const micros = state.readUIntBE(3, 3);
  const local = micros === 0 ? clock : `${clock}.${`${micros}`.padStart(6, '0')}`;
  if (!zone || zone.kind === 'null') return local;
  const name = shortText(zone);
  return name && local + (/^[+-]/.test(name) ? name : `[${name}]`);
}

const dateTime: Meaning = ([data, zone], type) => {
  const state = stateOf(data, 10);
  const clock = state && clockText(state.subarray(4), zone);
  return shown('text', type, clock && `${dayText(state)}T${clock}`);
};

const time: Meaning = ([data, zone], type) => {
  const state = stateOf(data, 6);
  return shown('text', type, state && clockText(state, zone));
};

const date: Meaning = ([data], type) => {
  const state = stateOf(data, 4);
  return shown('text', type, state && dayText(state));
};

const timeDelta: Meaning = (args, type) => {
  const [days = NaN, seconds = NaN, micros = NaN] = args.map((arg) => Number(shortText(arg)));
  const isValid = [days, seconds, micros].every((part) => Number.isInteger(part) && Math.abs(part) < 1e9);
  return isValid ? shown('text', type, durationText(days * 86_400 + seconds, micros * 1000)) : undefined;
};

const timeZone: Meaning = ([offset], type) => {
  const [whole, hours = 0, minutes = 0, seconds = 0] =
    /^PT(?:(-?\d+)H)?(?:(-?\d+)M)?(?:(-?\d+)S)?$/.exec(shortText(offset) ?? '') ?? [];
  const total = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return shown('text', type, whole && (total === 0 ? '+00:00' : offsetText(total)));
};

const zoneName: Meaning = ([name], type) => shown('text', type, shortText(name));

const collection: Meaning = ([items], type) => {
  if (items && items.kind !== 'list') return undefined;
  return listNode(type, 0, items?.values.slice());
};

/** Before protocol 3, bytes are stored as Latin-1 text. */
const bytes: Meaning = ([data]) => {
  if (data?.kind === 'bytes') return { ...data };
  const text = data?.kind === 'string' ? data.text : data ? shortText(data) : '';
  return text === undefined ? undefined : bytesNode(undefined, Buffer.from(text, 'latin1'), 0, text.length);
};

/** How protocols 0 and 1 make an object: its class, its built-in base, and the contents of that. */
const reconstruct: Meaning = ([of, , contents]) => {
  const type = shortText(of);
  if (type === undefined || !contents) return undefined;
  const name = contents.kind === 'map' ? '@entries' : contents.kind === 'list' ? '@items' : '@value';
  return contents.kind === 'null' ? objectNode(type, [], 0) : objectNode(type, [name], 0, [contents]);
};

const attribute: Meaning = (args) => {
  const [owner, name] = args.map(shortText);
  return shown('text', 'function', owner && name && `${owner}.${name}`);
};

const MEANINGS = new Map<string, Meaning>([
  ['datetime.datetime', dateTime],
  ['datetime.date', date],
  ['datetime.time', time],
  ['datetime.timedelta', timeDelta],
  ['datetime.timezone', timeZone],
  ['zoneinfo.ZoneInfo._unpickle', zoneName],
  ['pytz._p', zoneName],
  ['pytz._UTC', (_, type) => shown('text', type, '+00:00')],
  ['decimal.Decimal', ([digits], type) => shown('number', type, shortText(digits))],
  ['set', collection],
  ['frozenset', collection],
  ['collections.deque', collection],
  ['collections.OrderedDict', (args, type) => (args.length === 0 ? mapNode(type, 0) : undefined)],
  ['collections.defaultdict', (_, type) => mapNode(type, 0)],
  [
    'collections.Counter',
    ([counts], type) => (counts?.kind === 'map' ? mapNode(type, 0, [...counts.values]) : undefined),
  ],
  ['_codecs.encode', bytes],
  ['bytes', bytes],
  ['bytearray', bytes],
  ['copy_reg._reconstructor', reconstruct],
  ['copyreg._reconstructor', reconstruct],
  ['getattr', attribute],
]);

export function called(callable: ValueNode, args: ValueNode): ValueNode {
  const type = shortText(callable);
  if (type === undefined) return objectNode(undefined, ['@callable', '@args'], 0, [callable, args]);
  if (args.kind !== 'list') return objectNode(type, ['@args'], 0, [args]);
  const meaning = MEANINGS.get(type)?.(args.values, type);
  return meaning ?? (args.values.length > 0 ? objectNode(type, ['@args'], 0, [args]) : objectNode(type, [], 0));
}

export function addMember(node: ObjectNode, name: string, value: ValueNode): void {
  // Each object here has a list of names of its own.
  (node.names as string[]).push(name);
  node.values.push(value);
}

function isAttributes(state: ValueNode): boolean {
  if (state.kind !== 'map') return state.kind === 'null';
  return state.values.every((key, at) => at % 2 === 1 || (key.kind === 'string' && isCopiedWhenRepeated(key)));
}

/** The state is usually a dict of attributes. With `__slots__` it is a pair of them. */
export function setState(node: ObjectNode, state: ValueNode): void {
  const parts = state.kind === 'list' && state.type === 'tuple' && state.values.length === 2 ? state.values : [state];
  if (!parts.every(isAttributes)) return addMember(node, '@state', state);
  const entries = parts.flatMap((part) => (part.kind === 'map' ? part.values : []));
  for (let at = 0; at < entries.length; at += 2) addMember(node, textOf(entries[at])!, entries[at + 1]!);
  const digits = node.type === 'uuid.UUID' && node.names[0] === 'int' ? (shortText(node.values[0]) ?? '') : '';
  if (/^\d+$/.test(digits)) becomes(node, shown('text', 'uuid.UUID', uuidText(BigInt(digits) >> 64n, BigInt(digits)))!);
}
