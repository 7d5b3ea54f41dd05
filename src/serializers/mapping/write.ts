import { t } from '../../language/messages';
import type { ClassLookup } from '../../model/class-description';
import type { MappingFacts } from '../../model/definitions';
import { simpleName } from '../../model/java-types';
import { NULL, type JavaValue, type JavaValueOf } from '../../model/java-value';
import { isBefore } from '../../model/serializer-facts';
import { storedFields } from '../evolution';
import type { Side, WriteOutcome } from '../library';
import type { Place } from '../outcome';
import { storedText } from '../stored-form';
import { lacksConverter } from '../text/conversions';
import { complexKey, cycle, unmappable } from './causes';
import { DROPPED, isContainer, isStored, OFFSET_TIMES, placeOfField, refusal } from './properties';

/** The value as far as it reaches the hash. */
export function writeEntity(value: JavaValue, { encoding, classes }: Side): WriteOutcome {
  const writer = new Writer(classes, encoding.mapping!);
  const contents = writer.stored(value, { path: '$' });
  const { leftOut, doubt } = writer;
  return { result: 'written', stored: { ...storedText('', 'string'), contents }, leftOut, doubt };
}

class Writer {
  readonly leftOut = new Set<string>();
  doubt?: string;

  constructor(
    private readonly classes: ClassLookup,
    private readonly facts: MappingFacts,
  ) {}

  stored(value: JavaValue, place: Place): JavaValue {
    const inside = (item: JavaValue): JavaValue =>
      isContainer(item) ? NULL : this.stored(item, { ...place, path: `${place.path}[*]` });
    switch (value.kind) {
      case 'scalar':
        return this.scalar(value, place);
      case 'collection':
      case 'array':
        return { ...value, items: value.items.map(inside) };
      case 'map':
        return { ...value, entries: value.entries.map(([key, held]) => [this.key(key, place), inside(held)]) };
      case 'object':
        return this.object(value, place);
      case 'optional':
        return this.refused('java.util.Optional', 'MappingException', place);
      case 'cycle':
        throw refusal('write', 'StackOverflowError', cycle({ class: simpleName({ name: value.type }) }), {
          ...place,
          className: value.type,
        });
      default:
        return value;
    }
  }

  private scalar(value: JavaValueOf<'scalar'>, place: Place): JavaValue {
    const { type } = value;
    if (/^java\.(?:util\.Currency|net\.URI)$/.test(type)) {
      return this.refused(type, 'InaccessibleObjectException', place);
    }
    if (OFFSET_TIMES.test(type) && !this.isFrom(3, 2)) return this.doubted(type);
    return DROPPED.test(type) ? NULL : value;
  }

  /** Older versions run on a Java that lets them look inside the JDK's classes. */
  private refused(className: string, exception: string, place: Place): JavaValue {
    if (!this.isFrom(3)) return this.doubted(className);
    throw refusal('write', exception, unmappable({ class: simpleName({ name: className }) }), { ...place, className });
  }

  private isFrom(...version: number[]): boolean {
    return !!this.facts.version && !isBefore(this.facts.version, ...version);
  }

  private doubted(name: string): JavaValue {
    this.doubt ??= t('This tool cannot check what this version of Spring Data Redis does with {class}.', {
      class: simpleName({ name }),
    });
    return { kind: 'unknown', type: name };
  }

  private key(key: JavaValue, place: Place): JavaValue {
    if (key.kind !== 'object' || !lacksConverter(key.type, this.classes)) return key;
    throw refusal('write', 'ConverterNotFoundException', complexKey({ class: simpleName({ name: key.type }) }), {
      ...place,
      className: key.type,
    });
  }

  private object(value: JavaValueOf<'object'>, place: Place): JavaValue {
    const fields: Record<string, JavaValue> = {};
    for (const one of storedFields(value.type, this.classes)) {
      const { name } = one.field;
      const held = value.fields[name];
      if (!isStored(one)) this.leftOut.add(`${value.type}.${name}`);
      else if (held) fields[name] = this.stored(held, placeOfField(place, value.type, name));
    }
    return { ...value, fields };
  }
}
