// Whether one use can find and read what another writes.
import { CONFLICTS } from '../../faults/round-trip-messages';
import { fill, sentences, t } from '../../language/messages';
import type { Slot } from '../../model/definitions';
import { formatLabel } from '../../model/formats';
import { scalar } from '../../model/java-value';
import { patternLabel } from '../../model/uses';
import { transfer } from '../../serializers';
import { STRING } from '../../serializers/jdk-types';
import { hasSamePrefix, missOfWritten, type NameUse } from '../../serializers/names';
import { classesSeenFrom } from '../describe/class-lookup';
import type { UseFacts } from '../facts/facts';
import { carrierOf } from '../library/by-hand';
import type { Project } from '../project/project';
import { crossRead, hasSameFormat } from '../round-trip/cross-read';
import { certain } from './slot-facts';
import { valueSlotOf } from './stored-values';

const DIALECT_LABELS = {
  'jackson-property': t('JSON with @class properties'),
  'jackson-wrapper-array': t('JSON with class names in wrapper arrays'),
  'jackson-wrapper-object': t('JSON with class names in wrapper objects'),
  fastjson: t('JSON with @type properties'),
};

export interface Conflict {
  message: string;
  fix?: string;
  written: Slot;
  read: Slot;
}

function label({ format, dialect }: Slot): string {
  return dialect ? DIALECT_LABELS[dialect] : format === 'json' ? t('plain JSON') : formatLabel(format);
}

function comparable(slot: Slot | undefined): Slot | undefined {
  return slot && !(slot.wrapped ?? slot.envelope ?? slot.mapping) && slot.format !== 'other' && slot.format !== 'bytes'
    ? certain(slot)
    : undefined;
}

export function conflictBetween(writer: UseFacts, reader: UseFacts, project: Project): Conflict | undefined {
  if (!hasSamePrefix(writer.slots.key, reader.slots.key)) return undefined;
  return (
    missedName('key', writer, reader) ??
    fieldConflict(writer, reader, project) ??
    valueConflict(writer, reader, project)
  );
}

function wordsFor(
  reader: UseFacts,
  written: Slot,
  read: Slot,
): Record<'key' | 'operation' | 'written' | 'read', string> {
  return { key: patternLabel(reader.key), operation: reader.operation, written: label(written), read: label(read) };
}

function missedName(name: 'key' | 'hashKey', writer: UseFacts, reader: UseFacts): Conflict | undefined {
  const nameIn = ({ slots, key, hashField, operands }: UseFacts): NameUse => ({
    encoding: slots[name],
    text: name === 'key' ? patternLabel(key) : hashField,
    type: operands.find(({ slot }) => slot === name)?.type?.name,
  });
  const miss = missOfWritten(nameIn(writer), nameIn(reader), name === 'key' ? 'key' : 'field');
  // Names of two classes in one format may well be meant as different names.
  if (!miss || miss.stored === miss.wanted) return undefined;
  const [written, read] = [writer.slots[name]!, reader.slots[name]!];
  const message = fill(name === 'key' ? CONFLICTS.name : CONFLICTS.fields, wordsFor(reader, written, read));
  return { message, fix: miss.fix, written, read };
}

/** A use either looks a field up by its name, or reads the names that are stored. */
function fieldConflict(writer: UseFacts, reader: UseFacts, project: Project): Conflict | undefined {
  if (reader.operands.some(({ slot }) => slot === 'hashKey')) return missedName('hashKey', writer, reader);
  const [written, read] = [comparable(writer.slots.hashKey), comparable(reader.slots.hashKey)];
  if (!written || !read || written.format === read.format || /^(?:values|hvals)$/i.test(reader.operation)) {
    return undefined;
  }
  const classes = classesSeenFrom(reader.site.unit.file, project);
  // A name that is not known may be a number, which is the same in more formats than any other text.
  const name = scalar(STRING, writer.hashField ?? '1');
  const outcome = transfer(name, { encoding: written, classes }, { encoding: read, classes });
  if (outcome.result !== 'throws' || outcome.stage !== 'read') return undefined;
  return { message: fill(CONFLICTS.unreadFields, wordsFor(reader, written, read)), written, read };
}

/** If one side converts its values itself, the other may do the same in code that was not followed. */
function mayConvertUnseen(slot: Slot | undefined, other: Slot | undefined): boolean {
  return !!slot?.byHand && (!!carrierOf(other) || !!slot.hintsUnknown || !!slot.byHand.throughText);
}

function valueConflict(writer: UseFacts, reader: UseFacts, project: Project): Conflict | undefined {
  const [written, read] = [comparable(valueSlotOf(writer)), comparable(valueSlotOf(reader))];
  if (mayConvertUnseen(written, read) || mayConvertUnseen(read, written)) return undefined;
  const effect =
    written && read && crossRead({ use: writer, encoding: written }, { use: reader, encoding: read }, project);
  if (!effect) return undefined;
  const isChannel = reader.structure === 'channel';
  const lead = hasSameFormat(written, read)
    ? isChannel
      ? CONFLICTS.messageSetUp
      : CONFLICTS.setUp
    : isChannel
      ? CONFLICTS.message
      : CONFLICTS.value;
  return { message: sentences(fill<string>(lead, wordsFor(reader, written, read)), effect), written, read };
}
