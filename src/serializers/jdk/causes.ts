import { t } from '../../language/messages';
import { cause } from '../outcome';

export const notSerializable = cause(
  'not-serializable',
  t('{class} is not Serializable, which JDK serialization requires.'),
  t('Make {class} implement Serializable, and declare a serialVersionUID.'),
);
export const notSerializableWithParent = cause(
  'not-serializable',
  t('{class} is not Serializable, which JDK serialization requires. Neither is its superclass {parent}.'),
  t('Make {parent} implement Serializable. If only {class} does, the fields of {parent} are not stored.'),
);
export const libraryNotSerializable = cause(
  'not-serializable',
  t('{class} is a library class that is not Serializable, which JDK serialization requires.'),
  t('Store its data in a Serializable class of your own. Do not extend {class}, since its fields would not be stored.'),
);
export const optionalNotSerializable = cause(
  'not-serializable',
  t('{class} is not Serializable, which JDK serialization requires.'),
  t('Store the value itself or null, and wrap it after reading.'),
);
export const viewNotSerializable = cause(
  'not-serializable',
  t('{class} is a view of another collection, and is not Serializable.'),
  t('Copy it into a new {copy} before you store it.'),
);
export const outerNotSerializable = cause(
  'not-serializable',
  t('{inner} is an inner class, so it holds its outer {class}, which is not Serializable.'),
  t('Make {inner} a static class.'),
);
export const noLongerSerializable = cause(
  'not-serializable',
  t('{class} was Serializable when this was stored, and is not now.'),
  t('Make {class} implement Serializable again.'),
);
export const parentLacksConstructor = cause(
  'no-creator',
  t(
    '{class} has no valid constructor: its superclass {parent} is not Serializable, and has no constructor without parameters that {class} can call.',
  ),
  t(
    'Make {parent} implement Serializable, and evict the stored values. If you only add a constructor, the fields of {parent} are lost.',
  ),
);
export const libraryParentLacksConstructor = cause(
  'no-creator',
  t(
    '{class} has no valid constructor: its superclass {parent} is not Serializable, and has no constructor without parameters that {class} can call.',
  ),
  t('Do not extend {parent}. Keep the data in fields of {class} itself, and evict the stored values.'),
);
export const lacksPublicConstructor = cause(
  'no-creator',
  t('{class} has no valid constructor: an Externalizable class needs a public one without parameters.'),
  t('Add a public constructor without parameters to {class}.'),
);
export const parentNotStored = cause(
  'lost-value',
  t('{parent} is not Serializable, so its field {field} is not stored with {class}, and its value is lost.'),
  t('Make {parent} implement Serializable, and evict the stored values.'),
);

export const otherFormat = cause(
  'unreadable-by-template',
  t('The serializer expects a JDK stream, but the value is {format}.'),
  t('Read the value with the serializer that wrote it.'),
);
export const endsEarly = cause(
  'truncated',
  t('The stream ends early.'),
  t('Delete the value, and find the code that cut it short.'),
);

