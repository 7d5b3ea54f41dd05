// Why fastjson fails, and what to do about it.
import { t } from '../../language/messages';
import { simpleName } from '../../model/java-types';
import { cause, type Cause, type Place } from '../outcome';

export const notJson = cause(
  'unreadable-by-template',
  t('The serializer expects JSON, but the value is {format}.'),
  t('Read the value with the serializer that wrote it.'),
);
export const endsEarly = cause('truncated', t('The JSON ends early.'), t('Write the value again.'));
export const doubleEncoded = cause(
  'double-encoded',
  t('The value is a string that holds JSON, but the serializer expects {class}.'),
  t('Give the object itself to the template, without turning it into JSON first.'),
);
export const otherShape = cause(
  'field-drift',
  t('The stored value cannot be converted to {type}.'),
  t('Declare the type that was stored, or use new keys for the new type.'),
);
export const otherRoot = cause(
  'unreadable-by-template',
  t('The serializer reads {type}, but the value has a different type.'),
  t('Read the value with the serializer that wrote it.'),
);
export const fractionLost = cause(
  'field-drift',
  t('The stored number has a fraction, which {type} drops.'),
  t('Declare the type that was stored.'),
);

export const typeRefused = cause(
  'type-not-allowed',
  t('autoType does not accept {class}.'),
  t('Add "{name}" to the accepted names, with ParserConfig.addAccept().'),
);
export const typeDenied = cause(
  'type-not-allowed',
  t("{class} is on fastjson's deny list, which applies even if autoType is on."),
  t('Store the data in a class of your own.'),
);
export const safeMode = cause(
  'type-not-allowed',
  t('In safe mode fastjson accepts no @type, but the value names {class}.'),
  t('Write the value without WriteClassName, and give the serializer the class to read.'),
);
export const creatorRefused = cause(
  'no-creator',
  t(
    'autoType refuses {class} at the first read after each start, because fastjson 1 would create it with a constructor that has parameters.',
  ),
  t('Add "{name}" to the accepted names, with ParserConfig.addAccept().'),
);
export const recordRefused = cause(
  'no-creator',
  t('fastjson 1 does not support records, so it does not write the components of {class}, and autoType refuses it.'),
  t('Use fastjson 2, or make {class} a class with getters and setters.'),
);
export const typeIgnored = cause(
  'type-not-allowed',
  t('autoType does not accept {class}, so it comes back as a plain {instead}.'),
  t('Read with JSONReader.autoTypeFilter(), and add "{name}" to its names.'),
);
export const listUnused = cause(
  'type-not-allowed',
  t(
    '{class} is accepted with addAutoTypeAccept(). But in a list, or in a field that is declared as another class, that works only if SupportAutoType is on. So it comes back as a plain {instead}.',
  ),
  t('Read with JSONReader.autoTypeFilter(), and add "{name}" to its names.'),
);
export const typeUnseen = cause(
  'untyped-json',
  t('fastjson 2 ignores @type inside a JSONObject, so {class} comes back as a JSONObject.'),
  t('Store a HashMap, and add "java.util.HashMap" to the names that autoType accepts.'),
);
export const noReaderForType = cause(
  'type-not-allowed',
  t('autoType does not accept {class}, and fastjson cannot create a {declared} without it.'),
  t('Add "{name}" to the names of JSONReader.autoTypeFilter().'),
);
export const errorOnType = cause(
  'type-not-allowed',
  t('autoType does not accept {class}, and ErrorOnNotSupportAutoType is on.'),
  t('Add "{name}" to the names of JSONReader.autoTypeFilter().'),
);
export const treeSetInV2 = cause(
  'unreadable-by-template',
  t('fastjson 2 cannot read the TreeSet[…] that fastjson 1 writes.'),
  t('Read the value with fastjson 1, and write it again with fastjson 2.'),
);
export const textAfterJson = cause(
  'unreadable-by-template',
  t('The JSON has other text after it.'),
  t('Read the value with the serializer that wrote it.'),
);
export const classMissing = cause(
  'class-missing',
  t('The value names {name}, but there is no such class.'),
  t('Restore the class until its values have expired, or delete those values.'),
);
export const classMoved = cause(
  'class-moved',
  t('The value names {name}, which is now {now}.'),
  t('Keep a class with the old name until its values have expired, or delete those values.'),
);
export const typeMismatch = cause(
  'field-drift',
  t('The value names {class}, which is not a {declared}.'),
  t('Declare a type that fits both, or use new keys for the new type.'),
);
export const noHint = cause(
  'untyped-json',
  t('{class} is abstract, and the reader is not told which class to create.'),
  t('Write with WriteClassName and accept the subclasses for autoType, or declare a concrete class.'),
);
const mapHintAsEntry = cause(
  'hint-mismatch',
  t('Without SupportAutoType, fastjson 2 reads the @type of the map in {class}.{field} as one of its entries.'),
  t('Declare the field with the exact class of its map, such as HashMap, so that no @type is written for it.'),
);

