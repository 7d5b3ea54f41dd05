import { t } from '../../language/messages';
import type { ClassLookup } from '../../model/class-description';
import type { Encoding } from '../../model/definitions';
import type { Fix, SourceEdit } from '../../model/source';
import { isSubtype } from '../../serializers/classes';
import type { ModelFault } from '../../serializers/outcome';
import { groupBy } from '../../util/lists';
import { allOf } from '../../wording/lists';
import { classesSeenFrom } from '../describe/class-lookup';
import type { ProjectClass } from '../project/classes';
import { knownType } from '../project/known-types';
import type { Project } from '../project/project';
import { encodingId, runTrip, valueId, type Mishap, type Trip } from '../round-trip/outcomes';
import type { UsedValue } from '../round-trip/used-values';
import { insertion } from './edits';
import { uncheckedNote, withheld } from './harm';
import { Imports } from './imports';
import type { Withheld } from './planned-fix';

const MAX_CLASSES = 8;
/** The last two come from a superclass that is not Serializable. */
const MENDED_FAULTS: readonly ModelFault[] = ['not-serializable', 'no-creator', 'lost-value'];

/** Makes each class Serializable that keeps the value from being written. */
export function serializableFix(
  mishap: Mishap,
  value: UsedValue,
  encoding: Encoding,
  project: Project,
): Fix | Withheld | undefined {
  const id = `serializable ${mishap.className} ${valueId(value, project)} ${encodingId(encoding)}`;
  const { owners, mishaps, doubt } = project.memo.derived(id, () => plan(mishap, value, encoding, project));
  if (owners.length === 0) return undefined;
  const names = owners.map(({ declaration }) => declaration.name);
  const title = t('Make {classes} Serializable', { classes: allOf(names) });
  if (mishaps[0]) return withheld(title, { value, mishap: mishaps[0] });
  return { title, edits: implementEdits(owners), ...(doubt && { note: uncheckedNote({ value, doubt }) }) };
}

function plan(
  first: Mishap,
  value: UsedValue,
  encoding: Encoding,
  project: Project,
): Trip & { owners: ProjectClass[] } {
  const { file } = value.site.unit;
  const owners: ProjectClass[] = [];
  let trip: Trip = { mishaps: [first] };
  while (owners.length < MAX_CLASSES) {
    const candidates = trip.mishaps.map((mishap) => classToMend(mishap, file, project));
    const next = candidates.find((owner) => owner && !owners.includes(owner));
    if (!next) break;
    owners.push(next);
    trip = runTrip(value, { encoding, classes: withSerializable(owners, classesSeenFrom(file, project)) }, project);
  }
  return { ...trip, owners };
}

/** The topmost class, since the fields of a superclass that is not Serializable are dropped. */
function classToMend({ fault, className }: Mishap, file: string, project: Project): ProjectClass | undefined {
  const { classes } = project;
  const own = className && MENDED_FAULTS.includes(fault) ? classes.of(classes.qualified(className, file)) : undefined;
  const top = own && classes.lineage(own).findLast(({ declaration }) => declaration.kind !== 'interface');
  return top &&
    canImplement(top) &&
    isSubtype(top.name, 'java.io.Serializable', classesSeenFrom(file, project)) !== true
    ? top
    : undefined;
}

function withSerializable(owners: readonly ProjectClass[], classes: ClassLookup): ClassLookup {
  const mended = new Map(
    owners.map(({ name }) => {
      const described = classes.find(name);
      return [name, described && { ...described, interfaces: [...described.interfaces, knownType('Serializable')] }];
    }),
  );
  return { ...classes, find: (name) => mended.get(name) ?? classes.find(name) };
}

export function canImplement({ declaration, unit }: ProjectClass): boolean {
  // The header of a Kotlin class ends before a last `by` delegate, which must stay with its interface.
  return !declaration.superclass && !unit.text.startsWith(' by ', declaration.headerEnd);
}

export function implementEdits(owners: readonly ProjectClass[]): SourceEdit[] {
  return [...groupBy(owners, ({ unit }) => unit)].flatMap(([unit, some]) => {
    const imports = new Imports(unit);
    const name = imports.name('java.io.Serializable');
    const first = unit.language === 'java' ? ' implements' : ' :';
    const edits = some.map(({ declaration: { headerEnd, interfaces } }) =>
      insertion(unit, headerEnd, `${interfaces.length > 0 ? ',' : first} ${name}`),
    );
    return [...edits, ...imports.edits()];
  });
}
