import type { ValueNode } from '../../model/value';
import { uuidText } from '../java/numbers';
import * as time from '../java/time';
import { fieldOf, scalar } from '../nodes';

const DATE_CLASSES = new Set(['java.util.Date', 'java.sql.Date', 'java.sql.Time', 'java.sql.Timestamp']);

/** Jackson's JavaTimeModule writes these as arrays of their parts, without the trailing zeros. */
const FROM_PARTS = new Map<string, [least: number, text: (...parts: number[]) => string]>([
  ['java.time.LocalDate', [3, time.dateText]],
  ['java.time.YearMonth', [2, time.yearMonthText]],
  ['java.time.LocalTime', [2, clockText]],
  ['java.time.LocalDateTime', [5, (y, m, d, ...clock) => `${time.dateText(y, m, d)}T${clockText(...clock)}`]],
]);

/** And these as seconds with nine decimals. */
const FROM_SECONDS = new Map([
  ['java.time.Instant', time.instantText],
  ['java.time.Duration', time.durationText],
]);

function clockText(hour = 0, minute = 0, second = 0, nanos = 0): string {
  return time.timeText(hour, minute, second, nanos);
}

/** The Java value that a hinted JSON value stands for, where JSON spells it differently. */
export function typedValue(node: ValueNode, type: string): ValueNode | undefined {
  if (!type.startsWith('java.')) return undefined;
  const text = javaText(node, type);
  return text === undefined ? undefined : scalar('text', type, text, node.start, node.end);
}

function javaText(node: ValueNode, type: string): string | undefined {
  if (type === 'java.util.UUID' && node.kind === 'bytes' && node.to - node.from === 16) {
    return uuidText(node.source.readBigInt64BE(node.from), node.source.readBigInt64BE(node.from + 8));
  }
  if (DATE_CLASSES.has(type)) {
    const millis = node.kind === 'object' && node.values.length === 1 ? fieldOf(node, 'val') : node;
    const isMillis = millis?.kind === 'number' && /^-?\d{1,19}$/.test(millis.text);
    return isMillis ? time.epochMillisText(BigInt(millis.text)) : undefined;
  }
  if (node.kind === 'number') {
    if (!/^-?\d{1,19}\.\d{9}$/.test(node.text) || (node.text.startsWith('-') && type === 'java.time.Instant')) return;
    return FROM_SECONDS.get(type)?.(...secondsAndNanos(BigInt(node.text.replace('.', ''))));
  }
  const [least, text] = FROM_PARTS.get(type) ?? [];
  if (node.kind !== 'list' || !least || node.values.length < least || node.values.length > 7) return undefined;
  const parts = node.values.map((part) => (part.kind === 'number' ? Number(part.text) : NaN));
  return parts.every(Number.isInteger) ? text?.(...parts) : undefined;
}

function secondsAndNanos(nanos: bigint): [bigint, number] {
  return [nanos / 1_000_000_000n, Number(nanos % 1_000_000_000n)];
}
