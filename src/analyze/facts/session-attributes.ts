// What the code puts in a session. Most such files never name Redis, so they are evaluated only on demand.
import { patternLabel, valueSlotName } from '../../model/uses';
import { applicationsOf, runsIn, type Application } from '../beans/applications';
import { SpringContainer } from '../beans/container';
import type { Operand, SessionAttribute, UseRecord } from '../evaluate/records';
import { knownType } from '../project/known-types';
import type { Project } from '../project/project';
import { isTestFile } from '../project/sources';
import { bodySpanOf, type Method, type Unit } from '../syntax/ir';
import type { Site } from '../syntax/locations';
import { reconfigurer } from './reconfigurations';
import { runAlone } from './roots';

export interface AttributeSearch {
  /** A file is looked at if it has one of these, and one of `calls`. */
  words: string[];
  /** The methods, or the classes that are made, which may set or get an attribute. */
  calls: string[];
}

/** Those in the code that an application runs. */
export function sessionAttributes(
  search: AttributeSearch,
  application: Application,
  project: Project,
): SessionAttribute[] {
  const all = project.memo.derived(`session attributes ${search.words.join()}`, () => {
    const { sources } = project;
    // One pass over the workspace finds every word.
    sources.mentioning([...search.words, ...search.calls]);
    const withSessions = new Set(sources.mentioning(search.words));
    const files = sources.mentioning(search.calls).filter((file) => withSessions.has(file) && !isTestFile(file));
    return files.flatMap((file) =>
      project.memo.derived(`attributes ${search.calls.join()} ${file}`, () =>
        attributesIn(file, search.calls, project),
      ),
    );
  });
  return all.filter(({ site }) => runsIn(site.unit.file, application, project));
}

function attributesIn(file: string, calls: string[], project: Project): SessionAttribute[] {
  const container = new SpringContainer(project, applicationsOf(file, project), file, reconfigurer(project));
  const found: SessionAttribute[] = [];
  for (const owner of project.classes.parsed(file).classes) {
    for (const method of owner.declaration.methods.filter((one) => mentionsAny(one, owner.unit, calls))) {
      container.machine.heap.attempt(() => {
        const { observations } = runAlone(container.instanceOf(owner), owner, method, container);
        found.push(...observations.filter((one) => one.kind === 'session-attribute'));
      });
    }
  }
  return found;
}

function mentionsAny(method: Method, { text }: Unit, words: string[]): boolean {
  const span = bodySpanOf(method);
  const body = span ? text.slice(span.start, span.end) : '';
  return words.some((word) => body.includes(word));
}

/** Where a library keeps sessions. */
export interface SessionStore extends Pick<UseRecord, 'key' | 'slots' | 'site'> {
  application: Application;
  /** If it keeps each attribute in a field of a hash: the text before the attribute's name. */
  fieldPrefix?: string;
}

/** A use for what every session holds, and one for each call on an attribute. */
export function sessionUses(store: SessionStore, attributes: SessionAttribute[]): UseRecord[] {
  const { site, fieldPrefix } = store;
  // Every session has its times, so a change of serializer shows even if the code names no attribute.
  const times = { type: knownType('Long'), site, slot: 'value', isLarge: true } as const;
  const ofAttributes = attributes.map(({ key, written, site: at, expected, parsesJson }): UseRecord => {
    const attribute = patternLabel(key);
    const isNamed = !key.includes(null);
    return {
      ...attributeUse(store, attribute, at, written),
      hashField: `${fieldPrefix ?? ''}${attribute}`,
      expected: isNamed ? expected : undefined,
      parsesJson,
    };
  });
  return [{ ...attributeUse(store, '', site, times), access: 'read-write', operation: 'session' }, ...ofAttributes];
}

export function attributeUse(store: SessionStore, attribute: string, site: Site, written?: Operand): UseRecord {
  const { application, key, slots, fieldPrefix } = store;
  const structure = fieldPrefix === undefined ? 'value' : 'hash';
  return {
    operation: written ? 'setAttribute' : 'getAttribute',
    structure,
    access: written ? 'write' : 'read',
    key,
    site,
    slots,
    operands: written ? [{ ...written, slot: valueSlotName({ structure }) }] : [],
    session: { module: application.module.directory, attribute },
  };
}
