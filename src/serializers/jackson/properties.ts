// How Jackson joins accessors into named properties. It does that once for writing and once for reading.
import { t } from '../../language/messages';
import { simpleName } from '../../model/java-types';
import { accessorsOf, builderAccessors, type Accessor } from './accessors';
import {
  classIn,
  find,
  ignoredNames,
  isMarked,
  textOf,
  textsOf,
  type Annotations,
  type Direction,
} from './annotations';
import { typeKey, viewOf, type ClassView } from './class-view';
import { creatorsOf, type Creators } from './creators';
import type { Mapper } from './mapper';
import { isLower, namingStrategy } from './names';

export interface Property {
  name: string;
  accessors: Accessor[];
}

export interface Properties {
  /** In the order in which they are written. */
  list: Property[];
  creators: Creators;
  /** The names that a reader skips without complaint. */
  ignored: Set<string>;
  /** The fields that an annotation keeps out. */
  leftOut: Set<string>;
  /** True if a builder of Lombok's takes the properties. */
  usesBuilder: boolean;
  /** A property whose accessors contradict each other. */
  conflict?: string;
  opaque?: string;
}

const PRIORITY = {
  write: ['getter', 'field', 'parameter', 'setter'],
  read: ['parameter', 'setter', 'field', 'getter'],
};

export function propertiesOf(view: ClassView, direction: Direction, mapper: Mapper): Properties {
  return mapper.remember(propertiesOf, `${direction} ${typeKey(view.type)}`, () =>
    new Collector(view, direction, mapper).collect(),
  );
}

/** The accessors of one kind that compete for first place. More than one is a conflict. */
export function bestOf({ accessors }: Property, kind: Accessor['kind']): Accessor[] {
  const score = (one: Accessor): number =>
    (one.explicitName === undefined ? (one.isVisible ? 1000 : 2000) : 0) + one.rank;
  const all = accessors.filter((one) => one.kind === kind);
  const best = Math.min(...all.map(score));
  return all.filter((one) => score(one) === best);
}

/** An annotation on any accessor counts for the whole property. */
export function annotationsOf({ accessors }: Property, direction: Direction): Annotations {
  return PRIORITY[direction].flatMap((kind) =>
    accessors.filter((one) => one.kind === kind).flatMap(({ annotations }) => annotations),
  );
}

function isNamed({ accessors }: Property): boolean {
  return accessors.some(({ explicitName }) => explicitName);
}

function isKnownOnlyByAnnotation({ explicitName, implicitName, field }: Accessor): boolean {
  return explicitName === implicitName && field !== undefined && field !== implicitName;
}

/** Joins those of one name. */
function merged(properties: Property[]): Property[] {
  const byName = new Map<string, Accessor[]>();
  for (const { name, accessors } of properties) byName.set(name, [...(byName.get(name) ?? []), ...accessors]);
  return [...byName].map(([name, accessors]) => ({ name, accessors }));
}

class Collector {
  private readonly ignored = new Set<string>();
  private readonly leftOut = new Set<string>();
  private conflict?: string;
  private opaque?: string;

  constructor(
    private readonly view: ClassView,
    private readonly direction: Direction,
    private readonly mapper: Mapper,
  ) {}

  collect(): Properties {
    const { view, direction, mapper } = this;
    const usesBuilder =
      direction === 'read' &&
      view.described.annotations.some(({ name }) => name === 'Jacksonized') &&
      mapper.isOn('USE_ANNOTATIONS');
    const members = usesBuilder ? builderAccessors(view) : accessorsOf(view, direction, mapper);
    const creators = usesBuilder ? { parameters: [], delegating: [] } : creatorsOf(view, members, mapper);
    const parameters = creators.parameters.filter((one) =>
      creators.isFoundLate ? one.explicitName : one.implicitName,
    );
    for (const { field, annotations } of view.fields) {
      if (isMarked(annotations, 'JsonIgnore')) this.leftOut.add(field.name);
    }

    if (direction === 'write' && view.described.language === 'kotlin' && parameters.some(isKnownOnlyByAnnotation)) {
      this.opaque = t(
        'Whether an annotation on a parameter also renames the property depends on the version of Kotlin.',
      );
    }

    let list = merged(
      [...members, ...parameters].map((accessor) => ({ name: accessor.implicitName, accessors: [accessor] })),
    );
    if (mapper.isOn('FIX_FIELD_NAME_UPPER_CASE_PREFIX')) list = withFieldsCase(list);
    list = list.filter((property) => this.isWanted(property)).map((property) => this.trimmed(property));
    list = this.withStrategy(this.withExplicitNames(list)).filter((property) => this.passesClassFilters(property));
    const { ignored, leftOut, conflict, opaque } = this;
    return { list: this.sorted(list), creators, ignored, leftOut, usesBuilder, conflict, opaque };
  }

  /** @JsonIgnore on one accessor removes the property, unless another accessor is annotated as a property. */
  private isWanted(property: Property): boolean {
    const { name, accessors } = property;
    if (!accessors.some(({ isVisible }) => isVisible)) return false;
    if (!accessors.some(({ isIgnored }) => isIgnored)) return true;
    const kept = accessors.filter(({ isIgnored }) => !isIgnored);
    const isExplicit = (this.mapper.isBefore(2, 14) ? accessors : kept).some(
      ({ explicitName }) => explicitName !== undefined,
    );
    this.leaveOut(property);
    property.accessors = isExplicit ? kept : [];
    if (!property.accessors.some(({ kind, isVisible }) => kind !== 'getter' && (kind !== 'field' || isVisible))) {
      this.ignored.add(name);
    }
    return isExplicit;
  }

