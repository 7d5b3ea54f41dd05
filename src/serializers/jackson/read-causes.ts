// Why a read fails, or drops something.
import { t } from '../../language/messages';
import { cause } from '../outcome';

const SAME_SERIALIZER = t('Read the value with the serializer that wrote it, or write it again with this one.');

export const notJson = cause(
  'unreadable-by-template',
  t('The serializer expects JSON, but the value is {format}.'),
  SAME_SERIALIZER,
);
export const notStrictJson = cause(
  'unreadable-by-template',
  t('The serializer expects JSON, but the value is not strict JSON.'),
  SAME_SERIALIZER,
);
export const leadingZeros = cause(
  'unreadable-by-template',
  t('The value starts with zero bytes, so Jackson reads it as UTF-32.'),
  t('Write the value again. If the code calls set(key, value, timeout), add the unit of the timeout.'),
);
export const endsEarly = cause(
  'truncated',
  t('The JSON ends early.'),
  t('Write the value again, and find out what cut it short.'),
);
export const doubleEncoded = cause(
  'double-encoded',
  t('The serializer expects {type}, but the value is a string that holds JSON.'),
  t('Pass the object itself to the template, and not its JSON text.'),
);
export const otherShape = cause(
  'unreadable-by-template',
  t('The serializer expects {type}, but finds {found}.'),
  SAME_SERIALIZER,
);
export const otherType = cause(
  'field-drift',
  t('The reader expects {type} here, but the stored value is {found} that does not fit.'),
  t('Give the field its old type, or write the values again with the new one.'),
);
export const otherTimeFormat = cause(
  'java-time',
  t('The stored {type} does not have the format that the reader expects.'),
  t('Use the same date format for writing and reading, and write older values again.'),
);
export const patternTooShort = cause(
  'java-time',
  t('The date pattern has too few parts to create a {type} from it.'),
  t(
    'Use a pattern with all parts, such as yyyy-MM-dd HH:mm:ss, and an offset if the class has one. Or use a class that fits the pattern.',
  ),
);
export const nullPrimitive = cause(
  'field-drift',
  t('The JSON has no value for a primitive {type}, and FAIL_ON_NULL_FOR_PRIMITIVES is on.'),
  t('Use the boxed type, or write the values again. If you disable the feature, the field is read as 0 or false.'),
);
export const missingParameter = cause(
  'field-drift',
  t('The JSON has no value for "{property}", which the constructor of {class} requires.'),
  t('Give the parameter a default or let it be null, or write the values again.'),
);
export const unwrittenParameter = cause(
  'unreadable-property',
  t('The constructor of {class} requires "{property}", but the class writes no property of that name.'),
  t(
    'Give the parameter and its getter the same name with @JsonProperty. If it is left out on purpose, let it be null or give it a default.',
  ),
);
export const unknownConstant = cause(
  'enum-drift',
  t('{class} has no constant for the stored value.'),
  t('Put the constant back, or add its old name to the new constant with @JsonAlias.'),
);
export const badKey = cause(
  'map-key',
  t('A stored key of a map cannot be read as {type}.'),
  t('Give the keys their old type, or write the values again.'),
);
export const unreadableKey = cause(
  'map-key',
  t('Jackson writes a key of type {type} as text, but cannot create that class from text.'),
  t('Use String keys, or give the class a toString() and a constructor that takes that String.'),
);

