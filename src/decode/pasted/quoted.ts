import { t } from '../../language/messages';
import { cutOff, PRINTER } from './cut-off';
import { REPLY_PREFIX } from './surroundings';

// Finds the one value among the quoted strings of a reply, a command, or a Python expression.

/** A string, a list or a dictionary of Python's, or a reply of redis-cli's. */
const OPENING = /^(?:bytearray\(|[[({]\s*(?=b))?[b$]?["']/;
/** What may stand before a string on its line. */
const GLUE = /^[\s\d)#~,:=>([\]{}]*(?:bytearray\()?b?$/;
const MONITOR_LINE = /^(?:\d+\.\d+ )?\[\d+ [^\]\n]{1,100}\] (?=")/;
const WRITING_COMMAND =
  /(?:^|[\s>"])(SET|P?SETEX|SETNX|GETSET|MSET|HM?SET|HSETNX|[LR]PUSH|SADD|ZADD|XADD|PUBLISH|RESTORE|EVAL|EVALSHA)"? +(?=\S)/i;
const afterField = (at: number): boolean => at % 2 === 1;
/** Which of the arguments after the key are values. */
const VALUE_PLACES: Readonly<Record<string, (at: number) => boolean>> = {
  SET: (at) => at === 0,
  SETEX: (at) => at === 1,
  PSETEX: (at) => at === 1,
  MSET: (at) => at % 2 === 0,
  HSET: afterField,
  HMSET: afterField,
  HSETNX: afterField,
};
const ARGUMENT = /(?:"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'|\S+)/gs;
/** Bytes, JSON or XML, and not the name of a key or a field. */
const LOOKS_STORED = /\\(?:x[\da-f]{2}|u00|[0-3][0-7]{2})|^["'](?:[{[<]|\\"|rO0AB|H4sI)/i;
/** Only the first few matter, since two values are already too many. */
const MAX_STRINGS = 1000;

export function beginsQuoted(text: string): boolean {
  return OPENING.test(text) || REPLY_PREFIX.test(text);
}

/** The one string that is a value, with its quotes. `command` is the line that asked for the reply. */
export function valueInReply(text: string, command = ''): string {
  const strings = stringsIn(text);
  // Some programs do not escape the quotes inside a value.
  if (!strings) return text.replace(REPLY_PREFIX, '');
  if (strings.length === 1) return strings[0]!.text;
  // Python prints a long value as several strings in parentheses.
  if (/^\(b/.test(text) && strings.every(({ after }) => /^[\r\n)]/.test(after))) {
    return `"${strings.map(({ text }) => text.slice(1, -1)).join('')}"`;
  }
  const isHash = /\bhgetall\b/i.test(command);
  const values = strings.filter(({ after }, at) => !/^(?::| ?=>)/.test(after) && !(isHash && at % 2 === 0));
  return onlyValue(values.map(({ text }) => text));
}

function onlyValue(strings: string[]): string {
  const stored = strings.length === 1 ? strings : strings.filter((text) => LOOKS_STORED.test(text));
  if (stored.length !== 1) throw new Error(t('The text holds several values. Select one of them.'));
  return stored[0]!;
}

function stringsIn(text: string): { text: string; after: string }[] | undefined {
  const strings = [];
  const quotes = /["']/g;
  for (let at = 0, quote; strings.length < MAX_STRINGS && (quote = quotes.exec(text));) {
    const glue = text.slice(Math.max(at, text.lastIndexOf('\n', quote.index)), quote.index);
    if (strings.length > 0 && !GLUE.test(glue)) {
      // It is a remark or a prompt.
      quotes.lastIndex = at = text.indexOf('\n', quote.index) + 1 || text.length;
      continue;
    }
    quotes.lastIndex = at = endOfString(text, quote.index);
    const after = text.slice(at, at + 3);
    if (/^(?:\.\.\.|…)/.test(after)) throw cutOff(PRINTER);
    if (/^[^\s,:=)\]};.]/.test(after)) return undefined;
    strings.push({ text: text.slice(quote.index, at), after });
  }
  return strings;
}

function endOfString(text: string, start: number): number {
  const quote = text[start];
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === quote) return at + 1;
    // A terminal may have broken the line inside an escape.
    if (text[at] === '\\') for (at++; text[at] === '\r' || text[at] === '\n';) at++;
  }
  throw new Error(t('The closing quote is missing, so the text is cut off.'));
}

/** True for the output of MONITOR, and for a command as people type it. */
export function isCommandLog(text: string): boolean {
  const beginning = text.slice(0, 200).replace(/^OK\s+/, '');
  return MONITOR_LINE.test(beginning) || (WRITING_COMMAND.exec(beginning)?.index === 0 && /["']/.test(beginning));
}

/** The one value that these commands write, with its quotes. Undefined if they write none. */
export function valueInCommands(text: string): string | undefined {
  const values: string[] = [];
  const commands = /^\d+\.\d+ \[/m.test(text) ? text.split(/\n(?=\d+\.\d+ \[)/, MAX_STRINGS) : [text];
  for (const line of commands) {
    const command = WRITING_COMMAND.exec(line.slice(0, 400));
    if (!command) continue;
    const name = command[1]!.toUpperCase();
    const [, ...rest] = line.slice(command.index + command[0].length).match(ARGUMENT) ?? [];
    if (rest.some((argument) => /^"/.test(argument) && !/."$/s.test(argument))) throw cutOff(PRINTER);
    // A key or a field may be serialized too, and is known by its place.
    const isValue = (at: number): boolean => VALUE_PLACES[name]?.(at) ?? true;
    values.push(...rest.filter((argument, at) => isValue(at) && /^["']/.test(argument)).slice(0, MAX_STRINGS));
  }
  return values.length > 0 ? onlyValue(values) : undefined;
}
