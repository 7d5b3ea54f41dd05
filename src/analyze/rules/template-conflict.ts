import { SLOT_NAMES, type Slot } from '../../model/definitions';
import { formatLabel } from '../../model/formats';
import { patternLabel, patternMatches } from '../../model/uses';
import { shareAnApplication } from '../beans/applications';
import { isUnreferenced } from '../beans/references';
import type { UseFacts } from '../facts/facts';
import { isNumber, isType, isVague } from '../project/known-types';
import type { Project } from '../project/project';
import { isTestFile } from '../project/sources';
import { locate } from '../syntax/locations';
import { shareValues } from './key-families';
import type { Report, Rule, Workspace } from './rule';
import { certain, decidedAt, isJson } from './slot-facts';
import { valueSlotOf, writtenValues } from './stored-values';

const DIALECT_LABELS = {
  'jackson-property': 'JSON with @class properties',
  'jackson-wrapper-array': 'JSON in class-name arrays',
  'jackson-wrapper-object': 'JSON in class-name objects',
  fastjson: 'JSON with @type properties',
};

export const templateConflict: Rule = {
  id: 'template-conflict',
  summary: 'One key pattern or channel is written in one format and read in another.',
  severity: 'warning',
  check: (workspace) => [
    ...workspace.keyFamilies.filter(mixesFormats).flatMap((family) => {
      const writers = onePerSetUp(
        family.filter(({ access }) => access.endsWith('write')),
        workspace,
      );
      const readers = onePerSetUp(
        family.filter(({ access, structure }) => access.startsWith('read') || structure === 'key'),
        workspace,
      );
      return readers.flatMap((reader) =>
        checkReader(
          reader,
          writers.filter((writer) => reader.structure === 'key' || shareValues(writer, reader)),
          family,
          workspace,
        ),
      );
    }),
    ...checkChannels(workspace),
  ],
};

function mixesFormats(family: UseFacts[]): boolean {
  return SLOT_NAMES.some((name) => {
    const [first, ...others] = family.flatMap(({ slots }) => slots[name] ?? []);
    return others.some(({ format, dialect }) => format !== first!.format || dialect !== first!.dialect);
  });
}

/** Keeps the comparison small where hundreds of calls share a key. */
function onePerSetUp(uses: UseFacts[], { project }: Workspace): UseFacts[] {
  const identity = (use: UseFacts): string =>
    [
      use.source,
      use.structure,
      use.hashField,
      use.key,
      use.published.valueType?.name,
      use.parsesJson,
      project.modules.of(use.site.unit.file).directory,
    ].join();
  return [...new Map(uses.toReversed().map((use) => [identity(use), use])).values()].reverse();
}

function checkChannels(workspace: Workspace): Report[] {
  const uses = workspace.uses.filter(
    ({ structure, key, site }) => structure === 'channel' && typeof key[0] === 'string' && !isTestFile(site.unit.file),
  );
  const publishers = onePerSetUp(
    uses.filter(({ access }) => access === 'write'),
    workspace,
  );
  return uses
    .filter(({ access }) => access === 'read')
    .flatMap((listener) =>
      checkReader(
        listener,
        publishers.filter(({ key }) => patternMatches(listener.key, patternLabel(key))),
        [listener],
        workspace,
      ),
    );
}

