import type { ClassShape } from '../model/class-shapes';
import type { Decoded, StoredClass } from '../model/decoded';
import type { DataFinding } from '../model/diagnosis';
import { isProblem } from '../model/findings';
import { simpleName, type SourceClass } from '../model/java-types';
import type { ClassCatalog } from './class-catalog';

/** A class of these is a library's, however much one of the workspace's resembles it. */
const LIBRARY_PACKAGES =
  /^(javax?|jakarta|jdk|sun|com\.sun|kotlin|scala|org\.(springframework|apache|hibernate|redisson|joda)|com\.(fasterxml|google|alibaba|baomidou)|tools\.jackson)\./;

/** Anonymous classes, lambdas and proxies have no declaration to find. */
const GENERATED_CLASS = /\$(\d|\$|HibernateProxy)|_\$\$_/;

/** No value can be of two of these types, so a change between them always fails. */
const DISJOINT_TYPES =
  /^java\.(lang\.(String|StringBuilder|Long|Integer|Short|Byte|Double|Float|Boolean|Character)|math\.Big\w+|util\.(Date|UUID)|time\.[A-Z]\w+)$/;

/** A difference between a stored class and today's. */
interface Drift extends DataFinding {
  /** What a JDK reader throws; absent where the read succeeds. */
  exception?: string;
}

type DescribedValue = Pick<Decoded, 'format' | 'classes'> & Partial<Pick<Decoded, 'findings' | 'complete'>>;

export function classDrift(
  { format, classes, findings = [], complete }: DescribedValue,
  catalog: ClassCatalog,
): Drift[] {
  // A stream that breaks off may have listed only some of a class's fields.
  const isBroken = !complete && findings.some(isProblem);
  const drifts: Drift[] = [];
  for (const stored of classes) {
    const drift = driftOf(isBroken ? { ...stored, fields: undefined } : stored, format === 'jdk', catalog);
    if (drift) drifts.push({ ...drift, subject: stored.name, cause: drift.message });
  }
  return drifts;
}

/** Only a JDK stream describes its classes. What JSON makes of a changed class depends on the reader. */
function driftOf(stored: StoredClass, isDescribed: boolean, catalog: ClassCatalog): Drift | undefined {
  const declared = catalog.find(stored.name);
  if (!declared) return absenceOf(stored, catalog);
  return isDescribed
    ? (enumDrift(stored, declared) ?? uidMismatch(stored, declared, catalog) ?? fieldDrift(stored, declared, catalog))
    : undefined;
}

/** The finding for a class that the application certainly lacks. */
export function absenceOf({ name, fields = [] }: StoredClass, catalog: ClassCatalog): Drift | undefined {
  const absence = catalog.absence(name);
  if (!absence || GENERATED_CLASS.test(name)) return undefined;
  const hasMostFields = (namesake: SourceClass): boolean => {
    const shared = fields.filter((field) => catalog.allFields(namesake).some((own) => own.name === field.name));
    return shared.length > fields.length / 2;
  };
  const lookalike = LIBRARY_PACKAGES.test(name) ? undefined : absence.namesakes.find(hasMostFields);
  const moved = lookalike ?? (absence.inOwnPackage ? absence.namesakes[0] : undefined);
  const failure = { severity: 'warning', exception: 'ClassNotFoundException' } as const;
  if (moved) {
    const message = `The value names ${name}, which is now ${moved.name}. A reader that loads classes by name fails. Evict these keys, or move the class back.`;
    return { ...failure, rule: 'class-moved', message, location: moved.location };
  }
  if (!absence.inOwnPackage) return undefined;
  const message = `The value names ${name}, which the workspace does not declare. A reader that loads classes by name fails. Evict these keys, or restore the class.`;
  return { ...failure, rule: 'class-missing', message };
}

function enumDrift({ name, constants = [] }: StoredClass, declared: SourceClass): Drift | undefined {
  if (declared.kind !== 'enum') return undefined;
  const gone = constants.filter((constant) => !declared.enumConstants.includes(constant));
  if (gone.length === 0) return undefined;
  return {
    rule: 'enum-drift',
    severity: 'warning',
    message: `The value holds ${gone.join(', ')}, which ${simpleName({ name })} no longer has. The JDK serializer throws InvalidObjectException, caused by IllegalArgumentException.`,
    exception: 'IllegalArgumentException',
    location: declared.location,
  };
}

