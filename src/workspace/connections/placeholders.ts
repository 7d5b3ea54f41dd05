import { settingKey } from '../../analyze/project/settings';

const MAVEN_PLACEHOLDER = /(?<!\w)@[\w.-]+@(?!\w)/g;
/** Jasypt and Spring Cloud Config, whose keys we do not have. */
const ENCRYPTED = /^(ENC\(.*\)|\{cipher\}.*)$/s;
/** Ends placeholders that refer to each other, or that multiply. */
const MAX_STEPS = 200;

/**
 * Fills in `${name}` and `${name:default}` from the files, and calls `ask` for what they do not say.
 * The environment is never read: a project's file must not be able to send one of its variables to a server.
 */
export function resolveValue(
  property: string,
  lookUp: (name: string) => string | undefined,
  ask: (name: string) => string,
): string | undefined {
  let [steps, questions] = [0, 0];
  /** How many names of placeholders are being worked out. A part of a name is not asked for by itself. */
  let naming = 0;
  const askFor = (name: string): string => {
    questions++;
    return naming > 0 ? '' : ask(name);
  };
  const valueOf = (name: string, within: string[]): string | undefined => {
    const value = within.includes(name) ? undefined : lookUp(name);
    if (value === undefined) return undefined;
    return ENCRYPTED.test(value) ? askFor(name) : expand(value, [...within, name]);
  };
  const placeholder = (body: string, within: string[]): string => {
    const colon = separatorIn(body);
    const written = colon < 0 ? body : body.slice(0, colon);
    const before = questions;
    naming++;
    const name = expand(written, within).replaceAll('\\:', ':');
    naming--;
    // If the files leave a part of the name open, as in `${hosts.${ENV}}`, the whole value is asked for.
    if (questions > before) return askFor(written);
    return valueOf(settingKey(name), within) ?? (colon < 0 ? askFor(name) : expand(body.slice(colon + 1), within));
  };
  const expand = (text: string, within: string[]): string => {
    const start = text.indexOf('${');
    const end = start < 0 || ++steps > MAX_STEPS ? -1 : closingBrace(text, start);
    const literal = (end < 0 ? text : text.slice(0, start)).replace(MAVEN_PLACEHOLDER, (name) => askFor(name));
    if (end < 0) return literal;
    if (literal.endsWith('\\')) return `${literal.slice(0, -1)}\${${expand(text.slice(start + 2), within)}`;
    return literal + placeholder(text.slice(start + 2, end), within) + expand(text.slice(end + 1), within);
  };
  return valueOf(property, []);
}

/** The colon before a default value. One inside a nested placeholder, or after a backslash, is not that. */
function separatorIn(body: string): number {
  let depth = 0;
  for (let at = 0; at < body.length; at++) {
    if (body[at] === '{') depth++;
    else if (body[at] === '}') depth--;
    else if (body[at] === ':' && depth === 0 && body[at - 1] !== '\\') return at;
  }
  return -1;
}

function closingBrace(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text[at] === '{') depth++;
    else if (text[at] === '}' && --depth === 0) return at;
  }
  return -1;
}
