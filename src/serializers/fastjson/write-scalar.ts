// How numbers, dates and other single values are spelled. A mark such as `L` is left out if the place shows the class.
import { t } from '../../language/messages';
import { simpleName, type JavaType } from '../../model/java-types';
import type { JavaValueOf } from '../../model/java-value';
import { BYTES, integerClass, isNumberClass, SCALAR_SAMPLES } from '../jdk-types';
import type { PropertyNotes } from './annotations';
import { formatUnfit } from './causes';
import type { Settings } from './settings';
import {
  clockOf,
  DATE,
  formatted,
  isMomentClass,
  isUnknownTime,
  millisOf,
  momentOf,
  SECONDS_FORMAT,
  TIMESTAMP,
  type Moment,
} from './times';
import type { Trail } from './trail';

/** Where a value is written. */
export interface Slot {
  /** `list`: an item of a field that is declared as a List. `item`: one of any other collection. */
  in: 'root' | 'field' | 'list' | 'item' | 'array' | 'map';
  /** The type that the writer knows the place to have. */
  type?: JavaType;
  notes?: PropertyNotes;
}

type Scalar = JavaValueOf<'scalar'>;

const MARKS: Readonly<Record<string, string>> = {
  'java.lang.Short': 'S',
  'java.lang.Byte': 'B',
  'java.lang.Float': 'F',
  'java.lang.Double': 'D',
};

export function quoted(text: string, { writes }: Settings): string {
  const json = JSON.stringify(text);
  const escape = (mark: string): string => `\\u00${mark.charCodeAt(0).toString(16).toUpperCase()}`;
  return writes.has('BrowserSecure') ? json.replace(/[<>()]/g, escape) : json;
}

export function scalarText(value: Scalar, slot: Slot, settings: Settings, trail: Trail): string {
  const { type, text } = value;
  if (slot.notes?.isQuoted) return quoted(text, settings);
  if (type === 'java.lang.Boolean') return text;
  if (isNumberClass(type)) return text + numberMark(value, slot, settings);
  if (type === BYTES) return bytesText(text, settings);
  if (isUnknownTime(type, settings) && !(type.includes('Offset') && !settings.isV1)) {
    // Its getters are written, and the reader fails before it looks at them.
    return settings.writes.has('WriteClassName') && slot.type?.name !== type ? `{"@type":"${type}"}` : '{}';
  }
  if (type === 'java.time.OffsetTime' && settings.dateFormat?.includes('y') && !settings.isV1) {
    trail.fail(formatUnfit({ class: simpleName({ name: type }) }), 'UnsupportedTemporalTypeException', {
      className: type,
    });
  }
  const moment = isMomentClass(type) ? momentOf(text) : undefined;
  if (moment) return momentText(value, moment, slot, settings, trail);
  if (SCALAR_SAMPLES.has(type)) return quoted(text, settings);
  trail.doubt ??= t('This tool cannot check what fastjson does with {class}.', { class: simpleName({ name: type }) });
  return 'null';
}

function numberMark({ type, text }: Scalar, slot: Slot, { isV1, writes, traits }: Settings): string {
  if (!writes.has('WriteClassName') || writes.has('NotWriteNumberClassName')) return '';
  const isDeclared = slot.type?.name === type;
  if (slot.type?.primitive && (isV1 || slot.in === 'array')) return '';
  if (type === 'java.math.BigDecimal') return isV1 && !isDeclared && /^-?\d+$/.test(text) ? '.' : '';
  if (type in MARKS) return isV1 || !isDeclared ? MARKS[type]! : '';
  const isSmall = integerClass(text) === 'java.lang.Integer';
  if (type === 'java.math.BigInteger') {
    return !isV1 && !isDeclared && isSmall && traits.has('marksEveryLong') ? 'L' : '';
  }
  if (type !== 'java.lang.Long') return '';
  if (isV1) return slot.in === 'item' || (slot.in === 'list' && !isDeclared) || (isSmall && !isDeclared) ? 'L' : '';
  if (traits.has('marksEveryLong')) return isSmall && !(slot.in === 'list' && isDeclared) ? 'L' : '';
  const isMarked = slot.in === 'field' ? !isDeclared : slot.in === 'root' || slot.in === 'item' || slot.in === 'list';
  return isSmall && isMarked ? 'L' : '';
}

function bytesText(hex: string, { isV1, writes }: Settings): string {
  if (isV1 && writes.has('WriteClassName')) return `x'${hex.toUpperCase()}'`;
  const bytes = Buffer.from(hex, 'hex');
  return writes.has('WriteByteArrayAsBase64') ? `"${bytes.toString('base64')}"` : `[${Int8Array.from(bytes).join()}]`;
}

function momentText(value: Scalar, moment: Moment, slot: Slot, settings: Settings, trail: Trail): string {
  const { type, text } = value;
  const { isV1, isCompatible, writes, traits } = settings;
  const isDate = type === DATE || type === TIMESTAMP;
  const pattern = patternFor(type, slot, settings);
  const isHinted = writes.has('WriteClassName') && slot.type?.name !== type && !slot.notes?.format;
  if (type === DATE && isHinted && !(isV1 && pattern)) return `new Date(${text})`;
  if (pattern && pattern !== 'millis') {
    const spelled = formatted(moment, pattern);
    if (spelled === undefined) trail.doubt ??= t('This tool cannot check the date format {pattern}.', { pattern });
    return spelled === undefined ? 'null' : `"${spelled}"`;
  }
  if (isV1 && isDate) return isHinted ? `{"@type":"${type}","val":${text}}` : text;
  const keepsZone = type === 'java.time.ZonedDateTime' || (type === 'java.time.OffsetDateTime' && slot.in === 'field');
  if (pattern || (isCompatible && !keepsZone)) {
    const millis = String(millisOf(moment));
    return isDate
      ? millis
      : millis + numberMark({ ...value, type: 'java.lang.Long', text: millis }, { in: 'root' }, settings);
  }
  if (!isDate && type !== 'java.time.LocalDateTime') {
    return `"${isV1 ? text : text.replace(/(?:Z|[+-]\d\d:\d\d)\[/, '[')}"`;
  }
  if (isV1 && traits.has('writesIsoLocalDateTime')) return `"${moment.date}T${clockOf(moment)}"`;
  return isV1 && moment.fraction ? String(millisOf(moment)) : `"${moment.date} ${clockOf(moment)}"`;
}

function patternFor(type: string, slot: Slot, { isV1, writes, dateFormat }: Settings): string | undefined {
  if (slot.notes?.format) return slot.notes.format;
  const general = dateFormat ?? (writes.has('WriteDateUseDateFormat') ? SECONDS_FORMAT : undefined);
  if (isV1) return type === DATE || type === TIMESTAMP || type === 'java.time.LocalDateTime' ? general : undefined;
  return type === 'java.time.OffsetDateTime' && slot.in === 'field' ? undefined : general;
}
