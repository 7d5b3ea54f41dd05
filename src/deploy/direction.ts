// What happens when one version reads what the other has stored.
import { classesSeenFrom } from '../analyze/describe/class-lookup';
import type { Project } from '../analyze/project/project';
import { encodingId, isMishap, isSameMishap, type Mishap } from '../analyze/round-trip/outcomes';
import { shapeId } from '../analyze/round-trip/used-values';
import { fill } from '../language/messages';
import type { ClassLookup } from '../model/class-description';
import { afterLastDot, simpleName, typeLabel } from '../model/java-types';
import type { JavaValue } from '../model/java-value';
import { transferAcross } from '../serializers/evolution';
import type { Side } from '../serializers/library';
import type { Outcome } from '../serializers/outcome';
import { withoutField } from '../serializers/samples';
import { isSameClass } from './class-edits';
import { flowsOf, mayShareField, reachOf, readersOf, wholeShape, type Flow, type Reader } from './flows';
import { formatMishap } from './formats';
import { probesOf } from './probes';
import { DOUBTS } from '../faults/deploy-messages';
import type { End, Store } from './store';
import { changedSubclass } from './subclasses';

const MAX_FAULTS = 8;

/** A store as one version has it. */
export interface Held {
  store: Store;
  project: Project;
  isOld: boolean;
  changedFiles: readonly string[];
}

export interface Break {
  mishap: Mishap;
  flow: Reader;
  reader: Reader;
  /** True if it does not happen with the writer's serializer on both sides. */
  isOfSerializer: boolean;
}

export interface Direction {
  breaks: Break[];
  /** Why a part could not be compared. */
  doubt?: string;
  /** True if that part has another class or serializer in the two versions. */
  isChanged?: boolean;
}

export function readAcross(from: Held, to: Held): Direction {
  const results = flowsOf(from.store).flatMap((flow) =>
    readersFor(flow, from.store, to.store).map((reader) => compareEnds(flow, reader, from, to)),
  );
  const breaks = results.flatMap((one) => one.breaks);
  const doubts = results.filter(({ doubt }) => doubt);
  const { doubt, isChanged } = doubts.find((one) => one.isChanged) ?? doubts[0] ?? {};
  const isJudged = breaks.length > 0 || (results.length > 0 && !doubt);
  return { breaks: isJudged ? breaks : formatBreaks(from.store, to), doubt, isChanged };
}

/** If the reader's own version writes such a format too, the deploy is not the cause. */
function formatBreaks(from: Store, { store, project }: Held): Break[] {
  const withSerializer = (ends: End[], others: End[]): Reader[] =>
    (ends.length > 0 ? ends : others).filter((end): end is Reader => !!end.value);
  const [own, other] = [store, from].map(({ writers, readers }) => withSerializer(writers, readers));
  const writers = other!.filter(({ value }) => !own!.some((one) => one.value.format === value.format));
  return writers.slice(0, 1).flatMap((flow) =>
    withSerializer(store.readers, store.writers)
      .flatMap((reader) => {
        const mishap = mayShareField(flow, reader) ? formatMishap(flow, reader, project) : undefined;
        return mishap ? { mishap, flow, reader, isOfSerializer: true } : [];
      })
      .slice(0, 1),
  );
}

/** One key pattern may hold several types, each with reads of its own. */
function readersFor(flow: Flow, from: Store, to: Store): Reader[] {
  const readers = readersOf(to).filter((reader) => mayShareField(flow, reader));
  const label = ({ shape }: End): string | undefined => shape && typeLabel(shape.type);
  const others = new Set(flowsOf(from).map(label));
  const isForAnother = (reader: Reader): boolean => label(reader) !== label(flow) && others.has(label(reader));
  const own = readers.filter((reader) => !isForAnother(reader));
  // A read that names no type is served by the writes of its own version.
  return own.flatMap((reader) => {
    const shapes = reader.shape ? [] : flowsOf(to).filter((one) => mayShareField(one, flow) && !isForAnother(one));
    return shapes.length > 0 ? shapes.map(({ shape }) => ({ ...reader, shape, isUncast: true })) : reader;
  });
}

