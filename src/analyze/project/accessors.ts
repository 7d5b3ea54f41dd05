// The JavaBeans convention that ties a property to its accessors.
import { capitalized } from '../../util/text';

export function accessorName(prefix: string, property: string): string {
  return prefix + capitalized(property);
}

/** `keySerializer` for `setKeySerializer` or `getKeySerializer`, and `open` for `isOpen`. */
export function propertyOf(accessor: string): string | undefined {
  const [, first, rest] = /^(?:get|is|set)([A-Z])(.*)/.exec(accessor) ?? [];
  return first && first.toLowerCase() + rest;
}
