// Why fastjson fails, and what to do about it.
import { simpleName } from '../../model/java-types';
import { cause, type Cause, type Place } from '../outcome';

export const notJson = cause(
  'unreadable-by-template',
  'The serializer expects JSON, and this is {format}.',
  'Read the value with the serializer that wrote it.',
);
export const endsEarly = cause('truncated', 'The JSON ends early.', 'Write the value again.');
export const doubleEncoded = cause(
  'double-encoded',
  'The value is a string that holds JSON, and the serializer expects {class}.',
  'Give the object itself to the template, without turning it into JSON first.',
);
export const otherShape = cause(
  'field-drift',
  'What is stored cannot be converted to {type}.',
  'Declare the type that was stored, or use new keys for the new type.',
);
export const otherRoot = cause(
  'unreadable-by-template',
  'The serializer reads {type}, and the value is of another kind.',
  'Read the value with the serializer that wrote it.',
);
export const fractionLost = cause(
  'field-drift',
  'The stored number has a fraction, which {type} drops.',
  'Declare the type that was stored.',
);

export const typeRefused = cause(
  'type-not-allowed',
  'autoType does not accept {class}.',
  'Add "{name}" to the accepted names, with ParserConfig.addAccept().',
);
export const typeDenied = cause(
  'type-not-allowed',
  "{class} is on fastjson's deny list, which also applies if autoType is on.",
  'Store the data in a class of your own.',
);
export const safeMode = cause(
  'type-not-allowed',
  'In safe mode fastjson accepts no @type, and the value names {class}.',
  'Write the value without WriteClassName, and give the serializer the class to read.',
);
export const creatorRefused = cause(
  'no-creator',
  'autoType refuses {class} at the first read after each start, because fastjson 1 would make it with a constructor that has parameters.',
  'Add "{name}" to the accepted names, with ParserConfig.addAccept().',
);
export const recordRefused = cause(
  'no-creator',
  'fastjson 1 does not know records, so it does not write the components of {class}, and autoType refuses it.',
  'Use fastjson 2, or make {class} a class with getters and setters.',
);
export const typeIgnored = cause(
  'type-not-allowed',
  'autoType does not accept {class}, so it comes back as a plain {instead}.',
  'Read with JSONReader.autoTypeFilter(), and add "{name}" to its names.',
);
export const listUnused = cause(
  'type-not-allowed',
  '{class} is accepted with addAutoTypeAccept(), but in a list, or in a field of another declared class, that counts only if SupportAutoType is on. So it comes back as a plain {instead}.',
  'Read with JSONReader.autoTypeFilter(), and add "{name}" to its names.',
);
export const typeUnseen = cause(
  'untyped-json',
  'fastjson 2 ignores @type inside a JSONObject, so {class} comes back as a JSONObject.',
  'Store a HashMap, and add "java.util.HashMap" to the names that autoType accepts.',
);
export const noReaderForType = cause(
  'type-not-allowed',
  'autoType does not accept {class}, and fastjson cannot make a {declared} without it.',
  'Add "{name}" to the names of JSONReader.autoTypeFilter().',
);
export const errorOnType = cause(
  'type-not-allowed',
  'autoType does not accept {class}, and ErrorOnNotSupportAutoType is on.',
  'Add "{name}" to the names of JSONReader.autoTypeFilter().',
);
export const treeSetInV2 = cause(
  'unreadable-by-template',
  'fastjson 2 cannot read the TreeSet[…] that fastjson 1 writes.',
  'Read the value with fastjson 1, and write it again with fastjson 2.',
);
export const textAfterJson = cause(
  'unreadable-by-template',
  'The JSON has other text after it.',
  'Read the value with the serializer that wrote it.',
);
export const classMissing = cause(
  'class-missing',
  'The value names {name}, and there is no such class.',
  'Restore the class until its values have expired, or delete those values.',
);
export const classMoved = cause(
  'class-moved',
  'The value names {name}, which is now {now}.',
  'Keep a class of the old name until its values have expired, or delete those values.',
);
export const typeMismatch = cause(
  'field-drift',
  'The value names {class}, which is not a {declared}.',
  'Declare a type that fits both, or use new keys for the new type.',
);
export const noHint = cause(
  'untyped-json',
  '{class} is abstract, and the reader is not told which class to make.',
  'Write with WriteClassName and accept the subclasses for autoType, or declare a concrete class.',
);
const mapHintAsEntry = cause(
  'hint-mismatch',
  'Without SupportAutoType, fastjson 2 reads the @type of the map in {class}.{field} as one of its entries.',
  'Declare the field with the exact class of its map, such as HashMap, so that no @type is written for it.',
);

