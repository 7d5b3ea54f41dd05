// Whether one use can find and read what another writes.
import type { Slot } from '../../model/definitions';
import { formatLabel } from '../../model/formats';
import type { UseFacts } from '../facts/facts';
import { isNumber, isType, isVague } from '../project/known-types';
import { Project } from '../project/project';
import { certain, isJson } from './slot-facts';
import { valueSlotOf, writtenValues } from './stored-values';
import { getsNoHint } from './unreadable-root';

const DIALECT_LABELS = {
  'jackson-property': 'JSON with @class properties',
  'jackson-wrapper-array': 'JSON in class-name arrays',
  'jackson-wrapper-object': 'JSON in class-name objects',
  fastjson: 'JSON with @type properties',
};

function label({ format, dialect }: Slot): string {
  return dialect ? DIALECT_LABELS[dialect] : format === 'json' ? 'plain JSON' : formatLabel(format);
}

function comparable(slot: Slot | undefined): Slot | undefined {
  return slot && !slot.wrapped && slot.format !== 'other' && slot.format !== 'bytes' ? certain(slot) : undefined;
}

export function conflictBetween(
  writer: UseFacts,
  reader: UseFacts,
  project: Project,
): { text: string; written: Slot; read: Slot } | undefined {
  for (const name of ['key', 'hashKey'] as const) {
    const [written, read] = [comparable(writer.slots[name]), comparable(reader.slots[name])];
    // With a prefix on one side, they may be meant as different keys.
    if (
      name === 'key' &&
      (writer.slots.key?.prefixed !== reader.slots.key?.prefixed ||
        writer.slots.key?.prefix !== reader.slots.key?.prefix)
    ) {
      return undefined;
    }
    if (!written || !read || written.format === read.format || (isJson(written) && isJson(read))) continue;
    if (name === 'hashKey' && !reader.operands.some(({ slot }) => slot === name) && read.format !== 'jdk') continue;
    const [noun, missed] = name === 'key' ? ['name', 'the key'] : ['fields', 'the field'];
    return {
      written,
      read,
      text: `is written with its ${noun} as ${label(written)} and used here with its ${noun} as ${label(read)}, so this ${reader.operation} does not find ${missed}.`,
    };
  }
  const [written, read] = [comparable(valueSlotOf(writer)), comparable(valueSlotOf(reader))];
  if (!written || !read || canRead(written, read, writer, reader, project)) return undefined;
  const effect =
    read.format === 'string'
      ? isParsedAsObject(written, writer, reader, project)
        ? 'gets an array in place of the object, and parsing it throws'
        : `gets ${isJson(written) ? rawJsonOf(writer) : 'garbled text'}`
      : isJson(written) && isJson(read)
        ? 'throws, or gets maps and lists in place of the object'
        : read.format === 'jdk' || isJson(read)
          ? 'throws'
          : 'throws, or gets nonsense';
  return {
    written,
    read,
    text: `is written as ${label(written)} and read here as ${label(read)}, so the read ${effect}.`,
  };
}

/** Whether the reader's own parser expects an object, and meets the array that holds the object and its class. */
function isParsedAsObject({ dialect, json }: Slot, writer: UseFacts, reader: UseFacts, project: Project): boolean {
  if (reader.parsesJson !== 'plainly' || dialect !== 'jackson-wrapper-array' || !json?.typing) return false;
  return writtenValues(writer).some(({ type }) => !!type?.file && !getsNoHint(type, json, project));
}

function rawJsonOf(writer: UseFacts): string {
  const type = writtenValues(writer)[0]?.type;
  return isVague(type) || isType(type, 'String')
    ? 'raw JSON, with quotes around a string'
    : 'raw JSON, with its class hints';
}

function canRead(written: Slot, read: Slot, writer: UseFacts, reader: UseFacts, project: Project): boolean {
  if (written.format === read.format && (written.dialect === read.dialect || !written.dialect || !read.dialect)) {
    return true;
  }
  // Jackson's reader of class properties falls back to the array form.
  if (written.dialect === 'jackson-wrapper-array' && read.dialect === 'jackson-property') return true;
  const isTextual = (slot: Slot): boolean => isJson(slot) || slot.format === 'string';
  if (!isTextual(written) || !isTextual(read)) return false;
  // Among text formats it depends on the value, and a serializer of the project's may treat strings specially.
  const [value] = writtenValues(writer);
  if (written.custom ?? read.custom) return true;
  if (value?.isJsonScalar === true && written.format === 'string') return true;
  if ([value?.type, reader.expected?.type].some((type) => isNumber(type) || isType(type, 'Boolean'))) return true;
  if (written.format === 'string') return !!value?.isJson && read.format === 'json';
  const isString = isType(value?.type, 'String');
  if (read.format === 'string') {
    return (
      !isString &&
      (written.format === 'json' || (!!reader.parsesJson && !isParsedAsObject(written, writer, reader, project)))
    );
  }
  const skipsHint =
    written.dialect !== 'jackson-wrapper-array' &&
    read.format === 'json' &&
    read.json?.unknownProperties !== 'fail' &&
    !isVague(read.json?.target);
  return isString || skipsHint;
}
