import { erasedName, type JavaType } from './java-types';

/** A value in the JVM's memory, before a write or after a read. `type` is the binary name of its class at run time. */
export type JavaValue =
  | { kind: 'null' }
  /**
   * A box, a String, or another of the JDK's classes that one text stands for. The text is that of `toString()`, but
   * milliseconds for a Date or Calendar, and hex for a `byte[]`.
   */
  | { kind: 'scalar'; type: string; text: string }
  | { kind: 'enum'; type: string; constant: string }
  | { kind: 'collection'; type: string; items: JavaValue[] }
  | { kind: 'array'; element: JavaType; items: JavaValue[] }
  | { kind: 'map'; type: string; entries: [key: JavaValue, value: JavaValue][] }
  | { kind: 'optional'; value: JavaValue }
  /** `fields` has the inherited ones too. */
  | { kind: 'object'; type: string; fields: Record<string, JavaValue> }
  /** The nearest object of this class that holds this value. */
  | { kind: 'cycle'; type: string }
  /** Its contents are not known, though its class may be. */
  | { kind: 'unknown'; type?: string };

export type JavaValueOf<Kind extends JavaValue['kind']> = Extract<JavaValue, { kind: Kind }>;

export const NULL: JavaValue = { kind: 'null' };
export const UNKNOWN_VALUE: JavaValue = { kind: 'unknown' };

export function scalar(type: string, text: string): JavaValue {
  return { kind: 'scalar', type, text };
}

/** The class at run time, with an array as `java.lang.String[]` or `int[]`. */
export function classOf(value: JavaValue): string | undefined {
  if (value.kind === 'null') return undefined;
  if (value.kind === 'optional') return 'java.util.Optional';
  return value.kind === 'array' ? `${erasedName(value.element)}[]` : value.type;
}
