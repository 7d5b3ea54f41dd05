// What one use gets when it reads a value that another has written with another serializer.
import { CONFLICTS } from '../../faults/round-trip-messages';
import { fill, sentences, t } from '../../language/messages';
import type { Encoding } from '../../model/definitions';
import { isJsonFormat } from '../../model/formats';
import type { JavaType } from '../../model/java-types';
import { classOf, scalar, type JavaValue } from '../../model/java-value';
import { valueSlotName } from '../../model/uses';
import { read, transfer, write } from '../../serializers';
import { isVague } from '../../serializers/classes';
import { STRING } from '../../serializers/jdk-types';
import type { Side } from '../../serializers/library';
import { samplesOf } from '../../serializers/samples';
import type { StoredForm } from '../../serializers/stored-form';
import { classesSeenFrom } from '../describe/class-lookup';
import type { UseFacts } from '../facts/facts';
import { isNumber, isType } from '../project/known-types';
import type { Project } from '../project/project';
import { encodingId, isMishap, isSameMishap } from './outcomes';

interface End {
  use: UseFacts;
  encoding: Encoding;
}

interface Exchange {
  writer: Side;
  reader: Side;
  expected?: JavaType;
  parsesJson: UseFacts['parsesJson'];
}

/** Sentences on what goes wrong; null if nothing does; undefined if the model cannot tell. */
type Effect = string | null | undefined;

/** These stand in for a value of which too little is known. */
const ANY_TEXT = scalar(STRING, 'text');
const ANY_OBJECT: JavaValue = { kind: 'map', type: 'java.util.HashMap', entries: [] };

export function hasSameFormat(a: Encoding, b: Encoding): boolean {
  return a.format === b.format && (a.dialect === b.dialect || !a.dialect || !b.dialect);
}

/** Sentences on what goes wrong, if something surely does. */
export function crossRead(writer: End, reader: End, project: Project): string | undefined {
  const ids = [encodingId(writer.encoding), encodingId(reader.encoding)];
  if (ids[0] === ids[1]) return undefined;
  const operand = writer.use.operands.find(({ slot }) => slot === valueSlotName(writer.use));
  const type = isVague(operand?.type) ? undefined : operand?.type;
  const { parsesJson } = reader.use;
  const expected = reader.use.expected?.type;
  // One pattern of keys may hold several types, each with a serializer of its own.
  if (hasSameFormat(writer.encoding, reader.encoding) && (!type || expected?.name !== type.name)) return undefined;
  if (writer.encoding.format === 'string' && isJsonFormat(reader.encoding.format)) {
    // The model's sample is a word, and this text is JSON already.
    const isBare = operand?.isJsonScalar === true || isNumber(expected) || isType(expected, 'Boolean');
    if (isBare || (operand?.isJson && reader.encoding.format === 'json')) return undefined;
  }
  const [from, to] = [writer.use.site.unit.file, reader.use.site.unit.file];
  const modules = [from, to].map((file) => project.modules.of(file).directory);
  const sides = { writer: writer.encoding, reader: reader.encoding };
  return project.memo.derived(`cross-read ${JSON.stringify([modules, type, expected, parsesJson])} ${ids.join()}`, () =>
    effectOnType(type, {
      writer: { encoding: sides.writer, classes: classesSeenFrom(from, project) },
      reader: { encoding: sides.reader, classes: classesSeenFrom(to, project) },
      expected,
      parsesJson,
    }),
  );
}

function effectOnType(type: JavaType | undefined, exchange: Exchange): string | undefined {
  const { writer, reader } = exchange;
  const effect = type && effectOn(samplesOf(type, writer.classes)[0]!, exchange);
  if (effect !== undefined || hasSameFormat(writer.encoding, reader.encoding)) return effect ?? undefined;
  const effects = (type ? [ANY_OBJECT] : [ANY_TEXT, ANY_OBJECT])
    .map((value) => effectOn(value, { ...exchange, expected: undefined }))
    .filter((one) => one !== undefined);
  if (effects.length > 0) return effects.includes(null) ? undefined : effects[0]!;
  // A serializer that is not modelled still has a format. Between text formats, the value would decide.
  if (isText(writer.encoding) && isText(reader.encoding)) return undefined;
  return reader.encoding.format === 'string' ? CONFLICTS.garbled : CONFLICTS.nonsense;
}

function isText({ format }: Pick<Encoding, 'format'>): boolean {
  return format === 'string' || isJsonFormat(format);
}

function effectOn(value: JavaValue, exchange: Exchange): Effect {
  const { writer, reader, expected } = exchange;
  const written = write(value, writer);
  if (written.result !== 'written' || (written.doubt && value.kind === 'unknown')) return undefined;
  const plain = read(written.stored, reader);
  if (plain.result === 'lossy' && plain.isGarbled) return CONFLICTS.garbled;
  if (reader.encoding.format === 'string' && plain.result === 'fine' && classOf(plain.value) === STRING) {
    return effectAsText(value, written.stored, exchange);
  }
  const outcome = transfer(value, writer, reader, expected);
  if (!isMishap(outcome)) {
    return outcome.result === 'fine' || (outcome.result === 'unknown' && outcome.value) ? null : undefined;
  }
  // Code that names no type takes whatever class comes back.
  if (outcome.result === 'lossy' && !outcome.holder && !expected) return null;
  const isOwnFault = [writer, reader].some((side) => {
    const own = transfer(value, side, side, expected);
    return isMishap(own) && isSameMishap(own, outcome);
  });
  if (isOwnFault) {
    return hasSameFormat(writer.encoding, reader.encoding) || (isText(reader.encoding) && isText(writer.encoding))
      ? null
      : undefined;
  }
  const what =
    outcome.result === 'lossy'
      ? CONFLICTS.loses
      : fill(CONFLICTS.throws, { exception: outcome.exception ?? t('an exception') });
  // That the formats differ has been said.
  const isSaid = outcome.fault === 'unreadable-by-template' && !hasSameFormat(writer.encoding, reader.encoding);
  return isSaid ? what : sentences(outcome.reason, what);
}

/** Code that reads JSON as text means to, unless the text has more than the value in it. */
function effectAsText(value: JavaValue, stored: StoredForm, { writer, parsesJson }: Exchange): Effect {
  if (!isJsonFormat(writer.encoding.format)) return null;
  const opening = String.fromCharCode(stored.bytes[0] ?? 0);
  if (opening === '"' && parsesJson === 'quotes') return null;
  if (opening === '"') return classOf(value) === STRING || !parsesJson ? CONFLICTS.quoted : null;
  if (opening !== '[' && opening !== '{') return null;
  if (parsesJson === 'plainly' && opening === '[' && value.kind === 'object') return CONFLICTS.array;
  return writer.encoding.format === 'json-typed' && !parsesJson ? CONFLICTS.hinted : null;
}
