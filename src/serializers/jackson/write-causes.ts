// Why a write fails, and why a field that was written comes back changed.
import { t } from '../../language/messages';
import { cause } from '../outcome';

export const noTimeModule = cause(
  'java-time',
  t('The mapper has no JavaTimeModule, so it cannot handle {class}.'),
  t('Register JavaTimeModule on the mapper of the serializer.'),
);
export const noOptionalModule = cause(
  'unwritable-type',
  t('The mapper has no Jdk8Module, so it cannot handle Optional.'),
  t('Register Jdk8Module on the mapper of the serializer, or store the value without the Optional.'),
);
export const patternAsksTooMuch = cause(
  'java-time',
  t('The date pattern has a part that {class} does not have.'),
  t('Use a pattern that fits the class. For an Instant, also give @JsonFormat a timezone.'),
);
export const noProperties = cause(
  'unwritable-type',
  t('{class} has no getter and no public field, so Jackson finds nothing to write.'),
  t('Add getters. Do not disable FAIL_ON_EMPTY_BEANS: the object would be stored with none of its fields.'),
);
export const conflict = cause(
  'unwritable-type',
  t('{class} has several getters, setters or names for the property "{property}", and Jackson cannot choose.'),
  t('Put @JsonIgnore on the extra method and @JsonProperty on the one to use.'),
);
export const cycle = cause(
  'object-cycle',
  t('{owner}.{field} points back to the {class} that holds it, so the JSON would never end.'),
  t(
    'Put @JsonBackReference on that field and @JsonManagedReference on the field that leads to it, or store a class that has no cycle.',
  ),
);
export const mixInWithoutAnnotations = cause(
  'unwritable-type',
  t('{class} has a mix-in, and USE_ANNOTATIONS is off. Jackson 2 then fails when it looks at the constructors.'),
  t('Leave USE_ANNOTATIONS on, or remove the mix-in. A mix-in has no effect without annotations.'),
);
export const nullKey = cause(
  'map-key',
  t('A map has a null key, which JSON cannot hold.'),
  t('Use a key that is not null.'),
);
export const unwrappedHint = cause(
  'unwritable-type',
  t('{class}.{property} needs a class hint, and @JsonUnwrapped leaves no place for one.'),
  t('Remove @JsonUnwrapped, or use a serializer that is given the type and writes no class hints.'),
);

export const notWritten = cause(
  'lost-value',
  t('{class}.{field} has no getter that Jackson sees, so it is not stored.'),
  t('Add a public getter or @JsonProperty to the field. If it need not be stored, mark it as transient.'),
);
export const notSet = cause(
  'lost-value',
  t('{class}.{field} is stored as "{property}", and nothing puts that property back into the field.'),
  t('Put @JsonProperty("{property}") on the field, or add a setter that sets it.'),
);
export const readOnly = cause(
  'lost-value',
  t('{class}.{field} is marked as READ_ONLY, so Jackson stores it and does not read it back.'),
  t('Remove the access attribute from @JsonProperty, or store another class that has none.'),
);
export const twoValues = cause(
  'unwritable-type',
  t(
    '{class} has @JsonValue on a field and on a method. Jackson before 2.14 cannot choose between them, and a component of a record counts as both.',
  ),
  t('Declare the accessor method, and put @JsonValue only there.'),
);
export const nullBecomesDefault = cause(
  'lost-value',
  t('A null in {class}.{field} is not stored, so the field comes back with its initial value.'),
  t('Put @JsonInclude(ALWAYS) on the field.'),
);
export const keyAsText = cause(
  'map-key',
  t('The keys of a map are stored as text, so a key of type {class} comes back as a String.'),
  t('Use String keys, or put the map in a field that declares the type of its keys.'),
);
export const zoneLost = cause(
  'lost-value',
  t('Jackson keeps the instant of a {class} and not its zone, so the value that comes back is not equal.'),
  t('Store an Instant, and keep the zone in a field of its own if it matters.'),
);
export const smallLong = cause(
  'long-as-integer',
  t('JSON does not say that a number is a Long, so a number that fits in 32 bits comes back as an Integer.'),
  t('Declare the type as Long there, or cast the value to Number and call longValue().'),
);
export const untyped = cause(
  'untyped-json',
  t('The JSON does not name the class at {path}, and the reader has no type for it, so {was} comes back as {is}.'),
  t('Give the serializer the exact type to read, or use one that writes class hints.'),
);
