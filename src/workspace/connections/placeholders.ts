import { canonicalName } from './documents';

const MAVEN_PLACEHOLDER = /(?<!\w)@[\w.-]+@(?!\w)/g;
/** Jasypt and Spring Cloud Config, whose keys we do not have. */
const ENCRYPTED = /^(ENC\(.*\)|\{cipher\}.*)$/s;
/** Ends placeholders that refer to each other, or that multiply. */
const MAX_LOOKUPS = 200;

/**
 * Fills in `${name}` and `${name:default}` from the files, and calls `ask` for what they do not say.
 * The environment is never read: a project's file must not be able to send one of its variables to a server.
 */
export function resolveValue(
  property: string,
  lookUp: (name: string) => string | undefined,
  ask: (name: string) => string,
): string | undefined {
  let lookups = 0;
  const valueOf = (name: string, within: string[]): string | undefined => {
    const value = within.includes(name) || ++lookups > MAX_LOOKUPS ? undefined : lookUp(name);
    if (value === undefined) return undefined;
    return ENCRYPTED.test(value) ? ask(name) : expand(value, [...within, name]);
  };
  const expand = (text: string, within: string[]): string => {
    const start = text.indexOf('${');
    const end = start < 0 || lookups > MAX_LOOKUPS ? -1 : closingBrace(text, start);
    const literal = (end < 0 ? text : text.slice(0, start)).replace(MAVEN_PLACEHOLDER, (name) => ask(name));
    if (end < 0) return literal;
    const [, name = '', fallback] = /^([^:]*)(?::(.*))?$/s.exec(text.slice(start + 2, end)) ?? [];
    const value =
      valueOf(canonicalName(name), within) ?? (fallback === undefined ? ask(name) : expand(fallback, within));
    return literal + value + expand(text.slice(end + 1), within);
  };
  return valueOf(property, []);
}

function closingBrace(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text[at] === '{') depth++;
    else if (text[at] === '}' && --depth === 0) return at;
  }
  return -1;
}