  /** A visible getter pulls in the field and the setter of its name, even private ones. */
  private trimmed(property: Property): Property {
    const { name, accessors } = property;
    const { direction, mapper } = this;
    const access = annotationsOf(property, direction)
      .flatMap((one) => (one.name === 'JsonProperty' && textOf(one, 'access')) || [])
      .find((one) => one !== 'AUTO');
    const only = (...kinds: (string | false)[]): Property => ({
      name,
      accessors: accessors.filter(({ kind }) => kinds.includes(kind)),
    });
    if (access === 'READ_WRITE') return property;
    if (access === 'WRITE_ONLY') this.leaveOut(property);
    if (access === 'WRITE_ONLY') return only('setter', 'parameter', direction === 'read' && 'field');
    if (access === 'READ_ONLY') {
      for (const { explicitName } of accessors) this.ignored.add(explicitName || name);
      return only('getter', direction === 'write' && 'field');
    }
    const pullsIn =
      mapper.isOn('INFER_PROPERTY_MUTATORS') && accessors.some(({ kind, isVisible }) => kind === 'getter' && isVisible);
    return { name, accessors: accessors.filter(({ kind, isVisible }) => isVisible || (pullsIn && kind !== 'getter')) };
  }

  private withExplicitNames(list: Property[]): Property[] {
    const renamed = list.filter(isNamed).flatMap(({ name, accessors }) => {
      const names = [...new Set(accessors.flatMap(({ explicitName }) => explicitName || []))];
      if (names.length === 1) return { name: names[0]!, accessors };
      if (accessors.some(({ explicitName, isVisible }) => !explicitName && isVisible)) this.conflict = name;
      return names.map((one) => ({
        name: one,
        accessors: accessors.filter(({ explicitName }) => explicitName === one),
      }));
    });
    return merged([...list.filter((property) => !isNamed(property)), ...renamed]);
  }

  private withStrategy(list: Property[]): Property[] {
    const annotation = find(this.view.annotations, 'JsonNaming');
    const given = classIn(annotation);
    const name = annotation ? given && simpleName(given) : this.mapper.facts.naming;
    if (!name) return list;
    const rename = given?.file ? undefined : namingStrategy(name);
    if (!rename) {
      this.opaque = t('The naming strategy {name} is not analyzed.', { name });
      return list;
    }
    for (const property of list) {
      if (this.ignored.has(property.name) && !this.mapper.isBefore(2, 18)) this.ignored.add(rename(property.name));
    }
    return merged(
      list.map((property) => (isNamed(property) ? property : { ...property, name: rename(property.name) })),
    );
  }

  private passesClassFilters(property: Property): boolean {
    const { view, direction, mapper } = this;
    const included = find(view.annotations, 'JsonIncludeProperties');
    const type = property.accessors[0]?.type;
    const isHidden =
      ignoredNames(view.annotations, direction).includes(property.name) ||
      (!!included && !textsOf(included).includes(property.name)) ||
      (!!type && isMarked(viewOf(type, mapper)?.annotations ?? [], 'JsonIgnoreType'));
    if (!isHidden) return true;
    this.ignored.add(property.name);
    this.leaveOut(property);
    return false;
  }

  private leaveOut({ accessors }: Property): void {
    for (const { field, implicitName } of accessors) this.leftOut.add(field ?? implicitName);
  }

  /** Those that @JsonPropertyOrder lists come first, and then those of the creator. */
  private sorted(list: Property[]): Property[] {
    const { view, mapper } = this;
    const order = find(view.annotations, 'JsonPropertyOrder');
    const isAlphabetic = textOf(order, 'alphabetic') === 'true' || mapper.isOn('SORT_PROPERTIES_ALPHABETICALLY');
    const all = isAlphabetic ? list.toSorted((one, other) => (one.name < other.name ? -1 : 1)) : list;
    const listed = textsOf(order).flatMap(
      (name) => all.find((one) => one.name === name || one.accessors[0]?.implicitName === name) ?? [],
    );
    const indexOf = (property: Property): number => bestOf(property, 'parameter')[0]?.index ?? -1;
    const parameters = all.filter((property) => indexOf(property) >= 0);
    if (!isAlphabetic || mapper.isJackson3) parameters.sort((one, other) => indexOf(one) - indexOf(other));
    return [...new Set([...listed, ...parameters, ...all])];
  }
}

/** Jackson 3 joins the field `xAxis` with the accessors that Lombok names `getXAxis` and `setXAxis`. */
function withFieldsCase(list: Property[]): Property[] {
  const hasKind = ({ accessors }: Property, ...kinds: string[]): boolean =>
    accessors.some(({ kind }) => kinds.includes(kind));
  const alone = list.filter(
    (one) => !isNamed(one) && !hasKind(one, 'getter', 'setter') && ![...one.name.slice(0, 2)].every(isLower),
  );
  const nameOf = (property: Property): string | undefined =>
    hasKind(property, 'field') || alone.includes(property)
      ? undefined
      : alone.find(({ name }) => name.toLowerCase() === property.name.toLowerCase())?.name;
  return merged(list.map((property) => ({ ...property, name: nameOf(property) ?? property.name })));
}
