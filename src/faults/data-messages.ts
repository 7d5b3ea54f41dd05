// What the inspector, `get` and the audit say about stored data. The reasons and fixes of a failed read are the model's.
import { t } from '../language/messages';

/** What a read does. Each begins with the reader, which a page shows as a link. */
export const READS = {
  returns: t('{reader} returns {value}.'),
  returnsValue: t('{reader} returns the value.'),
  returnsQuoted: t('{reader} returns a String, quotes included.'),
  returnsFormat: t('{reader} returns a String that holds {format}.'),
  returnsNull: t('{reader} returns null.'),
  returnsCachedNull: t('{reader} returns the cached null.'),
  returnsMaps: t('{reader} returns {value}. It reads each object as a map, so a cast to your class would fail.'),
  loses: t('{reader} returns {value}, with no exception. {reason}'),
  garbles: t('{reader} returns garbled text, with no exception. {reason}'),
  missesKey: t('{reader} gets null. {reason}'),
  readsTwin: t('{reader} reads another key. {reason}'),
  missesField: t('{reader} does not find the field. {reason}'),
  throws: t('{reader} throws {exception}. {reason}'),
  throwsAt: t('{reader} throws {exception} at {path}. {reason}'),
  throwsUnnamed: t('{reader} throws an exception. {reason}'),
  failsCast: t('{reader} returns {value}, and the code that uses it throws ClassCastException. {reason}'),
  losesOwnWrite: t('{reader} loses a part of each {class} that it stores, with no exception. {reason}'),
  unknown: t('{reader} is not checked. {reason}'),
} as const;

export const HINT_IGNORED = {
  reason: t('The value names its class, but the reader ignores that and returns a map.'),
  fix: t('Read these keys with the serializer that wrote them.'),
} as const;

/** Why a key is neither readable nor unreadable. */
export const UNJUDGED = {
  noReader: t('No call that reads keys with this name was found in the workspace.'),
  onlyWriters: t('The code uses keys with this name, but no call that reads them was found.'),
  looseMatch: t('The name has more parts than the key pattern in the code, so the key may belong to another service.'),
  noValues: t('The code reads no values here. A counter or a bitmap, for example, needs no value serializer.'),
  chosenAtRunTime: t('The serializer is chosen at run time, and the choices give different results.'),
  severalTypes: t('The code reads keys with this name as several types, and this value does not fit all of them.'),
  otherField: t('The value is not of the type that the code expects, but the code may read only other fields.'),
  byHand: t('The value is plain text. The code may check for such a text before it converts the value.'),
  otherNamespace: t(
    "The session store cannot read this format. The key's namespace is not the default, so it may belong to another store.",
  ),
  unmapped: t('The fields can be read as text, but not as an ObjectRecord.'),
  tooLarge: t('The key is too large to check in full.'),
  otherType: t('Keys of this Redis type cannot be read.'),
  empty: t('The key holds no value.'),
  allZero: t('{reason} Every byte of the value is zero.'),
  others: t('There are other reasons.'),
} as const;

export const FIXES = {
  codeFirst: t('{fix} Change the code first, before you delete any key.'),
  notByDeleting: t(
    '{rule} is a problem in the code, so deleting keys does not fix it. {fix} After that, use --match to delete old values.',
  ),
  onlyIfRead: t('{message} No call that reads these keys was found.'),
} as const;

export const STORED_UID = {
  title: t('Declare serialVersionUID {stored}L'),
  note: t('Values that were stored with serialVersionUID {declared} will no longer be readable.'),
  computedNote: t(
    'Values that the current class has already stored have a different serialVersionUID. They will no longer be readable.',
  ),
} as const;

export const NAMES = {
  jdkKey: t('The key name is JDK-serialized. So redis-cli, key patterns and readers with String keys do not find it.'),
  jdkFields: t('The hash has JDK-serialized field names. So HGET and readers with String hash keys do not find them.'),
  twin: t(
    'The key exists twice: with a plain name, and with a name serialized as {format}. Each template finds only one of them, so they read different values.',
  ),
  simpleKey: t(
    "The key exists twice, with and without a space after each comma. Spring 6.1 (Boot 3.2) added that space to SimpleKey. So older and newer nodes do not see each other's entries and evictions.",
  ),
  droppedCollection: t(
    'Only the class name of a collection is stored here, and its contents are lost. A @RedisHash repository cannot map a collection that is directly inside another.',
  ),
  droppedCollectionFix: t('Put the inner collection in a field of a class or a record. What was saved before is gone.'),
  simpleKeyFix: t('Give the cache annotations an explicit key expression, or run one Spring version on every node.'),
} as const;

export const OBJECT_RECORD = {
  message: t(
    'The entry cannot be mapped back to an object, because its _class field holds the class name as quoted Base64. The hash mapper of an ObjectRecord produces bytes, and a JSON serializer has encoded them again.',
  ),
  fix: t('Write and read this stream with StringRedisTemplate. A JSON template on both sides fails too.'),
} as const;

export const MIXED = t('Keys of one kind hold different formats: {formats}. No single serializer can read them all.');

/** In place of what Hibernate had not fetched when the entity was stored. */
export const LAZY = {
  collection: t('not loaded: {role}'),
  proxy: t('not loaded: {entity} with id {id}'),
} as const;

export const OTHER_CLIENTS = {
  title: t('Other languages'),
  key: t('They must ask for the key by its stored bytes, "{bytes}". The name alone does not find it.'),
  storedName: t('A client in another language must ask for exactly these bytes.'),
  field: t('The names of fields are serialized too, so they must ask for bytes such as "{bytes}".'),
  charset: t('Decode it as {charset}, not as UTF-8.'),
} as const;

/** What the decoded value does not show. */
export const NOTES = {
  hint: t('{path} is stored as {stored}, with a class hint.'),
  constant: t(
    '{name} at {path} is inferred from the source. Only position {position} of {class} is stored, counted from 0. If the constants have changed since the write, a different constant was stored.',
  ),
  fields: t(
    'The field names of {class} are inferred from the source. Only the values are stored, by position: {fields}. If the fields have changed since the write, the names are wrong.',
  ),
  mapCache: t(
    'RMapCache puts 16 bytes before the value: its idle time and its length. Other clients, such as RedisTemplate or one in another language, get those 16 bytes too.',
  ),
  readerClass: t('The class is inferred: Protostuff does not store it, and the code reads this key as {class}.'),
  onlyClass: t(
    'The class is inferred: Protostuff does not store it, and {class} is the only class in the workspace that fits.',
  ),
  base64: t('This string may be Base64 of the text "{text}". A JSON serializer writes a byte[] that way.'),
  javaText: t('Java prints it as {text}'),
  allZero: t(
    'All {count} bytes are zero. That is normal for a bitmap with no bit set. Otherwise an unused part of a buffer was stored, for example because ByteBuffer.flip() is missing.',
  ),
} as const;
