import { t } from '../../language/messages';
import { cause } from '../outcome';

export const nestedCollection = cause(
  'lost-value',
  t('A repository cannot map a collection or a map that is directly inside another. It stores none of its contents.'),
  t(
    'Put the inner collection in a field of a class or a record, such as Map<String, Roles>. What was saved before is gone.',
  ),
);
export const noConverter = cause(
  'lost-value',
  t('A repository has no converter for {class}, and leaves such a property out.'),
  t('Store it as a String, or register a pair of converters in a RedisCustomConversions bean.'),
);
export const unmappable = cause(
  'unwritable-type',
  t('A repository has no converter for {class}.'),
  t('Store it as a String or a number, or register a pair of converters in a RedisCustomConversions bean.'),
);
export const complexKey = cause(
  'map-key',
  t('A repository puts each key of a map into the name of a hash field, but it cannot turn {class} into text.'),
  t('Use String, number or enum keys.'),
);
export const cycle = cause(
  'object-cycle',
  t('{class} refers back to itself through its properties, so the repository never finishes writing it.'),
  t('Mark the property that points back with @Transient, or with @Reference.'),
);
export const noConstructor = cause(
  'no-creator',
  t('{class} has several constructors, and none without parameters, so the repository does not know which to call.'),
  t('Mark one constructor with @PersistenceCreator, or add one without parameters.'),
);
export const unknownParameter = cause(
  'no-creator',
  t('The repository passes properties to the constructor of {class} by their names, but no property is named {name}.'),
  t('Name each parameter like its field, or add a constructor without parameters.'),
);
export const finalField = cause(
  'unreadable-property',
  t('{class}.{field} is final, and the constructor that the repository calls does not take it.'),
  t('Remove final, take the field in that constructor, or mark it with @Transient.'),
);
export const missingArgument = cause(
  'field-drift',
  t('The stored hash has no {field}, and the constructor of {class} does not take null for it.'),
  t('Give {field} a type that can be null, such as Integer in place of int.'),
);
export const notConvertible = cause(
  'field-drift',
  t('A stored text cannot be converted to {class}, which is now the type of its property.'),
  t('Keep the old property, and add one with another name for the new type. Or delete the old entities.'),
);
export const constantGone = cause(
  'enum-drift',
  t('A stored text is not the name of any constant of {class}.'),
  t('Keep the old constant until no entity holds it.'),
);
