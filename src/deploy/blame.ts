// Which edit causes a fault of the deploy.
import { basename } from 'node:path';
import { classesSeenFrom } from '../analyze/describe/class-lookup';
import { propertyOf } from '../analyze/project/accessors';
import { isBuildFile } from '../analyze/project/build-file';
import type { Project } from '../analyze/project/project';
import { encodingId, type Mishap } from '../analyze/round-trip/outcomes';
import { locate, locationKey } from '../analyze/syntax/locations';
import type { EDITS } from '../faults/deploy-messages';
import type { Slot } from '../model/definitions';
import { afterLastDot, simpleName, typeLabel } from '../model/java-types';
import type { SourceLocation } from '../model/source';
import { hierarchyOf } from '../serializers/classes';
import { slotLabel } from '../wording/slot-labels';
import { changedLineNear, changedLineWith, type Versions } from './changed-lines';
import { editsOf, type ClassEdit } from './class-edits';
import { reachOf, type Flow, type Reader } from './flows';
import type { End } from './store';

export interface Edit extends Partial<Omit<ClassEdit, 'kind'>> {
  kind: keyof typeof EDITS;
  location: SourceLocation;
}

/** The two ends of a fault, by their versions and not by their roles. */
export interface Ends {
  old: Reader;
  now: Reader;
}

const LIBRARIES: Readonly<Record<string, [label: string, words: RegExp]>> = {
  boot: ['Spring Boot', /boot/i],
  dataRedis: ['Spring Data Redis', /data.?redis/i],
  jackson2: ['Jackson', /jackson/i],
  jackson3: ['Jackson', /jackson/i],
  fastjson: ['fastjson', /fastjson/i],
  fastjson2: ['fastjson2', /fastjson/i],
  kryo: ['Kryo', /kryo/i],
};

/** A new type or serializer shows at the write and at the read, and is still one edit. */
export function editId({ kind, location, members, was, is }: Edit): string {
  const isSpread = ['typeChanged', 'serializerChanged', 'settingsChanged'].includes(kind);
  return `${kind} ${isSpread ? `${was} ${is}` : locationKey(location)} ${members?.join() ?? ''}`;
}

export function blameClasses(mishap: Mishap, ends: Ends, versions: Versions): Edit {
  const { old, now } = ends;
  const [was, is] = [old, now].map(({ shape }) => shape && typeLabel(shape.type));
  const seen = classesSeenFrom(now.site.unit.file, versions.after);
  const owners = [mishap.className, mishap.holder?.className].map((name) =>
    [classesSeenFrom(old.site.unit.file, versions.before), seen].flatMap((classes) =>
      name ? [name, ...hierarchyOf({ name, args: [] }, classes).levels.map(({ described }) => described.name)] : [],
    ),
  );
  const involved = [mishap.member, mishap.holder?.field, ...(mishap.result === 'lossy' ? constantsIn(mishap) : [])];
  const score = ({ className, members, is: name, kind }: ClassEdit): number => {
    const isIn = (names: string[]): boolean =>
      names.includes(className) || (kind === 'classMoved' && names.includes(name!));
    const names = members.map((one) => propertyOf(one.replace('()', '')) ?? one);
    const isOfEnum = kind.startsWith('constant') && mishap.result === 'lossy' && enumOf(mishap) === className;
    const isMember = names.some((one) => involved.includes(one));
    if (isOfEnum) return isMember ? 7 : 6;
    if (kind === 'classMoved') return isIn(owners[0]!) && mishap.fault.startsWith('class-') ? 8 : 0.5;
    if (kind === 'uidChanged' && mishap.fault === 'uid-mismatch' && isIn(owners[0]!)) return 8;
    return (isIn(owners[0]!) ? 2 : isIn(owners[1]!) ? 1 : 0) + (isMember ? 3 : 0);
  };
  const edits = classEdits(ends, versions).filter((one): one is ClassEdit & Edit => !!one.location);
  const [best] = edits.toSorted((a, b) => score(b) - score(a));
  if (was && is && was !== is && (!best || score(best) < 1 || (mishap.path ?? '$') === '$')) {
    return { kind: 'typeChanged', was, is, location: changedLineNear(locate(now.site), versions) ?? locate(now.site) };
  }
  const gone = mishap.fault === 'class-missing' && mishap.className && !seen.find(mishap.className);
  if (gone && (!best || score(best) < 3)) {
    return { kind: 'classGone', className: mishap.className, location: best?.location ?? locate(now.site) };
  }
  const isNew = mishap.fault === 'class-missing' && !gone && (!best || score(best) < 8);
  const location = isNew && mishap.className && seen.find(mishap.className)?.location;
  if (location) return { kind: 'classAdded', className: mishap.className, location };
  return best ?? blameSerializer(old.value, now.value, now, versions);
}

