// The values that a store holds in one version, and the classes that decide how they are stored.
import { classesSeenFrom } from '../analyze/describe/class-lookup';
import { oncePer } from '../analyze/once-per';
import type { Project } from '../analyze/project/project';
import { encodingId } from '../analyze/round-trip/outcomes';
import { shapeId, type Shape } from '../analyze/round-trip/used-values';
import type { ClassDescription, ClassLookup } from '../model/class-description';
import type { Slot } from '../model/definitions';
import { transfer } from '../serializers';
import { groupBy } from '../util/lists';
import { allSamples, objectClassesIn } from './probes';
import type { End, Store } from './store';

/** An end whose serializer and type are known. */
export interface Flow extends End {
  value: Slot;
  shape: Shape;
}

export interface Reader extends End {
  value: Slot;
  /** True if the shape is only what its version writes. The code may test the class of what it gets. */
  isUncast?: boolean;
}

/** If a write does not show its type, it is taken to store what the reads expect. */
export const flowsOf = oncePer(({ writers, readers }: Store): Flow[] => {
  const inferred = (writer: End): End[] =>
    readers.flatMap((reader) =>
      reader.shape && mayShareField(writer, reader) ? { ...writer, shape: reader.shape, site: reader.site } : [],
    );
  const ends = writers.length === 0 ? readers : writers.flatMap((writer) => (writer.shape ? writer : inferred(writer)));
  return distinct(ends.filter((end): end is Flow => !!end.shape && !!end.value && !end.obstacle));
});

/** If no read is seen, or none says what it expects, the value is taken to be read as it is written. */
export const readersOf = oncePer((store: Store): Reader[] => {
  const readers = store.readers.filter((end): end is Reader => !!end.value && !end.obstacle);
  return store.readers.length === 0 ? flowsOf(store) : distinct(readers);
});

export function mayShareField(one: End, other: End): boolean {
  return one.hashField === undefined || other.hashField === undefined || one.hashField === other.hashField;
}

function distinct<Some extends Reader>(ends: readonly Some[]): Some[] {
  const identity = ({ site, value, shape, hashField }: Reader): string =>
    [site.unit.file, encodingId(value), shape && shapeId(wholeShape(shape)), hashField].join();
  return [...groupBy(ends, identity).values()].map(([first]) => first!);
}

/** Another version may set the fields that this call leaves unset. */
export const wholeShape = oncePer(({ type, runtimeClass, isLarge }: Shape): Shape => ({ type, runtimeClass, isLarge }));

export interface Reach {
  /** The classes that a write and a read look at. */
  classes: ReadonlyMap<string, ClassDescription>;
  /** Those of which the samples hold an object. */
  made: ReadonlySet<string>;
  /** Why a part of the value could not be followed. */
  doubt?: string;
}

export function reachOf({ site, value, shape }: Flow, project: Project): Reach {
  const { file } = site.unit;
  const id = `reach ${project.modules.of(file).directory} ${shapeId(wholeShape(shape))} ${encodingId(value)}`;
  return project.memo.derived(id, () => {
    const seen = classesSeenFrom(file, project);
    const found = new Map<string, ClassDescription>();
    const find: ClassLookup['find'] = (name) => {
      const described = seen.find(name);
      if (described) found.set(name, described);
      return described;
    };
    const side = { encoding: value, classes: { ...seen, find } };
    const samples = allSamples(shape, side.classes);
    const outcomes = samples.map((sample) => transfer(sample, side, side, shape.type));
    return {
      classes: found,
      made: new Set(samples.flatMap(objectClassesIn)),
      doubt: outcomes.find((one) => one.result === 'unknown')?.reason,
    };
  });
}
