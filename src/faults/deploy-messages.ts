// The sentences of the deploy check.
import { t } from '../language/messages';

/** What was changed. */
export const EDITS = {
  fieldRenamed: t('The field {class}.{was} is now named {is}.'),
  fieldRetyped: t('The field {class}.{member} was {was}, and is now {is}.'),
  fieldAdded: t('The field {class}.{member} is new.'),
  fieldRemoved: t('The field {class}.{member} was removed.'),
  fieldChanged: t('The declaration of {class}.{member} has changed.'),
  constantAdded: t('The constant {class}.{member} is new.'),
  constantInserted: t('The constant {class}.{member} is new, and moves the constants after it.'),
  constantRemoved: t('The constant {class}.{member} was removed.'),
  constantRenamed: t('The constant {class}.{was} is now named {is}.'),
  constantChanged: t('The declaration of {class}.{member} has changed.'),
  constantsReordered: t('The constants of {class} have a new order.'),
  methodAdded: t('The method {class}.{member} is new.'),
  methodRemoved: t('The method {class}.{member} was removed.'),
  methodChanged: t('The method {class}.{member} has changed.'),
  uidChanged: t('The serialVersionUID of {class} has changed.'),
  classMoved: t('The class {was} is now {is}.'),
  classAdded: t('The class {class} is new.'),
  classGone: t('The class {class} was removed or renamed.'),
  classHierarchy: t('The superclass, the interfaces or the kind of {class} have changed.'),
  classAnnotations: t('The annotations or modifiers of {class} have changed.'),
  classConstructors: t('The constructors of {class} have changed.'),
  classChanged: t('The class {class} has changed.'),
  typeChanged: t('The stored type was {was}, and is now {is}.'),
  serializerChanged: t('The serializer was {was}, and is now {is}.'),
  settingsChanged: t('The settings of {is} have changed.'),
  upgraded: t('{class} was {was}, and is now {is}.'),
  redisTypeChanged: t('The Redis type was {was}, and is now {is}.'),
  keysRenamed: t('The name was {was}, and is now {is}.'),
  keySerializerChanged: t('The serializer for keys or hash keys was {was}, and is now {is}.'),
  keyFormChanged: t('The key is now built from different arguments.'),
  simpleKeyRespelled: t('{class} was {was}, and is now {is}. From 3.2 on, a SimpleKey has a space after each comma.'),
} as const;

/** What follows from it. */
export const EFFECTS = {
  backward: {
    throws: t('After the deploy, the new code throws {exception} when it reads the old data of {key}.'),
    lossy: t('After the deploy, the new code reads the old data of {key} wrongly, and nothing throws.'),
  },
  forward: {
    throws: t(
      'In a rolling deploy or a rollback, the old code throws {exception} when it reads the new data of {key}.',
    ),
    lossy: t(
      'In a rolling deploy or a rollback, the old code reads the new data of {key} wrongly, and nothing throws.',
    ),
  },
  alsoForward: {
    throws: t('In a rolling deploy or a rollback, the old code also throws when it reads new data.'),
    lossy: t('In a rolling deploy or a rollback, the old code also reads new data wrongly.'),
  },
  anyException: t('an exception'),
  lost: t('The value at {path} is lost.'),
  altered: t('At {path}, {was} is read as {is}.'),
  changed: t('The value at {path} comes back changed.'),
  otherFormat: t('The data is {written}, and the reader expects {read}.'),
  noSuchClass: t('The old code does not have that class.'),
  ifNoNumber: t('This happens only if a stored text is not a number.'),
  wrongType: t('Redis answers WRONGTYPE if a command does not match the type of the key.'),
  securityUid: t("Spring Security's classes had the serialVersionUID {was}, and now have {is}."),
  loggedOut: t('Users who have a session get this on each request.'),
  ttl: t('Old data lives for up to {ttl}.'),
  noTtl: t('No time to live was found in the code, so old data may stay until it is deleted.'),
  messages: t('This lasts while both versions run.'),
  cold: {
    cache: t('The new code does not find the old entries of {key}, so the cache starts empty. Nothing throws.'),
    key: t('The new code does not find the old keys of {key}, so it starts with no data. Nothing throws.'),
    stream: t('The new code does not find the old stream {key}, so it starts with no records. Nothing throws.'),
    session: t('The new code does not find the old sessions, so every user must log in again. Nothing throws.'),
    channel: t('While both versions run, neither receives the messages that the other sends on {key}.'),
  },
  storedHere: t('It is stored or read here.'),
  alsoManyKeys: t('It also affects {keys}, and {count} more.'),
  alsoKeys: t('It also affects {keys}.'),
} as const;