function checkReader(reader: UseFacts, writers: UseFacts[], family: UseFacts[], { project }: Workspace): Report[] {
  const isNear = (writer: UseFacts): boolean =>
    shareAnApplication(reader.site.unit.file, writer.site.unit.file, project);
  // An application that writes these keys for itself need not share a server with the others.
  const ownWriters = writers.filter((writer) => isNear(writer) && !conflictBetween(writer, reader));
  const isSelfContained = ownWriters.length > 0;
  return writers.flatMap((writer) => {
    const conflict = conflictBetween(writer, reader);
    if (
      !conflict ||
      triesBothWays(reader, writer, family) ||
      isLeftOver(writer, ownWriters, project) ||
      !(isNear(writer) || (!isSelfContained && mayShareKey(writer, reader, project)))
    ) {
      return [];
    }
    const subject = `${reader.structure === 'channel' ? 'The channel' : 'The key'} ${patternLabel(reader.key)}`;
    return {
      site: reader.site,
      fault: `${patternLabel(family[0]!.key)} ${reader.structure === 'channel' ? reader.source : ''}`,
      message: `${subject} ${conflict.text}`,
      related: [
        { location: locate(writer.site), message: 'It is written here.' },
        decidedAt(conflict.written, "The writer's serializer is set here."),
        decidedAt(conflict.read, "The reader's serializer is set here."),
      ],
    };
  });
}

/** A class that nothing refers to, beside a writer that is in use and agrees with the reader. */
function isLeftOver(writer: UseFacts, agreeing: UseFacts[], project: Project): boolean {
  const isUnused = ({ site }: UseFacts): boolean => isUnreferenced(site.unit, project);
  return agreeing.length > 0 && isUnused(writer) && !agreeing.every(isUnused);
}

/** Code that deletes or reads a key through each of its templates reaches the writer's spelling too. */
function triesBothWays(reader: UseFacts, writer: UseFacts, family: UseFacts[]): boolean {
  const lineOf = ({ published }: UseFacts): number => published.location.range.start.line;
  const isSibling = (other: UseFacts): boolean =>
    other.operation === reader.operation &&
    other.site.unit === reader.site.unit &&
    (reader.structure === 'key' || lineOf(other) === lineOf(reader));
  return family.some((other) => isSibling(other) && !conflictBetween(writer, other));
}

/** Between applications, a plain word such as `name` is a coincidence, and so is a key in another database. */
function mayShareKey(writer: UseFacts, reader: UseFacts, project: Project): boolean {
  if (reader.structure === 'channel') return true;
  const [written, read] = [writer, reader].map(({ site }) =>
    ['spring.redis.database', 'spring.data.redis.database'].flatMap((name) =>
      project.setting(project.modules.of(site.unit.file).reaches, name),
    ),
  );
  const isOtherDatabase =
    written!.length > 0 &&
    read!.length > 0 &&
    [...written!, ...read!].every((one) => /^\d+$/.test(one)) &&
    !written!.some((one) => read!.includes(one));
  return /[^\p{L}\d]/u.test(patternLabel(reader.key)) && !isOtherDatabase;
}

function label({ format, dialect }: Slot): string {
  return dialect ? DIALECT_LABELS[dialect] : format === 'json' ? 'plain JSON' : formatLabel(format);
}

function comparable(slot: Slot | undefined): Slot | undefined {
  return slot && !slot.wrapped && slot.format !== 'other' && slot.format !== 'bytes' ? certain(slot) : undefined;
}

function conflictBetween(writer: UseFacts, reader: UseFacts): { text: string; written: Slot; read: Slot } | undefined {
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
  if (!written || !read || canRead(written, read, writer, reader)) return undefined;
  const effect =
    read.format === 'string'
      ? `gets ${isJson(written) ? rawJsonOf(writer) : 'garbled text'}`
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

function rawJsonOf(writer: UseFacts): string {
  const type = writtenValues(writer)[0]?.type;
  return isVague(type) || isType(type, 'String')
    ? 'raw JSON, with quotes around a string'
    : 'raw JSON, with its class hints';
}

function canRead(written: Slot, read: Slot, writer: UseFacts, reader: UseFacts): boolean {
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
  if (read.format === 'string') return !isString && (written.format === 'json' || !!reader.parsesJson);
  const skipsHint =
    written.dialect !== 'jackson-wrapper-array' &&
    read.format === 'json' &&
    read.json?.unknownProperties !== 'fail' &&
    !isVague(read.json?.target);
  return isString || skipsHint;
}
