// Ruby's own classes that are stored as data of their own.
import type { ObjectNode, ValueNode } from '../../model/value';
import { decimalText } from '../java/numbers';
import { epochMillisText, instantText } from '../java/time';
import { becomes, fieldOf, listNode, scalar, storedBytesOf, textOf } from '../nodes';

const JULIAN_DAY_OF_EPOCH = 2_440_588;
const SECONDS_PER_DAY = 86_400;

/** Two numbers of 32 bits that hold the parts of the time in UTC. */
function timeText(data: ValueNode, variables: ObjectNode | undefined): string | undefined {
  const bytes = storedBytesOf(data);
  if (bytes?.length !== 8 || bytes[3]! < 0x80) return undefined;
  const [day, clock] = [bytes.readUInt32LE(0), bytes.readUInt32LE(4)];
  const year = ((day >> 14) & 0xffff) + 1900;
  const millis = Date.UTC(year, (day >> 10) & 15, (day >> 5) & 31, day & 31, clock >>> 26, (clock >> 20) & 63);
  const variable = (name: string): number => Number(textOf(variables && fieldOf(variables, name)));
  const nanos = Math.floor(variable('nano_num') / variable('nano_den')) || 0;
  return epochMillisText(millis, (clock & 0xfffff) * 1000 + nanos);
}

/** `18:0.12995e3` is 129.95. */
function bigDecimalText(data: ValueNode): string | undefined {
  const stored = textOf(data)?.replace(/^\d+:/, '');
  const [, sign, digits, exponent] = /^(-?)0\.(\d+)e(-?\d{1,9})$/.exec(stored ?? '') ?? [];
  return digits ? decimalText(sign! + digits.replace(/^0+(?=.)/, ''), digits.length - Number(exponent)) : stored;
}

/** Its second part is the Julian day. */
function dateText(data: ValueNode): string | undefined {
  const day = data.kind === 'list' ? (textOf(data.values[1]) ?? '') : '';
  if (!/^\d{7}$/.test(day) || Number(day) < FIRST_GREGORIAN_DAY) return undefined;
  return instantText((Number(day) - JULIAN_DAY_OF_EPOCH) * SECONDS_PER_DAY, 0).split('T')[0];
}

const FIRST_GREGORIAN_DAY = 2_299_161;

function rationalText(data: ValueNode): string | undefined {
  const parts = data.kind === 'list' && data.values.length === 2 ? data.values : [];
  return parts.length > 0 && parts.every(({ kind }) => kind === 'number') ? parts.map(textOf).join('/') : undefined;
}

const TEXTS = new Map([
  ['Time', timeText],
  ['BigDecimal', bigDecimalText],
  ['Date', dateText],
  ['Rational', rationalText],
]);

export function showAsRubyDoes(node: ValueNode, variables?: ObjectNode): void {
  const [data] = node.kind === 'object' ? node.values : [];
  const { type = '', start } = node;
  if (!data || data.kind === 'reference') return;
  if (type === 'Set' && data.kind === 'map') {
    const members = data.values.filter((_, at) => at % 2 === 0);
    return becomes(node, listNode(type, start, members));
  }
  const text = TEXTS.get(type)?.(data, variables);
  if (text !== undefined) becomes(node, scalar(type === 'BigDecimal' ? 'number' : 'text', type, text, start, start));
}
