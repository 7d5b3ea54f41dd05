// People copy a URI together with the line that holds it. No error here quotes the text, which may hold a password.
import { t } from '../language/messages';

const QUOTE = `["'\`]`;
/** `export NAME=`, `- name: `, `"name": `, `$env:NAME = `, `-Dname=`, `ENV NAME ` and the like. */
const SETTING_NAME = new RegExp(
  String.raw`^(?:(?:export|set|setx|env|-)\s+)?(?:(?:\$env:)?[\w.[\]-]+|"[\w.-]+"|'[\w.-]+')(?:\s*[=:]\s*|\s+)`,
  'i',
);
const QUOTED = new RegExp(String.raw`^(${QUOTE})((?:(?!\1).)*)\1[,;]?(?:\s+#.*)?$`);
const WITH_DEFAULT = /^\$\{[\w.-]+:-?(.*)\}$/;
const BEGINS_AS_URI = /^redis[a-z+-]*\\?:\/\//i;

/** The URI in a line of a `.env`, YAML, JSON or properties file, or in quotes. Undefined if the line is none of these. */
export function uriInLine(line: string): string | undefined {
  // Compose files and Windows put the name inside the quotes.
  const whole = unquoted(line.replace(/^(?:-|set)\s+(?=["'])/i, ''));
  const value = BEGINS_AS_URI.test(whole) ? whole : valueOf(whole.replace(SETTING_NAME, ''));
  if (value === line || !BEGINS_AS_URI.test(value)) return undefined;
  // Java writes properties files with a backslash before each of these.
  const uri = /^[^:]*\\:/.test(value) ? value.replace(/\\([:=#!])/g, '$1') : value;
  if (uri.includes('${')) throw new Error(t('The line holds a variable. Replace the variable with its value.'));
  if (/[\s\\]/.test(uri)) {
    throw new Error(
      t('The line can be read in more than one way, because it holds a space or a \\. Paste the URI alone.'),
    );
  }
  return uri;
}

function unquoted(text: string): string {
  return QUOTED.exec(text)?.[2] ?? text;
}

function valueOf(text: string): string {
  const value = QUOTED.exec(text)?.[2] ?? text.replace(/\s#.*/, '').trimEnd();
  return WITH_DEFAULT.exec(value)?.[1] ?? value;
}