export const noConstructor = cause(
  'no-creator',
  '{class} has no constructor that fastjson can call.',
  'Add a constructor without parameters, and setters, to {class}.',
);
export const innerClass = cause(
  'no-creator',
  '{class} is an inner class, so it cannot be made without an object of its outer class.',
  'Make {class} static.',
);
export const recordInV1 = cause(
  'lost-value',
  'fastjson 1 does not know records, so it does not write the components of {class}.',
  'Use fastjson 2, or make {class} a class with getters and setters.',
);
export const recordFlag = cause(
  'unwritable-type',
  'fastjson 2.0.52 and 2.0.53 cannot write the boolean {field} of the record {class}.',
  'Use a later version of fastjson 2.',
);
export const emptyObject = cause(
  'lost-value',
  'No property of {class} is stored, and it has no constructor without parameters, so it comes back as null.',
  'Give {class} getters and setters, and a constructor without parameters.',
);
export const nullArgument = cause(
  'field-drift',
  'Nothing is stored for the parameter {field} of {class}, which cannot be null.',
  'Give the parameter a default value, or make it nullable.',
);
export const noGetter = cause(
  'lost-value',
  '{class}.{field} has no public getter, so fastjson does not write it.',
  'Give the field a public getter and setter, or mark it as transient if it need not be stored.',
);
export const noSetter = cause(
  'lost-value',
  '{class}.{field} is written as "{name}", and no public setter or constructor parameter takes that name.',
  'Add a public setter for "{name}".',
);
export const readOnly = cause(
  'lost-value',
  "fastjson 2 heeds Jackson's annotations, and one of them keeps it from reading {class}.{field}.",
  'Remove that annotation, or store a class that does not have it.',
);
export const unknownProperty = cause(
  'field-drift',
  '{class} has no property "{name}", so fastjson drops it.',
  'If the property was renamed, add @JSONField(alternateNames = "{name}") to it.',
);
export const refusedProperty = cause(
  'unreadable-property',
  '{class} has no setter for "{name}", and ErrorOnUnknownProperties is on.',
  'Add the setter, or turn ErrorOnUnknownProperties off.',
);
export const unknownConstant = cause(
  'enum-drift',
  'The stored constant is not one of {class}.',
  'Keep the old constant until its values have expired.',
);

export const cycle = cause(
  'object-cycle',
  '{class} refers back to itself, and reference detection is off.',
  'Write with ReferenceDetection in fastjson 2, or without DisableCircularReferenceDetect in fastjson 1.',
);
export const noContainer = cause(
  'unreadable-collection',
  'fastjson cannot make a {class}.',
  'Declare a List, Set or Map, and store an ArrayList, HashSet or HashMap in it.',
);
export const setAsHashSet = cause(
  'unreadable-collection',
  'fastjson 2 reads Set[…] as a HashSet, which is not a {class}.',
  'Declare the field as a List, which keeps the order, or as a Set if the order does not matter.',
);
export const setUnreadable = cause(
  'unreadable-collection',
  'This version of fastjson 2 writes Set[…] here, and cannot read it back.',
  'Use a List here.',
);
export const treeSetUnreadable = cause(
  'unreadable-collection',
  'fastjson 1 writes TreeSet[…] here, and cannot read it back.',
  'Declare the field as a List, which keeps the order.',
);
export const dateUnreadable = cause(
  'unreadable-root',
  'This version of fastjson 2 writes new Date(…) in a collection or map, and cannot read it back.',
  'Put the dates in a field that is declared as List<Date>.',
);
export const timeUnreadable = cause(
  'java-time',
  'This version of fastjson writes {class} in a form that it cannot read.',
  'Store its text in a String, or use the latest fastjson 2.',
);
export const formatUnfit = cause(
  'java-time',
  'The date format has parts that {class} does not have.',
  'Remove the date format from the FastJsonConfig.',
);
export const timeShortened = cause(
  'lost-value',
  'The date format of the serializer does not keep all of {class}.{field}.',
  'Use fastjson 2 without a date format, so that the fraction and the zone are written.',
);
export const base64Unreadable = cause(
  'unreadable-property',
  'A byte[] is written as Base64, and the reader expects a list of numbers.',
  'Add Base64StringAsByteArray to the reader features.',
);
export const keyUnreadable = cause(
  'map-key',
  'fastjson writes these map keys in a form that it cannot read back.',
  'Use String keys.',
);
const mapRefused = cause(
  'hint-mismatch',
  'autoType does not accept the class of the map, so it comes back as a JSONObject with "@type" as one more entry.',
  'Read with JSONReader.autoTypeFilter(), and add the class of the map to its names, such as "java.util.HashMap".',
);

/** A map has gained its own `@type` as an entry. */
export function strayHint(holder: Place['holder']): Cause {
  return holder
    ? mapHintAsEntry({ class: simpleName({ name: holder.className }), field: holder.field })
    : mapRefused({});
}
