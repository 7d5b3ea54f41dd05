import { PLACES } from '../../faults/round-trip-messages';
import { t } from '../../language/messages';
import { SLOT_NAMES } from '../../model/definitions';
import { groupBy } from '../../util/lists';
import { patternLabel, patternMatches } from '../../model/uses';
import { shareAnApplication } from '../beans/applications';
import { isUnreferenced } from '../beans/references';
import type { UseFacts } from '../facts/facts';
import { oncePer } from '../once-per';
import type { Project } from '../project/project';
import { isTestFile } from '../project/sources';
import { encodingId } from '../round-trip/outcomes';
import { locate } from '../syntax/locations';
import { conflictBetween } from './format-conflict';
import { groupsSharingValues } from './key-families';
import { reportsOf, withOthersInView } from './round-trip';
import type { Report, Rule, Workspace } from './rule';
import { decidedAt } from './slot-facts';

export const templateConflict: Rule = {
  id: 'template-conflict',
  summary: t('One key pattern or channel is written in one format and read in another.'),
  severity: 'warning',
  // A serializer that is typed to one class may be used for another.
  checkUse: (use, project) => reportsOf('unreadable-by-template', use, project),
  reconsider: withOthersInView,
  check: (workspace) => [
    ...workspace.keyFamilies.filter(mixesSerializers).flatMap((family) => {
      const writers = onePerSetUp(
        family.filter(({ access }) => access.endsWith('write')),
        workspace,
      );
      const readers = onePerSetUp(
        family.filter(({ access, structure }) => access.startsWith('read') || structure === 'key'),
        workspace,
      );
      const order = new Map(writers.map((writer, position) => [writer, position]));
      return readers.flatMap((reader) => {
        const groups = reader.structure === 'key' ? [writers] : groupsSharingValues(reader, writers);
        const sharing = groups.flatMap((group) => onePerBehaviour(group));
        return checkReader(
          reader,
          sharing.sort((a, b) => order.get(a)! - order.get(b)!),
          family,
          workspace,
        );
      });
    }),
    ...checkChannels(workspace),
  ],
};

function mixesSerializers(family: UseFacts[]): boolean {
  return SLOT_NAMES.some((name) => {
    const first = family.find(({ slots }) => slots[name])?.slots[name];
    return family.some(
      ({ slots: { [name]: slot = first } }) => slot !== first && encodingId(slot!) !== encodingId(first!),
    );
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
  return firstOfEach(uses, identity);
}

/** Of uses that differ only in their key or field, one stands for all. */
const onePerBehaviour = oncePer((uses: readonly UseFacts[]) =>
  firstOfEach(uses, ({ source, structure, published, parsesJson, site, slots, operands }) =>
    [
      ...[source, structure, published.valueType?.name, parsesJson, site.unit.file],
      ...SLOT_NAMES.flatMap((name) => [slots[name]?.format, slots[name]?.dialect, slots[name]?.prefix]),
      ...operands.flatMap(({ slot, isJson, isJsonScalar }) => [slot, isJson, isJsonScalar]),
    ].join(),
  ),
);

function firstOfEach(uses: readonly UseFacts[], identity: (use: UseFacts) => string): UseFacts[] {
  return [...groupBy(uses, identity).values()].map(([first]) => first!);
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
  const conflicts = new Map(writers.map((writer) => [writer, conflictBetween(writer, reader, project)]));
  const isNear = (writer: UseFacts): boolean =>
    shareAnApplication(reader.site.unit.file, writer.site.unit.file, project);
  // An application that writes these keys for itself need not share a server with the others.
  const ownWriters = writers.filter((writer) => isNear(writer) && !conflicts.get(writer));
  const isSelfContained = ownWriters.length > 0;
  return writers.flatMap((writer) => {
    const conflict = conflicts.get(writer);
    if (
      !conflict ||
      triesBothWays(reader, writer, family, project) ||
      isLeftOver(writer, ownWriters, project) ||
      !(isNear(writer) || (!isSelfContained && mayShareKey(writer, reader, project)))
    ) {
      return [];
    }
    return {
      site: reader.site,
      uses: [reader, writer],
      fault: `${patternLabel(family[0]!.key)} ${reader.structure === 'channel' ? reader.source : ''}`,
      message: conflict.message,
      fix: conflict.fix,
      related: [
        { location: locate(writer.site), message: PLACES.write },
        decidedAt(conflict.written, PLACES.writer),
        decidedAt(conflict.read, PLACES.reader),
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
function triesBothWays(reader: UseFacts, writer: UseFacts, family: UseFacts[], project: Project): boolean {
  const siblings = reader.structure === 'key' ? byCall(family).get(callOf(reader)) : byLine(family).get(lineOf(reader));
  return onePerBehaviour(siblings ?? []).some((other) => !conflictBetween(writer, other, project));
}

const callOf = ({ operation, site }: UseFacts): string => `${operation} ${site.unit.file}`;
const lineOf = (use: UseFacts): string => `${use.published.location.range.start.line} ${callOf(use)}`;
const byCall = oncePer((family: UseFacts[]) => groupBy(family, callOf));
const byLine = oncePer((family: UseFacts[]) => groupBy(family, lineOf));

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