function uidMismatch(stored: StoredClass, declared: SourceClass, catalog: ClassCatalog): Drift | undefined {
  const uid = declared.serialVersionUID;
  // Java compares no UID for records and enums.
  if (declared.kind === 'record' || declared.kind === 'enum') return undefined;
  if (uid?.value === undefined || stored.serialVersionUid === undefined || uid.value === stored.serialVersionUid) {
    return undefined;
  }
  const alsoChanged = fieldDrift(stored, declared, catalog);
  return {
    rule: 'uid-mismatch',
    severity: 'warning',
    message: `${simpleName(stored)} was stored with serialVersionUID ${stored.serialVersionUid}, and now declares ${uid.value}. The JDK serializer throws InvalidClassException.`,
    exception: 'InvalidClassException',
    location: uid.location,
    // The old UID cannot mend a field whose type has changed.
    quickFix: alsoChanged?.exception
      ? undefined
      : {
          title: `Declare serialVersionUID ${stored.serialVersionUid}L`,
          edits: [{ ...uid.location, newText: `${stored.serialVersionUid}L` }],
          note: `Values that were stored with serialVersionUID ${uid.value} will no longer be readable.`,
        },
  };
}

/** Nearly every value has, and an audit meets millions. */
function hasSameFields(stored: NonNullable<StoredClass['fields']>, shape: ClassShape | undefined): boolean {
  return (
    stored.length === shape?.fields.length &&
    stored.every(
      ({ name, type }) =>
        !name.includes('$') && shape.fields.some((field) => field.name === name && field.type === type),
    )
  );
}

function fieldDrift(stored: StoredClass, declared: SourceClass, catalog: ClassCatalog): Drift | undefined {
  if (!stored.fields || declared.customSerialization || declared.kind === 'enum') return undefined;
  if (hasSameFields(stored.fields, catalog.get(declared.name))) return undefined;
  // Compilers and ORMs add fields with a $ in the name.
  const storedFields = stored.fields.filter(({ name }) => !name.includes('$'));
  const drift = (severity: Drift['severity'], message: string, exception?: string): Drift => ({
    rule: 'field-drift',
    severity,
    message,
    exception,
    location: declared.location,
  });
  const className = simpleName(stored);

  const dropped = storedFields
    .filter(({ name }) => !declared.fields.some((field) => field.name === name))
    .map(({ name }) => name);
  const added = declared.fields
    .filter(({ name }) => !storedFields.some((field) => field.name === name))
    .map(({ name }) => name);
  const retyped = storedFields.flatMap(({ name, type: was }) => {
    const field = declared.fields.find((candidate) => candidate.name === name);
    const is = catalog.get(declared.name)?.fields.find((shape) => shape.name === name)?.type;
    if (!field || is === undefined || is === was) return [];
    const primitive = field.primitive || !/[.[]/.test(was);
    return primitive || (DISJOINT_TYPES.test(was) && DISJOINT_TYPES.test(is)) ? [{ name, was, is, primitive }] : [];
  });

  const changed = [...dropped, ...added, ...retyped.map(({ name }) => name)];
  if (changed.length === 0) return undefined;
  if (!declared.serialVersionUID && declared.kind !== 'record') {
    const message = `The fields of ${className} have changed (${changed.join(', ')}) and it declares no serialVersionUID, so the computed one has changed too. The JDK serializer throws InvalidClassException.`;
    return drift('warning', message, 'InvalidClassException');
  }
  const [first] = retyped.toSorted((a, b) => Number(b.primitive) - Number(a.primitive));
  if (first) {
    const exception = first.primitive ? 'InvalidClassException' : 'ClassCastException';
    const message = `${className}.${first.name} was stored as ${first.was}, and is now ${first.is}. The JDK serializer throws ${exception}${first.primitive ? '' : ' unless it is null'}.`;
    return drift('warning', message, exception);
  }
  if (dropped.length > 0) {
    return drift(
      'warning',
      `${className} no longer has ${dropped.join(', ')}. The JDK serializer silently drops what was stored there.`,
    );
  }
  return drift(
    'info',
    `${className} has gained ${added.join(', ')} since this was stored. The JDK serializer leaves that null or zero, whatever the initializer says.`,
  );
}
