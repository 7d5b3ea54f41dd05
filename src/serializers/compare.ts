// Whether a value came back whole.
import { t } from '../language/messages';
import { has, type ClassLookup } from '../model/class-description';
import { simpleName } from '../model/java-types';
import { classOf, type JavaValue, type JavaValueOf } from '../model/java-value';
import { hierarchyOf, instanceFields } from './classes';
import { containerOf } from './jdk-types';
import type { Written } from './library';
import { cause, unknown, type OutcomeOf, type Place } from './outcome';

const fieldLost = cause(
  'lost-value',
  t('{class}.{field} does not get back the value that it had.'),
  t('Give the field a getter and a setter with matching names, or mark it as transient if it need not be stored.'),
);
const retyped = cause(
  'lost-value',
  t('{was} at {path} comes back as {is}.'),
  t('Declare the exact type at that place, or use a serializer that stores the class.'),
);
const changed = cause(
  'lost-value',
  t('The value at {path} comes back changed.'),
  t('Use a serializer that keeps this type exactly.'),
);

const NOT_FOLLOWED = t('The code does not show the type of a part of the value.');

/**
 * Nothing, if `back` is as good as `value`. A list may come back as another list class, and a transient field as
 * anything. A number must keep its class.
 */
export function differenceBetween(
  value: JavaValue,
  back: JavaValue,
  classes: ClassLookup,
  written: Pick<Written, 'leftOut' | 'doubt'>,
): OutcomeOf<'lossy' | 'unknown'> | undefined {
  const comparison = new Comparison(classes, written);
  const found = comparison.between(value, back, { path: '$' });
  if (!found) return comparison.isSure ? undefined : unknown(NOT_FOLLOWED, back);
  const { was, is, place } = found;
  const { path = '$', holder } = place;
  const [before, after] = [classOf(was), classOf(is)];
  const why =
    before && after && before !== after && !isSameFamily(before, after)
      ? retyped({ was: simpleName({ name: before }), is: simpleName({ name: after }), path })
      : holder
        ? fieldLost({ class: simpleName({ name: holder.className }), field: holder.field })
        : changed({ path });
  return {
    result: 'lossy',
    value: back,
    change: { was, is },
    ...why,
    ...place,
    className: holder?.className,
    member: holder?.field,
  };
}

interface Difference {
  was: JavaValue;
  is: JavaValue;
  place: Place;
}

class Comparison {
  isSure = true;

  constructor(
    private readonly classes: ClassLookup,
    private readonly written: Pick<Written, 'leftOut' | 'doubt'>,
  ) {}

  between(was: JavaValue, is: JavaValue, place: Place): Difference | undefined {
    if (was.kind === 'unknown' || is.kind === 'unknown') return this.unsure();
    // The writer stores null for a part that it could not follow.
    if (is.kind === 'null' && was.kind !== 'null' && this.written.doubt) return this.unsure();
    const differs = { was, is, place };
    const at = (step: string): Place => ({ ...place, path: place.path + step });
    switch (was.kind) {
      case 'null':
      case 'cycle':
        return is.kind === was.kind ? undefined : differs;
      case 'scalar':
        return is.kind === 'scalar' && is.type === was.type && is.text === was.text ? undefined : differs;
      case 'enum':
        return is.kind === 'enum' && is.constant === was.constant && is.type === was.type ? undefined : differs;
      case 'optional':
        return is.kind === 'optional' ? this.between(was.value, is.value, place) : differs;
      case 'array':
      case 'collection':
        if (is.kind !== was.kind || is.items.length !== was.items.length) return differs;
        if (was.kind === 'collection' && !isSameFamily(was.type, classOf(is)!)) return differs;
        return this.first(was.items, (item, index) => this.between(item, is.items[index]!, at(`[${index}]`)));
      case 'map':
        if (is.kind !== 'map' || is.entries.length !== was.entries.length) return differs;
        return this.first(was.entries, ([key, held], index) => {
          const [keyBack, heldBack] = is.entries[index]!;
          return this.between(key, keyBack, at('[key]')) ?? this.between(held, heldBack, at('[*]'));
        });
      case 'object':
        return is.kind === 'object' && is.type === was.type ? this.fields(was, is, place) : differs;
    }
  }

  private fields(was: JavaValueOf<'object'>, is: JavaValueOf<'object'>, { path }: Place): Difference | undefined {
    const hierarchy = hierarchyOf({ name: was.type, args: [] }, this.classes);
    if (hierarchy.unknownParent) this.isSure = false;
    const kept = instanceFields(hierarchy).filter(
      ({ field }) => !has(field, 'transient') && !this.written.leftOut?.has(`${was.type}.${field.name}`),
    );
    return this.first(kept, ({ field: { name } }) => {
      const place = { path: `${path}.${name}`, holder: { className: was.type, field: name } };
      const [before, after] = [was.fields[name], is.fields[name]];
      // The reader's class may have lost the field.
      return before && this.between(before, after ?? { kind: 'null' }, place);
    });
  }

  private first<Item>(
    items: readonly Item[],
    compare: (item: Item, index: number) => Difference | undefined,
  ): Difference | undefined {
    for (const [index, item] of items.entries()) {
      const found = compare(item, index);
      if (found) return found;
    }
    return undefined;
  }

  private unsure(): undefined {
    this.isSure = false;
    return undefined;
  }
}

/** A set that comes back as a list no longer keeps its members apart. Any other change of a container's class is harmless. */
function isSameFamily(was: string, is: string): boolean {
  const [before, after] = [containerOf(was)?.family, containerOf(is)?.family];
  if (!before || !after) return was === is;
  return before === after || (![before, after].includes('set') && ![before, after].includes('map'));
}
