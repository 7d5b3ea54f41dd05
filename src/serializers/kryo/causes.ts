import { t } from '../../language/messages';
import { cause } from '../outcome';

export const unregistered = cause(
  'unregistered-class',
  t('{class} is not registered, and this Kryo takes only registered classes. That is the default of Kryo 5.'),
  t('Register {class} after the classes that are registered now, or call setRegistrationRequired(false).'),
);
export const notListed = cause(
  'unregistered-class',
  t('{class} is not in the list of classes that the codec was given, and the codec takes no others.'),
  t('Add {class} at the end of that list.'),
);
export const closedClass = cause(
  'unwritable-type',
  t('This Kryo has no serializer for {class}, and Java 16 and later do not let it reach the fields of that class.'),
  t('Add a Kryo serializer for {class}, or store the value as a String or a number.'),
);
export const recordInKryo4 = cause(
  'unwritable-type',
  t('{class} is a record, and Kryo 4 cannot write or read records.'),
  t('Make {class} a class. Kryo 5.1 supports records, but does not read what Kryo 4 has stored.'),
);
export const cycle = cause(
  'object-cycle',
  t('{class} refers back to itself through its fields. This Kryo does not track references, so the write never ends.'),
  t(
    'Make the field that points back transient, and set it after reading. If you turn references on, evict the stored values.',
  ),
);
export const noConstructor = cause(
  'no-creator',
  t('{class} has no constructor without parameters, and this Kryo has no other way to create an object.'),
  t('Add a constructor without parameters to {class}. It may be private.'),
);
export const innerClass = cause(
  'no-creator',
  t('{class} is an inner class, and this Kryo cannot create one.'),
  t('Make {class} a static class.'),
);
export const hiddenClass = cause(
  'no-creator',
  t('{class} is not public, but its constructor is. Kryo calls that constructor and is refused access.'),
  t('Make {class} public.'),
);
export const nowAbstract = cause(
  'field-drift',
  t('{class} is now abstract, so Kryo cannot create the stored object.'),
  t('Evict these keys, or restore the class.'),
);
export const unfillable = cause(
  'unreadable-collection',
  t('Kryo writes {class}, but cannot read it back. It cannot create an empty one and add elements to it.'),
  t(
    'Copy the collection into a new {copy} before you store it, and evict the stored values. If a library class holds it, use JDK serialization for that class.',
  ),
);
export const unconstructed = cause(
  'unreadable-collection',
  t('This Kryo runs no constructors, so the {class} that it creates has no room for its contents.'),
  t(
    'Use DefaultInstantiatorStrategy, with StdInstantiatorStrategy as its fallback. Redisson does that from 3.19.2 on.',
  ),
);

export const otherFormat = cause(
  'unreadable-by-template',
  t('The serializer expects Kryo, but the value is {format}. Kryo reads the first byte as the number of a class.'),
  t('Read the value with the serializer or codec that wrote it.'),
);
export const endsEarly = cause(
  'truncated',
  t('The value ends early.'),
  t('Delete the value, and find the code that cut it short.'),
);
export const otherSetup = cause(
  'unreadable-by-template',
  t('The Kryo that wrote this had another version or other settings, so the read throws or returns wrong values.'),
  t('Give the writer and the reader the same version, reference tracking and default serializer, or evict these keys.'),
);
export const otherSerializer = cause(
  'unreadable-by-template',
  t('{class} is written and read by different Kryo serializers, so the read throws or returns wrong values.'),
  t('Use the same version of Kryo and of its codec on both sides, or evict these keys.'),
);
export const otherNumber = cause(
  'unregistered-class',
  t(
    '{class} was stored by its number, and the reader does not register it under that number. The read throws or returns wrong values.',
  ),
  t('Register the same classes in the same order on both sides, and add new ones at the end.'),
);

export const fieldsShifted = cause(
  'field-drift',
  t(
    'Kryo stores fields in the order of their names, but does not store the names or types. The fields of {class} have changed at {field}, so the read throws or returns wrong values.',
  ),
  t('Evict these keys, or use a new key prefix with the changed class.'),
);
export const kindChanged = cause(
  'field-drift',
  t('{class} has become a different kind of class since this was stored, so the read throws or returns wrong values.'),
  t('Evict these keys, or use a new key prefix with the changed class.'),
);
export const fieldGained = cause(
  'field-drift',
  t('{class} has gained {field} since this was stored, so Kryo reads past the end of the value.'),
  t('Evict these keys, or use a new key prefix with the changed class.'),
);
export const fieldDropped = cause(
  'field-drift',
  t('{class} no longer has {field}. Kryo silently drops what was stored there.'),
  t('If you still need that data, put the field back under its old name.'),
);
export const fieldMoved = cause(
  'field-drift',
  t('Kryo stores fields in the order of their names, so what was stored for {class}.{was} is read into {field}.'),
  t('Evict these keys, unless {field} is only the new name of {was}.'),
);
export const fieldRetyped = cause(
  'field-drift',
  t('{class}.{field} was stored with a value of type {was}, and is now {is}.'),
  t('Evict these keys, or use a new key prefix with the changed class.'),
);
export const constantMoved = cause(
  'enum-drift',
  t('Kryo stores an enum by its position. {class}.{was} was stored, and {is} has that position now.'),
  t('Restore the old order of the constants of {class}, and add new ones at the end.'),
);
export const constantGone = cause(
  'enum-drift',
  t('Kryo stores an enum by its position. {class}.{was} was stored, and no constant has that position now.'),
  t('Restore the old constants of {class} in their order, or evict these keys.'),
);
