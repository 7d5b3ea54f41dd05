import { parseLines } from 'dot-properties';

/** The names and values of a `.properties` file, in its order. */
export function readProperties(text: string): [string, string][] {
  return parseLines(text).flatMap((line) => (Array.isArray(line) ? [[line[0] ?? '', line[1] ?? '']] : []));
}