export const noHint = cause(
  'unreadable-by-template',
  t('The serializer expects a class hint, but the JSON has none in the form that this serializer uses.'),
  SAME_SERIALIZER,
);
export const noRootHint = cause(
  'unreadable-root',
  t(
    'The top-level value has no class hint, which the reader needs. Jackson writes none for a final class, such as the one that List.of() returns.',
  ),
  t('Store an ArrayList, a HashMap or a class that is not final, or give the serializer the type to read.'),
);
export const finalRoot = cause(
  'unreadable-root',
  t('{class} is final, so {typing} typing writes no class hint for it, but the reader needs one.'),
  t('Put @JsonTypeInfo(use = Id.CLASS) on the class, or give the serializer the type to read.'),
);
export const finalContainerRoot = cause(
  'unreadable-root',
  t(
    'The collection is a final class, {class}. So Jackson writes no class hint for it at the top level, but the reader needs one.',
  ),
  t('Copy it into an ArrayList, a HashSet or a HashMap before you store it.'),
);
export const unhintedRoot = cause(
  'unreadable-root',
  t('With this default typing, a top-level {class} gets no class hint that the reader can use.'),
  t('Give the serializer the type to read, or put the value in a field of a class that gets a class hint.'),
);
export const missingHint = cause(
  'hint-mismatch',
  t('The reader expects a class hint for {type} here, but the JSON has none.'),
  t(
    'Give the writer and the reader the same default typing and the same version of Spring Data Redis, and write the values again.',
  ),
);
export const strayHint = cause(
  'hint-mismatch',
  t(
    'The JSON has a class hint here, but the reader expects {type} without one. The writer has a different default typing, or a different version of Spring Data Redis.',
  ),
  t(
    'Give the writer and the reader the same default typing and the same version of Spring Data Redis. Deleting the value helps only until it is written again.',
  ),
);
export const strayRootHint = cause(
  'unreadable-by-template',
  t('The JSON has class hints, but the serializer expects {type} without them.'),
  SAME_SERIALIZER,
);
export const valueClassHint = cause(
  'hint-mismatch',
  t(
    'The Kotlin value class {class} is written as only the value that it wraps, but default typing expects a class hint for it.',
  ),
  t(
    'Give the serializer the type to read and no default typing, or use the wrapped type in the stored class. @JsonTypeInfo on the value class does not help.',
  ),
);
export const unknownName = cause(
  'class-missing',
  t('The stored type name is not one that is declared for {class}.'),
  t('List the class and its stored name in @JsonSubTypes.'),
);
export const classMissing = cause(
  'class-missing',
  t('There is no class {name}.'),
  t('Put the class back, or delete the values that name it.'),
);
export const classMoved = cause(
  'class-moved',
  t('There is no class {name}. It seems to be {moved} now.'),
  t('Move the class back, or write the values again with its new name.'),
);
export const notSubtype = cause(
  'field-drift',
  t('The class hint names {name}, which is not a subtype of {type}.'),
  t('Give the field its old type, or write the values again with the new one.'),
);
export const otherRootClass = cause(
  'unreadable-by-template',
  t('The class hint names {name}, but the serializer reads the type {type}.'),
  t('Use a different key for each type, or delete the values of the old type.'),
);
export const denied = cause(
  'type-not-allowed',
  t('The PolymorphicTypeValidator of the mapper does not allow {name}.'),
  t('Allow it with allowIfSubType({class}.class).'),
);
export const notOnAllowList = cause(
  'type-not-allowed',
  t("{name} is not on the allow list of Spring Security's Jackson modules."),
  t('Register a mix-in for the class. If it is your own class, a Jackson annotation on it is enough.'),
);