export const noConstructor = cause(
  'no-creator',
  t('{class} has no constructor that fastjson can call.'),
  t('Add a constructor without parameters, and setters, to {class}.'),
);
export const innerClass = cause(
  'no-creator',
  t('{class} is an inner class, so it cannot be created without an object of its outer class.'),
  t('Make {class} static.'),
);
export const recordInV1 = cause(
  'lost-value',
  t('fastjson 1 does not support records, so it does not write the components of {class}.'),
  t('Use fastjson 2, or make {class} a class with getters and setters.'),
);
export const recordFlag = cause(
  'unwritable-type',
  t('fastjson 2.0.52 and 2.0.53 cannot write the boolean {field} of the record {class}.'),
  t('Use a later version of fastjson 2.'),
);
export const emptyObject = cause(
  'lost-value',
  t('No property of {class} is stored, and it has no constructor without parameters, so it comes back as null.'),
  t('Give {class} getters and setters, and a constructor without parameters.'),
);
export const nullArgument = cause(
  'field-drift',
  t('Nothing is stored for the parameter {field} of {class}, which cannot be null.'),
  t('Give the parameter a default value, or make it nullable.'),
);
export const noGetter = cause(
  'lost-value',
  t('{class}.{field} has no public getter, so fastjson does not write it.'),
  t('Give the field a public getter and setter, or mark it as transient if it need not be stored.'),
);
export const noSetter = cause(
  'lost-value',
  t('{class}.{field} is written as "{name}", but no public setter or constructor parameter has that name.'),
  t('Add a public setter for "{name}".'),
);
export const readOnly = cause(
  'lost-value',
  t("fastjson 2 also obeys Jackson's annotations, and one of them stops it from reading {class}.{field}."),
  t('Remove that annotation, or store a class that does not have it.'),
);
export const unknownProperty = cause(
  'field-drift',
  t('{class} has no property "{name}", so fastjson drops it.'),
  t('If the property was renamed, add @JSONField(alternateNames = "{name}") to it.'),
);
export const refusedProperty = cause(
  'unreadable-property',
  t('{class} has no setter for "{name}", and ErrorOnUnknownProperties is on.'),
  t('Add the setter, or turn ErrorOnUnknownProperties off.'),
);
export const unknownConstant = cause(
  'enum-drift',
  t('{class} does not have the stored constant.'),
  t('Keep the old constant until its values have expired.'),
);

export const cycle = cause(
  'object-cycle',
  t('{class} refers back to itself, and reference detection is off.'),
  t('Write with ReferenceDetection in fastjson 2, or without DisableCircularReferenceDetect in fastjson 1.'),
);
export const noContainer = cause(
  'unreadable-collection',
  t('fastjson cannot create a {class}.'),
  t('Declare a List, Set or Map, and store an ArrayList, HashSet or HashMap in it.'),
);
export const setAsHashSet = cause(
  'unreadable-collection',
  t('fastjson 2 reads Set[…] as a HashSet, which is not a {class}.'),
  t('Declare the field as a List, which keeps the order, or as a Set if the order does not matter.'),
);
export const setUnreadable = cause(
  'unreadable-collection',
  t('This version of fastjson 2 writes Set[…] here, and cannot read it back.'),
  t('Use a List here.'),
);
export const treeSetUnreadable = cause(
  'unreadable-collection',
  t('fastjson 1 writes TreeSet[…] here, and cannot read it back.'),
  t('Declare the field as a List, which keeps the order.'),
);
export const dateUnreadable = cause(
  'unreadable-root',
  t('This version of fastjson 2 writes new Date(…) in a collection or map, and cannot read it back.'),
  t('Put the dates in a field that is declared as List<Date>.'),
);
export const timeUnreadable = cause(
  'java-time',
  t('This version of fastjson writes {class} in a form that it cannot read.'),
  t('Store its text in a String, or use the latest fastjson 2.'),
);
export const formatUnfit = cause(
  'java-time',
  t('The date format has parts that {class} does not have.'),
  t('Remove the date format from the FastJsonConfig.'),
);
export const timeShortened = cause(
  'lost-value',
  t('The date format of the serializer does not keep all of {class}.{field}.'),
  t('Use fastjson 2 without a date format, so that fractions of a second and the time zone are written.'),
);
export const base64Unreadable = cause(
  'unreadable-property',
  t('A byte[] is written as Base64, but the reader expects a list of numbers.'),
  t('Add Base64StringAsByteArray to the reader features.'),
);
export const keyUnreadable = cause(
  'map-key',
  t('fastjson writes these map keys in a form that it cannot read back.'),
  t('Use String keys.'),
);
const mapRefused = cause(
  'hint-mismatch',
  t('autoType does not accept the class of the map, so it comes back as a JSONObject with "@type" as one more entry.'),
  t('Read with JSONReader.autoTypeFilter(), and add the class of the map to its names, such as "java.util.HashMap".'),
);

/** A map has gained its own `@type` as an entry. */
export function strayHint(holder: Place['holder']): Cause {
  return holder
    ? mapHintAsEntry({ class: simpleName({ name: holder.className }), field: holder.field })
    : mapRefused({});
}
