import { afterLastDot } from '../model/java-types';
import type { ValueNode } from '../model/value';
import { toJson } from './to-json';

/** The beginning of a value for a narrow row: JSON, with `Order {` in place of `{"@class":"com.example.Order",`. */
export function oneLine(value: ValueNode, maxLength: number): string {
  const { type = '' } = value;
  const { text, truncated } = toJson(value, { maxLength: maxLength + type.length });
  const hint = `{"@class":${JSON.stringify(type)}`;
  const short = text.startsWith(hint) ? `${afterLastDot(type)} {${text.slice(hint.length).replace(/^,/, '')}` : text;
  return truncated ? `${short}…` : short;
}
