// What both the decoder and the model of reading must know of Kryo's format.
import type { Version } from './serializer-facts';

/** A value starts with its class: 0 for null, 1 before a name, and from 2 on the number of a registered class. */
export const NAMED_CLASS = 1;
export const FIRST_REGISTERED = 2;

/** If Kryo tracks references, this comes before each object that it has not yet written. */
export const NEW_REFERENCE = 1;

/** The classes that Kryo registers itself, in their order. */
export const REGISTERED = ['Integer', 'String', 'Float', 'Boolean', 'Byte', 'Character', 'Short', 'Long', 'Double'].map(
  (name) => `java.lang.${name}`,
);

/** The classes that Redisson's Kryo5Codec hands to JDK serialization, each with the first version that does. */
export const JAVA_SERIALIZED: readonly [classes: RegExp, since: Version][] = [
  [/^java\..*(?:Exception|Error|Throwable)$/, [3, 19]],
  [/^java\.util\.Collections\$(?:Unmodifiable|Synchronized|Checked)/, [3, 35]],
  [/^java\.util\.EnumMap$/, [3, 36]],
  [/^java\.net\.Inet.*Address$/, [3, 38]],
];

/** Kryo leaves out the class of a value if its declared type is final. */
export const FINAL_IN_JDK =
  /^(?:[a-z]+|java\.lang\.(?:Boolean|Byte|Character|Short|Integer|Long|Float|Double|String|StringBuilder|StringBuffer|Class)|java\.time\.(?!ZoneId$)\w+|java\.util\.(?:UUID|Locale|Currency|Optional\w*|regex\.Pattern)|java\.net\.UR[IL])$/;

/** Kryo writes fields in the order of their names. */
export function byFieldName(a: { name: string }, b: { name: string }): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}
