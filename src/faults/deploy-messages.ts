// The sentences of the deploy check.

/** What was changed. */
export const EDITS = {
  fieldRenamed: 'The field {class}.{was} is now named {is}.',
  fieldRetyped: 'The field {class}.{member} was {was}, and is now {is}.',
  fieldAdded: 'The field {class}.{member} is new.',
  fieldRemoved: 'The field {class}.{member} was removed.',
  fieldChanged: 'The declaration of {class}.{member} has changed.',
  constantAdded: 'The constant {class}.{member} is new.',
  constantInserted: 'The constant {class}.{member} is new, and moves the constants after it.',
  constantRemoved: 'The constant {class}.{member} was removed.',
  constantRenamed: 'The constant {class}.{was} is now named {is}.',
  constantChanged: 'The declaration of {class}.{member} has changed.',
  constantsReordered: 'The constants of {class} have a new order.',
  methodAdded: 'The method {class}.{member} is new.',
  methodRemoved: 'The method {class}.{member} was removed.',
  methodChanged: 'The method {class}.{member} has changed.',
  uidChanged: 'The serialVersionUID of {class} has changed.',
  classMoved: 'The class {was} is now {is}.',
  classAdded: 'The class {class} is new.',
  classGone: 'The class {class} was removed or renamed.',
  classHierarchy: '{class} has another superclass, other interfaces, or is another kind of class.',
  classAnnotations: 'The annotations or modifiers of {class} have changed.',
  classConstructors: 'The constructors of {class} have changed.',
  classChanged: 'The class {class} has changed.',
  typeChanged: 'The stored type was {was}, and is now {is}.',
  serializerChanged: 'The serializer was {was}, and is now {is}.',
  settingsChanged: 'The settings of {is} have changed.',
  upgraded: '{class} was {was}, and is now {is}.',
  redisTypeChanged: 'The Redis type was {was}, and is now {is}.',
  keysRenamed: 'The name was {was}, and is now {is}.',
  keySerializerChanged: 'The serializer of the names was {was}, and is now {is}.',
  keyFormChanged: 'The key is now made of other arguments.',
  simpleKeyRespelled: '{class} was {was}, and is now {is}. From 3.2 on, a SimpleKey has a space after each comma.',
} as const;

/** What follows from it. */
export const EFFECTS = {
  backward: {
    throws: 'After the deploy, the new code throws {exception} when it reads the old data of {key}.',
    lossy: 'After the deploy, the new code reads the old data of {key} wrongly, and nothing throws.',
  },
  forward: {
    throws: 'In a rolling deploy or a rollback, the old code throws {exception} when it reads the new data of {key}.',
    lossy: 'In a rolling deploy or a rollback, the old code reads the new data of {key} wrongly, and nothing throws.',
  },
  alsoForward: {
    throws: 'In a rolling deploy or a rollback, the old code also throws when it reads new data.',
    lossy: 'In a rolling deploy or a rollback, the old code also reads new data wrongly.',
  },
  anyException: 'an exception',
  lost: 'The value at {path} is lost.',
  altered: 'At {path}, {was} is read as {is}.',
  changed: 'The value at {path} comes back changed.',
  otherFormat: 'The data is {written}, and the reader expects {read}.',
  noSuchClass: 'The old code does not have that class.',
  ifNoNumber: 'This happens only if a stored text is not a number.',
  wrongType: 'Redis answers WRONGTYPE to a command for another type.',
  securityUid: "Spring Security's classes had the serialVersionUID {was}, and now have {is}.",
  loggedOut: 'Users who have a session get this on each request.',
  ttl: 'Old data lives for up to {ttl}.',
  noTtl: 'No time to live was found in the code, so old data may stay until it is deleted.',
  messages: 'This lasts while both versions run.',
  cold: {
    cache: 'The new code does not find the old entries of {key}, so the cache starts empty. Nothing throws.',
    key: 'The new code does not find the old keys of {key}, so it starts with no data. Nothing throws.',
    stream: 'The new code does not find the old stream {key}, so it starts with no records. Nothing throws.',
    session: 'The new code does not find the old sessions, so every user must log in again. Nothing throws.',
    channel: 'While both versions run, each misses the messages that the other sends on {key}.',
  },
  storedHere: 'It is stored or read here.',
  alsoManyKeys: 'It also affects {keys}, and {count} more.',
  alsoKeys: 'It also affects {keys}.',
} as const;

