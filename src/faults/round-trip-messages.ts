// The sentences around a reason from src/serializers/, in findings on source code and in their quick fixes.
import { t } from '../language/messages';

export const EFFECTS = {
  write: t('The write throws {exception}.'),
  writeOfField: t('The write throws {exception} whenever {field} is set.'),
  read: t('The write succeeds, and each read throws {exception}.'),
  readOfField: t('The write succeeds, and the read throws {exception} at {field}.'),
  cast: t('Using it as {type} throws ClassCastException.'),
  castOnHit: t('The call throws ClassCastException on each cache hit.'),
  castOfPart: t('Using that part of the value as {type} throws ClassCastException.'),
  loss: t('Nothing throws, so the loss is easy to miss.'),
  lossOfHelper: t('That is harmless if the field holds no data that you need.'),
  change: t('That is harmless if you mean to store the value in this form.'),
  extraEntry: t('That is harmless unless the code iterates over all the entries.'),
  readAsText: t('This serializer could not read it back, but the workspace reads it only as text.'),
  occasional: t('This happens only for some implementations of the declared type.'),
  probably: t('This is true unless {library} defines a template. That library was not read.'),
  madeBy: t('{call} returns this class.'),
  notText: t('The {slot} has the wrong type.'),
  cacheKey: t(
    'The cache key is {type}, which has no toString(), so each call throws IllegalStateException: "Cannot convert cache key".',
  ),
} as const;

export const FIXES = {
  cacheKey: t('Give the class a toString() method, or set the key in the annotation.'),
} as const;

export const PLACES = {
  class: t('{class} is declared here.'),
  field: t('{field} is declared here.'),
  serializer: t('The serializer is set here.'),
  write: t('It is written here.'),
  writer: t("The writer's serializer is set here."),
  reader: t("The reader's serializer is set here."),
} as const;

export const CONFLICTS = {
  name: t(
    'This {operation} does not find the key {key}. The writer serializes the key name as {written}, but this call serializes it as {read}.',
  ),
  fields: t(
    'This {operation} does not find the field in {key}. The writer serializes field names as {written}, but this call serializes them as {read}.',
  ),
  value: t('The key {key} is written as {written} and read here as {read}.'),
  message: t('The channel {key} is written as {written} and read here as {read}.'),
  setUp: t('The key {key} is written and read by serializers that are set up differently.'),
  messageSetUp: t('The channel {key} is written and read by serializers that are set up differently.'),
  unreadFields: t(
    'This {operation} throws an exception. The field names of {key} are written as {written}, but read here as {read}.',
  ),
  throws: t('The read throws {exception}.'),
  loses: t('The read loses data, with no exception.'),
  garbled: t('The read gets garbled text.'),
  quoted: t('The read gets raw JSON, with quotes around a string.'),
  hinted: t('The read gets raw JSON, with its class hints.'),
  array: t('The read gets an array instead of the object, and parsing it throws an exception.'),
  nonsense: t('The read throws an exception, or gets a meaningless value.'),
} as const;

export const STREAMS = {
  message: t(
    'The read cannot rebuild the object. The hash mapper turns {type} into fields that hold bytes, and {serializer} does not read them back as bytes.',
  ),
  fix: t('Write and read this stream with StringRedisTemplate, or send the object as one JSON field of a MapRecord.'),
} as const;

export const WITHHELD = {
  breaks: t(
    'The quick fix "{title}" is not offered, because {subject} would not be read back correctly after it. {reason}',
  ),
  loses: t(
    'The quick fix "{title}" is not offered, because it would lose data in {subject} with no exception. {reason}',
  ),
  unknown: t('The quick fix "{title}" is not offered, because its effect on {subject} could not be checked. {reason}'),
  leavesOut: t(
    'The quick fix "{title}" is not offered, because it would lose data in {field} with no exception. That field is stored now, but an annotation keeps it out of JSON.',
  ),
  conflict: t(
    'The quick fix "{title}" is not offered, because other code shares these keys, and {place} would not work after it. Give all of that code the same serializers.',
  ),
  tooMany: t('The quick fix "{title}" is not offered, because the workspace has too many such findings to check it.'),
  noJackson: t(
    'No quick fix with JSON is offered, because the build shows no Jackson and no version for it. Add jackson-databind to get that fix.',
  ),
} as const;

export const NOTES = {
  unknownTypes: t('Not checked: the code does not show the type of every stored value.'),
  noTypes: t('Not checked: the code shows no stored type. Test the classes that you store.'),
  partly: t('Not checked: a part of {type}. {reason}'),
  typed: t('This serializer reads only {type}. If you store another type later, give it a serializer of its own.'),
  lenient: t('The mapper will skip each stored property that the class cannot set.'),
} as const;
