// The sentences around a reason from src/serializers/, in findings on source code and in their quick fixes.

export const EFFECTS = {
  write: 'The write throws {exception}.',
  writeOfField: 'The write throws {exception} whenever {field} is set.',
  read: 'The write succeeds, and each read throws {exception}.',
  readOfField: 'The write succeeds, and the read throws {exception} at {field}.',
  cast: 'Taking it as {type} throws ClassCastException.',
  castOnHit: 'The call throws ClassCastException on each cache hit.',
  castOfPart: 'Using that part of the value as {type} throws ClassCastException.',
  loss: 'Nothing throws, so the loss is easy to miss.',
  lossOfHelper: 'That is harmless if the field holds no data that you need.',
  change: 'That is harmless if you mean to store the value in this form.',
  extraEntry: 'That is harmless unless the code goes through all the entries.',
  readAsText: 'This serializer could not read it back, but the workspace reads it only as text.',
  occasional: 'This happens only for some implementations of the declared type.',
  probably: 'This holds unless {library} defines a template. That library was not read.',
  madeBy: '{call} returns this class.',
  notText: 'The {slot} has the wrong type.',
  cacheKey:
    'The cache key is {type}, which has no toString(), so each call throws IllegalStateException: "Cannot convert cache key".',
} as const;

export const FIXES = {
  cacheKey: 'Give the class a toString() method, or set the key in the annotation.',
} as const;

export const PLACES = {
  class: '{class} is declared here.',
  field: '{field} is declared here.',
  serializer: 'The serializer is set here.',
  write: 'It is written here.',
  writer: "The writer's serializer is set here.",
  reader: "The reader's serializer is set here.",
} as const;

export const CONFLICTS = {
  name: 'The key {key} is written with its name as {written} and used here with its name as {read}, so this {operation} does not find the key.',
  fields:
    'The key {key} is written with its fields as {written} and used here with its fields as {read}, so this {operation} does not find the field.',
  value: 'The key {key} is written as {written} and read here as {read}.',
  message: 'The channel {key} is written as {written} and read here as {read}.',
  setUp: 'The key {key} is written and read by serializers that are set up differently.',
  messageSetUp: 'The channel {key} is written and read by serializers that are set up differently.',
  unreadFields:
    'The key {key} is written with its fields as {written} and read here with its fields as {read}, so this {operation} throws.',
  throws: 'The read throws {exception}.',
  loses: 'The read does not throw, and loses data.',
  garbled: 'The read gets garbled text.',
  quoted: 'The read gets raw JSON, with quotes around a string.',
  hinted: 'The read gets raw JSON, with its class hints.',
  array: 'The read gets an array in place of the object, and parsing it throws.',
  nonsense: 'The read throws, or gets nonsense.',
} as const;

export const STREAMS = {
  message:
    'The hash mapper turns {type} into fields of bytes, and {serializer} does not give bytes back, so the read cannot make the object again.',
  fix: 'Write and read this stream with StringRedisTemplate, or send the object as one JSON field of a MapRecord.',
} as const;

export const WITHHELD = {
  breaks: 'The quick fix "{title}" is not offered, because {subject} would not come back whole after it. {reason}',
  loses: 'The quick fix "{title}" is not offered, because it would lose data in {subject} with no exception. {reason}',
  unknown: 'The quick fix "{title}" is not offered, because its effect on {subject} could not be checked. {reason}',
  leavesOut:
    'The quick fix "{title}" is not offered, because it would lose data in {field} with no exception. An annotation keeps that field out of JSON, and today it is stored.',
  conflict:
    'The quick fix "{title}" is not offered, because other code shares these keys, and {place} would not work after it. Give all of that code the same serializers.',
  tooMany: 'The quick fix "{title}" is not offered, because the workspace has too many such findings to check it.',
  noJackson:
    'JSON is not offered, since the build shows no Jackson and no version for it. Add jackson-databind to get that fix.',
} as const;

export const NOTES = {
  unknownTypes: 'Not checked: the code does not show the type of every stored value.',
  noTypes: 'Not checked: the code shows no stored type. Test the classes that you store.',
  partly: 'Not checked: a part of {type}. {reason}',
  typed: 'This serializer reads only {type}. If you store another type later, give it a serializer of its own.',
  lenient: 'The mapper will skip each stored property that the class cannot set.',
} as const;