function constantsIn({ change }: Extract<Mishap, { result: 'lossy' }>): string[] {
  return [change?.was, change?.is].flatMap((one) => (one?.kind === 'enum' ? one.constant : []));
}

function enumOf({ change }: Extract<Mishap, { result: 'lossy' }>): string | undefined {
  return change?.was.kind === 'enum' ? change.was.type : undefined;
}

function classEdits({ old, now }: Ends, { before, after }: Versions): ClassEdit[] {
  const reached = (end: Reader, project: Project): ReturnType<typeof reachOf>['classes'] =>
    end.shape ? reachOf(end as Flow, project).classes : new Map();
  const [was, is] = [reached(old, before), reached(now, after)];
  const seen = classesSeenFrom(now.site.unit.file, after);
  return [...was.values()].flatMap((described) => {
    const isNamesake = (name: string): boolean => !was.has(name) && afterLastDot(name) === afterLastDot(described.name);
    const successor = seen.find(described.name) ?? [...is.values()].find(({ name }) => isNamesake(name));
    return successor ? editsOf(described, successor, after) : [];
  });
}

export function blameSerializer(was: Slot, is: Slot, end: End, versions: Versions): Edit {
  const [before, after] = [was, is].map((slot) =>
    slot.serializer ? simpleName({ name: slot.serializer }) : slotLabel(slot),
  );
  const inCode = changedLineNear(is.createdAt, versions) ?? changedLineNear(is.location, versions);
  const withoutVersions = (slot: Slot): string => encodingId(slot).replace(/"\w*[vV]ersion":(?:\[[\d,]*\]|\d+)/g, '');
  const upgrade = inCode && withoutVersions(was) !== withoutVersions(is) ? undefined : blameUpgrade(end, versions);
  if (upgrade) return upgrade;
  const location =
    inCode ??
    changedLineNear(was.location, versions) ??
    changedLineWith([/serializer|codec|jackson|mapper/i], versions.changedFiles, versions) ??
    is.location ??
    locate(end.site);
  return before === after
    ? { kind: 'settingsChanged', is: after, location }
    : { kind: 'serializerChanged', was: before, is: after, location };
}

/** Undefined if the module has the same libraries as before. */
export function blameUpgrade({ site }: Pick<End, 'site'>, versions: Versions, only?: 'boot'): Edit | undefined {
  const [was, is] = [versions.before, versions.after].map(({ modules }) => modules.of(site.unit.file).versions);
  const ofClients = versions.after.clients.all.flatMap(({ name, version }) =>
    version ? [[version.name, [name, new RegExp(name, 'i')]] as const] : [],
  );
  // Boot's upgrade brings the others, unless the serializer is one that Boot does not manage.
  const found = [...ofClients, ...Object.entries(LIBRARIES)].find(
    ([name]) => (!only || name === only) && was![name] && is![name] && was![name].join() !== is![name].join(),
  );
  if (!found) return undefined;
  const [name, [label, words]] = found;
  const number = is![name]!.join('.');
  const builds = versions.changedFiles.filter((file) => isBuildFile(basename(file)));
  const location = changedLineWith([new RegExp(number.replaceAll('.', '\\.')), words, /\d/], builds, versions);
  return {
    kind: 'upgraded',
    className: label,
    was: was![name]!.join('.'),
    is: number,
    location: location ?? locate(site),
  };
}
