// The JavaBeans convention that ties a property to its accessors.

export function accessorName(prefix: string, property: string): string {
  return prefix + property.charAt(0).toUpperCase() + property.slice(1);
}

/** `keySerializer` for `setKeySerializer` or `getKeySerializer`, and `open` for `isOpen`. */
export function propertyOf(accessor: string): string | undefined {
  const [, first, rest] = /^(?:get|is|set)([A-Z])(.*)/.exec(accessor) ?? [];
  return first && first.toLowerCase() + rest;
}
