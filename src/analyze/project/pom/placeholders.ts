const MAX_VALUE_LENGTH = 1_000;
const MAX_NESTING = 20;

export type Expand = (text: string) => string;

/** Fills in `${name}`. A property that holds itself, or grows longer than any version or path, stays as it is. */
export function expanderOf(valueOf: (name: string) => string | undefined): Expand {
  const values = new Map<string, string | undefined>();
  const expand = (text: string, depth: number): string => {
    if (!text.includes('${') || text.length > MAX_VALUE_LENGTH || depth > MAX_NESTING) return text;
    return text.replace(/\$\{([^${}]+)\}/g, (whole, name: string) => {
      if (!values.has(name)) {
        values.set(name, undefined);
        const value = expand(valueOf(name) ?? whole, depth + 1);
        if (value.length <= MAX_VALUE_LENGTH) values.set(name, value);
      }
      return values.get(name) ?? whole;
    });
  };
  return (text) => expand(text, 0);
}
