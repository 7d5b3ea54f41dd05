import { NOTES } from '../../faults/data-messages';
import { fill, t } from '../../language/messages';
import type { CodeFacts } from '../../model/decoded';
import { Cursor } from '../cursor';
import { weighed } from '../evidence';
import type { FormatReader, Reading } from '../format-reader';
import { classesNamed } from '../java/names';
import { unlessStopped } from '../stop';
import { isLikelyMessage, readNumbered } from './numbered';
import { ProtostuffReader } from './protostuff-reader';
import { candidatesFor } from './protostuff-schema';
import { readWireFields, type WireField } from './wire';

const MAX_LIKELY_FIRST_FIELD = 15;
/** Fewer numbered fields fit some class of any workspace by chance. */
const MIN_TELLING_FIELDS = 2;

function readAs(
  type: string,
  bytes: Buffer,
  fields: WireField[],
  code: CodeFacts,
  why: 'readerClass' | 'onlyClass',
): Reading[] {
  const reader = new ProtostuffReader(bytes, code, why === 'readerClass');
  const value = unlessStopped(() => reader.readObject(type, fields, { start: 0, end: bytes.length }));
  if (!value) return [];
  const evidence = t('It reads as the fields of {type}, numbered as Protostuff numbers them.', { type });
  const notes = [{ kind: 'inferred', message: fill(NOTES[why], { class: type }), path: '$', type } as const];
  return [{ format: 'protostuff', evidence, value, notes, classes: classesNamed(reader.classNames) }];
}

/** The class is not stored. It is the one that the code reads, or else the only one in the workspace that fits. */
function readWithClass(bytes: Buffer, code: CodeFacts | undefined): Reading | undefined {
  const fields = code && unlessStopped(() => readWireFields(new Cursor(bytes)));
  if (!code || !fields?.length) return undefined;
  const expected = (code.expected ?? []).flatMap((type) => readAs(type, bytes, fields, code, 'readerClass'));
  if (expected.length === 1) return expected[0];
  if (code.format === 'protobuf' || (fields.length < MIN_TELLING_FIELDS && !fields[0]!.fields)) return undefined;
  let only: Reading | undefined;
  for (const type of candidatesFor(fields, code)) {
    const [reading] = readAs(type, bytes, fields, code, 'onlyClass');
    if (reading && only) return undefined;
    only ??= reading;
  }
  return only;
}

export const protobuf: FormatReader = {
  formats: ['protobuf', 'protostuff'],
  writers: ['ProtobufCodec'],
  otherClients: t(
    'The fields have numbers in place of names, so a client needs a .proto file that matches. It must read the value as bytes, not as text.',
  ),
  read: (bytes, code) => readWithClass(bytes, code) ?? readNumbered(new Cursor(bytes)),
  detect(bytes, code) {
    const firstField = bytes[0]! >> 3;
    if (firstField === 0 || firstField > MAX_LIKELY_FIRST_FIELD) return undefined;
    const numbered = readNumbered(new Cursor(bytes));
    const isExpected = code?.format === 'protostuff' || code?.format === 'protobuf';
    if (numbered.stop || !(isExpected || isLikelyMessage(numbered, bytes))) return undefined;
    const { confidence } = weighed(numbered, bytes);
    const named = readWithClass(bytes, code);
    return named ? { ...named, confidence: isExpected ? 'sure' : confidence } : { ...numbered, confidence };
  },
};