/** What to do. */
export const WAYS_OUT = {
  keepName: 'Keep the stored name with {annotation} on the field. Both versions can then read all data.',
  alias: '@JsonAlias("{was}") is enough only if the old code never reads new data.',
  keepField: 'Give the field its old name back. This format stores the names of fields.',
  newField: 'Keep the old field, and add a field with another name for the new type.',
  ignoreRemoved: 'Let the new code ignore the old property, with @JsonIgnoreProperties("{member}") on {class}.',
  ignoreFirst:
    'Deploy in two steps. First deploy only @JsonIgnoreProperties(ignoreUnknown = true) on {class}. When every node has it, deploy this change.',
  constantFirst:
    'Deploy in two steps. First deploy the constant, with no code that stores it, and accept this change with a comment. When every node has it, deploy the code that stores it.',
  classFirst:
    'Deploy in two steps. First deploy the class, with no code that stores it, and accept this change with a comment. When every node has it, deploy the code that stores it.',
  keepConstant: 'Keep the old constant until no stored value holds it.',
  keepPositions: 'Keep each constant at its position, and add new ones only at the end.',
  pinKnownUid: 'Declare the old serialVersionUID in {class}: private static final long serialVersionUID = {uid}L;',
  pinUid:
    'Declare the old serialVersionUID in {class}. The inspector shows it in a stored value, and the serialver tool prints it for the old build.',
  keepClass: 'Keep the class under its old name until the old data has expired.',
  undo: 'Keep the class as it was until the old data has expired.',
  readBoth:
    'Deploy in two steps. First deploy code that reads both forms and still writes the old one. When every node has it, write the new form.',
  newPrefix: 'Or give the keys a new prefix, if the old data can be dropped.',
  newCache: 'Or give the cache a new name, so that it starts empty.',
  newNamespace: 'Or give the sessions a new namespace. Every user must then log in again.',
  securityUpgrade:
    'Give the sessions a new namespace, or delete them at the deploy. Every user must then log in again.',
  otherKeys: 'Give the keys a new prefix, and copy the old data if you need it.',
} as const;

/** Why something was not compared. */
export const DOUBTS = {
  noType: 'The code does not show the type of the value.',
  handWritten: 'The code converts the value itself, and not every step of that can be followed.',
  mapped: 'A hash mapper turns the value into fields, and that is not modelled.',
  noManager: 'The code does not show which cache manager stores it.',
  subclass: 'The subclass {class} is not the same in both versions, and the code does not show whether it is stored.',
  uncast: 'The read gets another class than before, and the code does not show that it casts it.',
  alternatives: 'The serializer is chosen at run time.',
  alreadyFails: 'One version cannot read its own data. {reason}',
  noKey: 'The code does not show the key, and the new version has no call in its place.',
  keyForm: 'The key expression has changed, so the new code may not find the old entries.',
} as const;

export const FIX_TITLES = {
  keepName: 'Keep storing this field as "{name}"',
  alias: 'Also read this field from "{name}"',
  ignoreUnknown: 'Ignore unknown properties',
  pinUid: 'Declare the old serialVersionUID {uid}',
  newPrefix: 'Move to the new key prefix "{name}"',
  newCache: 'Move to the new cache "{name}"',
  startsEmpty: 'The new keys start empty. While both versions run, each misses the writes and evictions of the other.',
  oldCodeStillFails:
    'The new code can now read old data. The old code still cannot read new data, as in a rolling deploy or a rollback.',
} as const;
