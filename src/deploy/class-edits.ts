// How a stored class differs between two versions, and where the new source shows that.
import { oncePer } from '../analyze/once-per';
import type { Project } from '../analyze/project/project';
import { locate } from '../analyze/syntax/locations';
import { has, type ClassDescription, type Member, type MethodDescription } from '../model/class-description';
import { erasedName, typeLabel } from '../model/java-types';
import type { SourceLocation } from '../model/source';
import { renamedFields } from '../serializers/evolution';
import type { EDITS } from '../faults/deploy-messages';

export interface ClassEdit {
  kind: keyof typeof EDITS & `${'field' | 'constant' | 'method' | 'class' | 'uid'}${string}`;
  /** The old name of the class. */
  className: string;
  /** The names that the member has in either version, the old one first. */
  members: string[];
  /** For a changed type or name. */
  was?: string;
  is?: string;
  location?: SourceLocation;
}

/** These say where a class is and how it was built. */
const NO_BEARING = new Set([
  'location',
  'file',
  'uidDeclaration',
  'computedUid',
  'classFile',
  'isBuildStale',
  'buildMayDiffer',
  'library',
]);

function textOf(value: unknown): string {
  return JSON.stringify(value, (name, part: unknown) => (NO_BEARING.has(name) ? undefined : part));
}

const classText = oncePer<ClassDescription, string>(textOf);

export function isSameClass(before: ClassDescription, after: ClassDescription | undefined): boolean {
  const uids = [before.computedUid, after?.computedUid];
  return !!after && classText(before) === classText(after) && (uids.includes(undefined) || uids[0] === uids[1]);
}

/** The edits that matter most come first. `project` is the new version. */
export function editsOf(before: ClassDescription, after: ClassDescription, project: Project): ClassEdit[] {
  if (isSameClass(before, after)) return [];
  const edit = (kind: ClassEdit['kind'], more: Partial<ClassEdit> = {}): ClassEdit => ({
    kind,
    className: before.name,
    members: [],
    ...more,
    location: more.location ?? after.location,
  });
  const differs = (part: (one: ClassDescription) => unknown): boolean => textOf(part(before)) !== textOf(part(after));
  const edits = [
    before.name !== after.name && edit('classMoved', { was: before.name, is: after.name }),
    differs((one) => one.serialVersionUID) && edit('uidChanged', { location: after.serialVersionUID?.location }),
    ...fieldEdits(before, after).map((one) => edit(one.kind!, one)),
    ...constantEdits(before, after, project).map((one) => edit(one.kind!, one)),
    differs(({ kind, superclass, interfaces }) => [kind, superclass, interfaces]) && edit('classHierarchy'),
    differs(({ annotations, modifiers }) => [annotations, modifiers]) && edit('classAnnotations'),
    ...methodEdits(before, after).map((one) => edit(one.kind!, one)),
  ].filter((one) => one !== false);
  return edits.length > 0 ? edits : [edit('classChanged')];
}

function fieldEdits(before: ClassDescription, after: ClassDescription): Partial<ClassEdit>[] {
  const [was, is] = [before, after].map((owner) =>
    owner.fields.filter(({ name }) => name !== 'serialVersionUID').map((field) => ({ field, owner, type: field.type })),
  );
  const isStored = ({ field }: { field: Member }): boolean => !has(field, 'static');
  const renamed = renamedFields(was!.filter(isStored), is!.filter(isStored));
  const changed = was!.flatMap(({ field }): Partial<ClassEdit> | [] => {
    const name = renamed.get(field.name) ?? field.name;
    const now = is!.find((one) => one.field.name === name)?.field;
    if (!now) return { kind: 'fieldRemoved', members: [field.name] };
    const common = { members: [field.name, name], location: now.location };
    if (name !== field.name) return { kind: 'fieldRenamed', ...common, was: field.name, is: name };
    if (field.type && now.type && textOf(field.type) !== textOf(now.type)) {
      const [from, to] = [field.type, now.type].map((type) => (type.primitive ? erasedName(type) : typeLabel(type)));
      // A class that has only moved has an edit of its own.
      return from === to ? [] : { kind: 'fieldRetyped', ...common, was: from, is: to };
    }
    return textOf(field) === textOf(now) ? [] : { kind: 'fieldChanged', ...common };
  });
  const kept = new Set([...was!.map(({ field }) => field.name), ...renamed.values()]);
  const added = is!.filter(({ field }) => !kept.has(field.name));
  return [
    ...changed,
    ...added.map(({ field }) => ({ kind: 'fieldAdded' as const, members: [field.name], location: field.location })),
  ];
}

function constantEdits(before: ClassDescription, after: ClassDescription, project: Project): Partial<ClassEdit>[] {
  const [was, is] = [before, after].map(({ constants }) => constants.map(({ name }) => name));
  const owner = project.classes.of({ name: after.name, args: [], file: after.location?.file });
  const placeOf = (name: string | undefined): SourceLocation | undefined => {
    const span = owner?.declaration.enumConstants.find((one) => one.name === name);
    return span && locate({ unit: owner!.unit, span });
  };
  const added = is!.filter((name) => !was!.includes(name));
  const removed = was!.flatMap((name, position): Partial<ClassEdit> | [] => {
    if (is!.includes(name)) return [];
    const successor = is![position];
    const location = placeOf(successor ?? is!.at(-1));
    return successor && added.includes(successor)
      ? { kind: 'constantRenamed', members: [name, successor], was: name, is: successor, location }
      : { kind: 'constantRemoved', members: [name], location };
  });
  const inserted = added
    .filter((name) => !removed.some(({ is: successor }) => successor === name))
    .map((name): Partial<ClassEdit> => {
      const isLast = is!.slice(is!.indexOf(name)).every((one) => added.includes(one));
      return { kind: isLast ? 'constantAdded' : 'constantInserted', members: [name], location: placeOf(name) };
    });
  if (removed.length + inserted.length > 0) return [...removed, ...inserted];
  const position = after.constants.findIndex((one, index) => textOf(one) !== textOf(before.constants[index]));
  if (position < 0) return [];
  const name = is![position]!;
  return [
    {
      kind: name === was![position] ? 'constantChanged' : 'constantsReordered',
      members: [name],
      location: placeOf(name),
    },
  ];
}

function methodEdits(before: ClassDescription, after: ClassDescription): Partial<ClassEdit>[] {
  const signature = ({ name, parameters }: MethodDescription): string =>
    `${name}(${parameters.map(({ type }) => type && erasedName(type)).join()})`;
  const [was, is] = [before, after].map(
    ({ methods, constructors }) => new Map([...constructors, ...methods].map((one) => [signature(one), one])),
  );
  const named = (
    kind: ClassEdit['kind'],
    { name }: MethodDescription,
    location?: SourceLocation,
  ): Partial<ClassEdit> =>
    name === '<init>' ? { kind: 'classConstructors', location } : { kind, members: [`${name}()`], location };
  return [
    ...[...is!].flatMap(([key, method]) => {
      const old = was!.get(key);
      return old && textOf(old) === textOf(method)
        ? []
        : named(old ? 'methodChanged' : 'methodAdded', method, method.location);
    }),
    ...[...was!].flatMap(([key, method]) => (is!.has(key) ? [] : named('methodRemoved', method))),
  ];
}
