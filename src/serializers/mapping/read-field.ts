// One field of a stored hash, such as `lines.[0].count`.
import { t } from '../../language/messages';
import type { ClassLookup } from '../../model/class-description';
import type { JavaType } from '../../model/java-types';
import { UNKNOWN_VALUE } from '../../model/java-value';
import { asBuffer } from '../../util/bytes';
import { hierarchyOf, instanceFields, isVague, type BoundField } from '../classes';
import type { Side } from '../library';
import { fine, unknown, type Outcome, type Place } from '../outcome';
import type { StoredForm } from '../stored-form';
import { isStored, placeOfField } from './properties';
import { converted } from './read';

/** The type of the property at a path. Undefined if the classes do not show it, as below an interface. */
function typeAt(path: string, entity: JavaType, classes: ClassLookup): { type?: JavaType; place: Place } {
  let type: JavaType | undefined = entity;
  let place: Place = { path: '$' };
  for (const step of path.match(/\[.*?\](?=\.|$)|[^.]+/g) ?? []) {
    if (!type) break;
    if (step.startsWith('[')) {
      [type, place] = [type.args.at(-1), { ...place, path: `${place.path}[*]` }];
      continue;
    }
    const property: BoundField | undefined = instanceFields(hierarchyOf(type, classes)).findLast(
      ({ field }) => field.name === step,
    );
    [type, place] = [property && isStored(property) ? property.type : undefined, placeOfField(place, type.name, step)];
  }
  return { type, place };
}

export function readField({ field, bytes }: StoredForm, { encoding, classes }: Side): Outcome {
  if (field === undefined) return unknown(t('A repository reads only the fields of a hash.'));
  const { type, place } = typeAt(field, encoding.mapping!.entity, classes);
  // The repository skips a field that no property has.
  return fine(type && !isVague(type) ? converted(asBuffer(bytes).toString(), type, classes, place) : UNKNOWN_VALUE);
}