export const classMoved = cause(
  'class-moved',
  t('The value names {name}, which is now {now}. A reader that loads classes by name fails.'),
  t('Evict these keys, or move the class back.'),
);
export const classMissing = cause(
  'class-missing',
  t('The value names {name}, which the workspace does not declare. A reader that loads classes by name fails.'),
  t('Evict these keys, or restore the class.'),
);
export const libraryClassMissing = cause(
  'class-missing',
  t(
    'The value names {name}, which neither the workspace nor its jars have. A reader that loads classes by name fails.',
  ),
  t('Evict these keys, or add the version of the library that has the class.'),
);
export const kindChanged = cause(
  'field-drift',
  t(
    '{class} has become a different kind of class since this was stored, for example an enum or an abstract class. The JDK serializer throws {exception}.',
  ),
  t('Evict these keys, or give the changed class a new name and keep the old one.'),
);
export const constantGone = cause(
  'enum-drift',
  t(
    'The value holds {constants}, which {class} does not have. The JDK serializer throws InvalidObjectException, caused by IllegalArgumentException.',
  ),
  t('Put {constants} back in {class}, or evict these keys.'),
);
export const uidChanged = cause(
  'uid-mismatch',
  t(
    '{class} was stored with serialVersionUID {was}, and now declares {is}. The JDK serializer throws InvalidClassException.',
  ),
  t('Declare serialVersionUID {was}L again, or evict these keys.'),
);
export const uidAndTypeChanged = cause(
  'uid-mismatch',
  t(
    '{class} was stored with serialVersionUID {was}, and now declares {is}. The JDK serializer throws InvalidClassException.',
  ),
  t('Evict these keys. The old serialVersionUID would not help, since the type of {field} has changed too.'),
);
export const uidRemoved = cause(
  'uid-mismatch',
  t(
    '{class} was stored with serialVersionUID {was}, and now declares none. The JDK serializer throws InvalidClassException.',
  ),
  t('Declare serialVersionUID {was}L again, or evict these keys.'),
);
export const computedUidChanged = cause(
  'uid-mismatch',
  t(
    '{class} was stored with serialVersionUID {was}. It declares none, and the one computed from {file} is {is}. Even a new method changes that number. The JDK serializer throws InvalidClassException.',
  ),
  t(
    'Declare serialVersionUID {was}L in {class}, or evict these keys. If another compiler or a bytecode enhancer builds the deployed class, it may have another number than this class file.',
  ),
);
export const LIBRARY_CHANGED = t(
  'Another version of the library stored this. Evict these keys, or give each version its own key prefix or session namespace.',
);
export const libraryUidChanged = cause(
  'uid-mismatch',
  t(
    '{class} was stored with serialVersionUID {was}, and has {is} in {jar}. The JDK serializer throws InvalidClassException.',
  ),
  LIBRARY_CHANGED,
);
export const uidAdded = cause(
  'uid-mismatch',
  t(
    '{class} was stored with a computed serialVersionUID, and now declares {is}. The JDK serializer throws InvalidClassException.',
  ),
  t('Declare the serialVersionUID that serialver prints for the old class, or evict these keys.'),
);
const FIELDS_CHANGED_UID = t(
  'The fields of {class} have changed ({members}) and it declares no serialVersionUID, so the computed one has changed too. The JDK serializer throws InvalidClassException.',
);
export const fieldsChangedUid = cause(
  'field-drift',
  FIELDS_CHANGED_UID,
  t('Evict these keys, and declare a serialVersionUID in {class}.'),
);
export const fieldsChangedKnownUid = cause(
  'field-drift',
  FIELDS_CHANGED_UID,
  t('Declare serialVersionUID {was}L in {class}, or evict these keys.'),
);
export const membersChangedUid = cause(
  'uid-mismatch',
  t(
    '{class} has changed ({members}) and it declares no serialVersionUID, so the computed one has changed too. The JDK serializer throws InvalidClassException.',
  ),
  t('Declare the serialVersionUID that serialver prints for the old class, or evict these keys.'),
);
export const fieldRetyped = cause(
  'field-drift',
  t('{class}.{field} was stored as {was}, and is now {is}. The JDK serializer throws {exception}.'),
  t('Give {field} its old type back and add a new field for the new type, or evict these keys.'),
);
export const fieldsDropped = cause(
  'field-drift',
  t('{class} no longer has {fields}. The JDK serializer silently drops what was stored there.'),
  t('If you still need that data, put the field back under its old name. If not, nothing needs to change.'),
);
export const parentDropped = cause(
  'field-drift',
  t(
    '{parent} is no longer a Serializable superclass of {class}. The JDK serializer silently drops what was stored in {fields}.',
  ),
  t('Restore the superclass, or evict these keys.'),
);
export const fieldsGained = cause(
  'field-drift',
  t(
    '{class} has gained {fields} since this was stored. The JDK serializer leaves a new field null or zero, even if it has an initializer.',
  ),
  t('Handle null or zero there, or evict these keys.'),
);
export const extendsLibraryClass = cause(
  'not-serializable',
  t('{class} is not Serializable, which JDK serialization requires. Neither is its superclass {parent}.'),
  t(
    'Store the data in a Serializable class that does not extend {parent}, since the fields of {parent} would not be stored.',
  ),
);
