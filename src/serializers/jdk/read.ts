// What ObjectInputStream makes of a stream.
import { t } from '../../language/messages';
import type { ClassLookup } from '../../model/class-description';
import { NULL, UNKNOWN_VALUE, type JavaValue } from '../../model/java-value';
import type { Side } from '../library';
import { fine, unknown, type Cause, type Outcome, type Place } from '../outcome';
import { storedLabel, type StoredForm } from '../stored-form';
import * as causes from './causes';
import { absenceOf, type Drift } from './drift';
import { ValueReader } from './read-values';
import { doubtAbout, matchClasses, type Match } from './stream-classes';
import { causeAndPlace, openedValue, outlineOf, ROOT } from '../stored-values';
import { STREAM_HEADER } from './write';

/** A stream with more classes than this is no application's. */
const MAX_CLASSES = 2000;

interface Reading {
  value: JavaValue;
  drifts: Drift[];
  matches: Match[];
  /** False if a field whose type has changed may hold a value that was not looked at. */
  isWhole: boolean;
}

export function readStream(stored: StoredForm, { encoding, classes }: Side): Outcome {
  const { bytes, state } = stored;
  if (bytes.length === 0 && (encoding.wraps ?? encoding.serializer) !== 'SerializationCodec') return fine(NULL);
  if (!STREAM_HEADER.every((byte, at) => bytes[at] === byte)) {
    // Of a binary format that the model wrote, only the first bytes are at hand.
    const whenShort = stored.contents ? undefined : 'EOFException';
    const exception = bytes.length < STREAM_HEADER.length ? whenShort : 'StreamCorruptedException';
    return throws(exception, causes.otherFormat({ format: storedLabel(stored) }));
  }
  if (state === 'truncated') return throws('EOFException', causes.endsEarly({}));
  if (state === 'unread' || stored.classes.length > MAX_CLASSES) {
    return unknown(t('The stream could not be decoded to its end.'));
  }

  const { value, drifts, matches, isWhole } = readClasses(stored, classes);
  // A missing class and a field of another type are reported only after what is inside them has been read.
  const fatal =
    drifts.find(({ exception }) => exception && !/^Class(?:NotFound|Cast)/.test(exception)) ??
    drifts.find(({ exception }) => exception);
  if (fatal) return throws(fatal.exception, fatal);
  const loss = drifts.find(({ severity }) => severity === 'warning');
  if (loss) return { result: 'lossy', value, ...causeAndPlace(loss) };
  if (!isWhole) return unknown(t('The value is too large to check each field whose type has changed.'), value);
  for (const match of matches) {
    const doubt = doubtAbout(match, stored);
    if (doubt) return unknown(doubt, value);
  }
  return fine(value);
}

/** One drift for each stored class that has any. Only a JDK stream describes its classes: others can only lack one. */
export function driftsIn(stored: StoredForm, classes: ClassLookup): Drift[] {
  const drifts =
    stored.format === 'jdk' && stored.classes.length <= MAX_CLASSES
      ? readClasses(stored, classes).drifts
      : stored.classes.flatMap((one) => absenceOf(one, classes) ?? []);
  if (drifts.length === 0) return drifts;
  // An upgrade changes many of a library's classes, and the first says it all.
  const isUpgrade = ({ fix }: Drift): boolean => fix === causes.LIBRARY_CHANGED;
  const first = drifts.find(isUpgrade);
  return drifts.filter((drift) => !drift.isForeign && (drift === first || !isUpgrade(drift)));
}

function throws(exception: string | undefined, why: Cause & Place): Outcome {
  return { result: 'throws', stage: 'read', exception, ...causeAndPlace(why) };
}

function readClasses(stored: StoredForm, classes: ClassLookup): Reading {
  const { contents, decoded } = stored;
  const matches = matchClasses(stored, classes);
  if (!contents && !matches.some(needsValues)) {
    const isReplaced = matches[0]?.local?.ownRead === 'readResolve';
    const value = decoded && !isReplaced ? outlineOf(decoded.value) : UNKNOWN_VALUE;
    return { value, drifts: matches.flatMap(({ loss }) => loss ?? []), matches, isWhole: true };
  }
  const opened = contents ? { value: contents, isWhole: true } : decoded && openedValue(decoded.value);
  const reader = new ValueReader(matches, stored.classes, classes);
  const value = reader.read(opened?.value ?? UNKNOWN_VALUE, ROOT, true);
  const parents = new Set(stored.classes.map(({ superclass }) => superclass));
  const drifts = matches.flatMap((match) => driftThatShows(match, reader, parents.has(match.stored.name)) ?? []);
  const mayHideMisfit = !opened?.isWhole && matches.some(({ changes }) => changes?.retyped.length);
  return { value, drifts, matches, isWhole: !mayHideMisfit };
}

function needsValues({ failure, absence, instanceFailure, loss, changes }: Match): boolean {
  return !!(failure ?? absence ?? instanceFailure) || loss?.severity === 'warning' || !!changes?.retyped.length;
}

function driftThatShows(match: Match, { seen, kept, misfits }: ValueReader, isParent: boolean): Drift | undefined {
  const { name } = match.stored;
  // A view of the decoder can hide an object, so a class that was not seen has one unless it is a superclass.
  const hasObject = seen.has(name) || !isParent;
  const isOnlyDropped = seen.has(name) && !kept.has(name);
  const drift =
    match.failure ??
    (hasObject ? match.instanceFailure : undefined) ??
    (hasObject && !isOnlyDropped ? match.absence : undefined) ??
    misfits.get(name) ??
    (isOnlyDropped || (!hasObject && match.loss?.fault === 'lost-value') ? undefined : match.loss);
  const place = kept.get(name) ?? seen.get(name);
  if (!drift || drift.path || !place) return drift;
  if (drift.exception || !drift.member) return { ...drift, ...place };
  return { ...drift, path: `${place.path}.${drift.member}`, holder: { className: name, field: drift.member } };
}