/** What to do. */
export const WAYS_OUT = {
  keepName: t('Keep the stored name with {annotation} on the field. Both versions can then read all data.'),
  alias: t('@JsonAlias("{was}") is enough only if the old code never reads new data.'),
  keepField: t('Give the field its old name back. This format stores the names of fields.'),
  newField: t('Keep the old field, and add a field with another name for the new type.'),
  ignoreRemoved: t('Let the new code ignore the old property, with @JsonIgnoreProperties("{member}") on {class}.'),
  ignoreFirst: t(
    'Deploy in two steps. First deploy only @JsonIgnoreProperties(ignoreUnknown = true) on {class}. When every node has it, deploy this change.',
  ),
  constantFirst: t(
    'Deploy in two steps. First deploy the constant, with no code that stores it, and accept this change with a comment. When every node has it, deploy the code that stores it.',
  ),
  classFirst: t(
    'Deploy in two steps. First deploy the class, with no code that stores it, and accept this change with a comment. When every node has it, deploy the code that stores it.',
  ),
  keepConstant: t('Keep the old constant until no stored value holds it.'),
  keepPositions: t('Keep each constant at its position, and add new ones only at the end.'),
  pinKnownUid: t('Declare the old serialVersionUID in {class}: private static final long serialVersionUID = {uid}L;'),
  pinUid: t(
    'Declare the old serialVersionUID in {class}. The inspector shows it in a stored value, and the serialver tool prints it for the old build.',
  ),
  keepClass: t('Keep the class under its old name until the old data has expired.'),
  undo: t('Keep the class as it was until the old data has expired.'),
  readBoth: t(
    'Deploy in two steps. First deploy code that reads both formats and still writes the old one. When every node has it, write the new format.',
  ),
  newPrefix: t('Or give the keys a new prefix, if the old data can be dropped.'),
  newCache: t('Or give the cache a new name, so that it starts empty.'),
  newNamespace: t('Or give the sessions a new namespace. Every user must then log in again.'),
  securityUpgrade: t(
    'Give the sessions a new namespace, or delete them at the deploy. Every user must then log in again.',
  ),
  otherKeys: t('Give the keys a new prefix, and copy the old data if you need it.'),
} as const;

/** Why something was not compared. */
export const DOUBTS = {
  noType: t('The code does not show the type of the value.'),
  handWritten: t('The code converts the value itself, and some of those steps cannot be analyzed.'),
  mapped: t('A hash mapper turns the value into fields, and that step cannot be analyzed.'),
  noManager: t('The code does not show which cache manager stores it.'),
  subclass: t(
    'The subclass {class} is not the same in both versions, and the code does not show whether it is stored.',
  ),
  uncast: t('The read returns a different class than before, and the code does not show whether it casts the result.'),
  alternatives: t('The serializer is chosen at run time.'),
  alreadyFails: t('One version cannot read its own data. {reason}'),
  noKey: t('The code does not show the key, and the new version has no matching call.'),
  keyForm: t('The key expression has changed, so the new code may not find the old entries.'),
} as const;

export const FIX_TITLES = {
  keepName: t('Keep storing this field as "{name}"'),
  alias: t('Also read this field from "{name}"'),
  ignoreUnknown: t('Ignore unknown properties'),
  pinUid: t('Declare the old serialVersionUID {uid}'),
  newPrefix: t('Move to the new key prefix "{name}"'),
  newCache: t('Move to the new cache "{name}"'),
  startsEmpty: t(
    'The new keys start empty. While both versions run, neither sees the writes and evictions of the other.',
  ),
  oldCodeStillFails: t(
    'The new code can now read old data. The old code still cannot read new data, which matters in a rolling deploy or a rollback.',
  ),
} as const;