export const noCreator = cause(
  'no-creator',
  t('{class} has neither a default constructor nor a @JsonCreator.'),
  t('Add a constructor without parameters, or put @JsonCreator on a constructor and @JsonProperty on its parameters.'),
);
export const noLibraryCreator = cause(
  'no-creator',
  t('{class} has neither a default constructor nor a @JsonCreator.'),
  t('Store a class of your own in its place, or register a mix-in or a subclass that has a @JsonCreator.'),
);
export const noSecurityModules = cause(
  'no-creator',
  t('{class} has neither a default constructor nor a @JsonCreator.'),
  t("Register Spring Security's Jackson modules on the mapper of the serializer, and allow your own classes there."),
);
export const hibernateCollection = cause(
  'unreadable-collection',
  t("The class hint names Hibernate's {class}, which cannot be filled outside a Hibernate session."),
  t('Store a class of your own in place of the entity, and copy the collection into an ArrayList or a HashSet.'),
);
export const noKotlinModule = cause(
  'no-creator',
  t('{class} has neither a default constructor nor a @JsonCreator.'),
  t('Register KotlinModule on the mapper of the serializer.'),
);
export const enumAsObject = cause(
  'no-creator',
  t('@JsonFormat writes the enum {class} as an object, and Jackson cannot read an enum from an object.'),
  t('Add a static method with @JsonCreator that finds the constant by one of its properties.'),
);
export const innerClass = cause(
  'no-creator',
  t('{class} is an inner class, so Jackson cannot create it.'),
  t('Make the class static.'),
);
export const abstractClass = cause(
  'no-creator',
  t('{class} is abstract, and the JSON does not say which class to create.'),
  t('Put @JsonTypeInfo on {class} and write the values again, or declare the concrete class.'),
);
export const badCreator = cause(
  'no-creator',
  t(
    'Jackson cannot use the constructors or factory methods of {class}: a parameter has no name, or two of them conflict.',
  ),
  t('Keep one @JsonCreator, and put @JsonProperty on each of its parameters.'),
);
export const oldRecords = cause(
  'no-creator',
  t('{class} is a record, and this version of Jackson cannot pass "{property}" to its constructor.'),
  t('Use Jackson 2.15 or later, or put @JsonProperty with the stored name on each component.'),
);
export const noBackReference = cause(
  'no-creator',
  t(
    '{class}.{property} has @JsonManagedReference, but the class that it holds has no @JsonBackReference of that name.',
  ),
  t('Put @JsonBackReference on the field that points back.'),
);
export const unmadeContainer = cause(
  'unreadable-collection',
  t('The class hint names {class}, which Jackson cannot construct.'),
  t('Copy it into an ArrayList, a HashSet or a HashMap before you store it.'),
);
export const hintAsEntry = cause(
  'unreadable-root',
  t('At the top level, the class hint of a {class} is read as one more entry of the map.'),
  t('Copy it into a HashMap before you store it.'),
);
export const setterless = cause(
  'unreadable-property',
  t(
    '{class} writes "{property}" from a getter and has no setter for it. Jackson tries to fill what the getter returns, and cannot.',
  ),
  t('If the getter only computes its value, put @JsonIgnore on it. Otherwise add a setter.'),
);

export const computedProperty = cause(
  'unreadable-property',
  t('{class} writes "{property}" from {getter}(), and has no field or setter to read it into.'),
  t('Put @JsonIgnore on {getter}().'),
);
export const computedFromLostField = cause(
  'unreadable-property',
  t('{class} writes "{property}" from {getter}(), and has no field or setter to read it into.'),
  t(
    'Put @JsonProperty on the field {field}, which is not stored yet, and @JsonIgnore on {getter}(). If you only ignore the property, that field is lost.',
  ),
);
export const misnamedProperty = cause(
  'unreadable-property',
  t('{class} writes the field {field} as "{property}", and has no field or setter of that name to read it into.'),
  t(
    'Put @JsonProperty("{property}") on the field, or rename the field to match. Do not ignore the unknown property: the stored value would be lost, and true would come back as false.',
  ),
);
export const finalField = cause(
  'unreadable-property',
  t('{class} writes the final field {field} as "{property}", and this mapper does not set final fields.'),
  t(
    'Put @JsonCreator on a constructor that takes it, or @JsonProperty on the field. Do not ignore the unknown property: the stored value would be lost.',
  ),
);
export const unknownProperty = cause(
  'field-drift',
  t('{class} has no property "{property}".'),
  t(
    'If the field was renamed, put @JsonAlias("{property}") on it. If it was removed on purpose, put @JsonIgnoreProperties("{property}") on the class.',
  ),
);
export const ignoredProperty = cause(
  'field-drift',
  t('{class} ignores "{property}", and FAIL_ON_IGNORED_PROPERTIES is on.'),
  t('Disable the feature, or write the values again.'),
);
export const fractionLost = cause(
  'field-drift',
  t('The stored number has a fraction, which {type} drops.'),
  t('Give the field its old type, or write the values again with the new one.'),
);