function compareEnds(flow: Flow, reader: Reader, from: Held, to: Held): Direction {
  const writer: Side = { encoding: flow.value, classes: classesSeenFrom(flow.site.unit.file, from.project) };
  const classes = readersClasses(reader, writer.classes, to.project);
  const reach = reachOf(flow, from.project);
  const isUnchanged =
    readersOf(from.store).some(
      (own) => isSameEnd(own, reader) || (!own.shape && isSameEnd({ ...own, shape: flow.shape }, reader)),
    ) &&
    flowsOf(to.store).some((own) => isSameEnd(own, flow)) &&
    [...reach.classes].every(([name, described]) => isSameClass(described, classes.find(name)));
  const subclass = changedSubclass(flow, from, classes);
  const ofSubclass = subclass && fill(DOUBTS.subclass, { class: simpleName(subclass) });
  if (isUnchanged) {
    return ofSubclass ? { breaks: [], doubt: ofSubclass, isChanged: true } : { breaks: [], doubt: reach.doubt };
  }
  if (flow.value.alternatives ?? reader.value.alternatives) {
    return { breaks: [], doubt: DOUBTS.alternatives, isChanged: true };
  }

  const side: Side = { encoding: reader.value, classes };
  const types = { written: flow.shape.type, expected: reader.shape?.type };
  const probes = probesOf(flow.shape, writer.classes, classes, from.isOld);
  const outcomes = probes.flatMap((probe) => outcomesOf(probe, writer, side, types));
  const isKnown = knownFaults(flow, reader, from, to);
  const isUnsure = (one: Outcome): boolean => !!reader.isUncast && one.result === 'throws' && one.stage === 'cast';
  // What cannot be written is never stored.
  const mishaps = outcomes
    .filter(isMishap)
    .filter((one) => one.result === 'lossy' || (one.stage !== 'write' && !isUnsure(one)));
  const fresh = mishaps.filter(
    (one, index) => !isKnown(one) && mishaps.findIndex((other) => isAlike(one, other)) === index,
  );
  const withOwnSerializer = (): Outcome[] =>
    probes.flatMap((probe) => outcomesOf(probe, writer, { ...side, encoding: flow.value }, types));
  const ofClasses = encodingId(flow.value) === encodingId(reader.value) ? fresh : withOwnSerializer().filter(isMishap);
  const blocking = outcomes.findLast((one) => one.result === 'throws' && !fresh.some((own) => isAlike(own, one)));
  return {
    isChanged: true,
    breaks: fresh.map((mishap) => ({
      mishap,
      flow,
      reader,
      isOfSerializer: !ofClasses.some((one) => isAlike(one, mishap)),
    })),
    doubt:
      outcomes.find((one) => one.result === 'unknown')?.reason ??
      (outcomes.some(isUnsure) ? DOUBTS.uncast : undefined) ??
      (blocking?.result === 'throws' ? fill(DOUBTS.alreadyFails, { reason: blocking.reason }) : ofSubclass),
  };
}

function isSameEnd(one: Reader, other: Reader): boolean {
  const [first, second] = [one, other].map(({ shape }) => shape && shapeId(wholeShape({ type: shape.type })));
  return encodingId(one.value) === encodingId(other.value) && first === second;
}

/** A class that the writer has in its source, and that the reader cannot find, is gone. */
function readersClasses({ site }: Reader, writer: ClassLookup, project: Project): ClassLookup {
  const seen = classesSeenFrom(site.unit.file, project);
  return {
    ...seen,
    absence(name) {
      if (seen.find(name) ?? !writer.find(name)?.location) return undefined;
      const simple = afterLastDot(name);
      const namesakes = project.sources.declaring(simple.split('$')[0]!).map((file) => `${file.package}.${simple}`);
      return { movedTo: namesakes.filter((one) => !writer.find(one)).flatMap((one) => seen.find(one) ?? [])[0] };
    },
  };
}

/** A fault hides those after it, so each is taken out in turn. */
function outcomesOf(
  probe: JavaValue,
  writer: Side,
  reader: Side,
  types: Parameters<typeof transferAcross>[3],
): Outcome[] {
  const outcomes: Outcome[] = [];
  for (let rest: JavaValue | undefined = probe; rest && outcomes.length < MAX_FAULTS;) {
    const outcome = transferAcross(rest, writer, reader, types);
    outcomes.push(outcome);
    rest = isMishap(outcome) && outcome.holder ? withoutField(rest, outcome.holder, writer.classes) : undefined;
  }
  return outcomes;
}

/** The faults that are not of the deploy: the reader has them with its own data too, or the writer never stored the part. */
function knownFaults(flow: Flow, reader: Reader, from: Held, to: Held): (mishap: Mishap) => boolean {
  const within = ({ project }: Held, own: Flow, end: Reader, other: Project): Mishap[] => {
    const classes = classesSeenFrom(own.site.unit.file, project);
    const writer = { encoding: own.value, classes };
    const side = { encoding: end.value, classes: classesSeenFrom(end.site.unit.file, project) };
    const types = { written: own.shape.type, expected: end.shape?.type };
    return probesOf(own.shape, classes, classesSeenFrom(own.site.unit.file, other), from.isOld)
      .flatMap((probe) => outcomesOf(probe, writer, side, types))
      .filter(isMishap);
  };
  let known: Mishap[] | undefined;
  return (mishap) => {
    known ??= [
      ...flowsOf(to.store)
        .filter((own) => mayShareField(own, reader))
        .flatMap((own) => within(to, own, reader, from.project)),
      ...within(from, flow, flow, to.project).filter(({ result }) => result === 'lossy'),
    ];
    return known.some((one) => isAlike(one, mishap));
  };
}

function isAlike(one: Outcome, other: Outcome): boolean {
  return isMishap(one) && isMishap(other) && isSameMishap(one, other);
}
