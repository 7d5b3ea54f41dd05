// What people copy along with a value: the marks of a chat or a ticket, prompts, and the words of a log line.

// eslint-disable-next-line no-control-regex
const COLOUR = /\x1b\[[\d;]{0,40}m/g;
/** Of Markdown and of Jira. */
const FENCE = /^ {0,8}(```|~~~|\{(?:code|noformat)(?::[^}\n]{0,80})?\})(?:[\w-]{0,20} *\r?\n)?/m;
const PAIRED_MARKS: Readonly<Record<string, string>> = { '`': '`', '“': '”', '‘': '’' };

/** The position that redis-cli prints before an element of a reply. */
export const REPLY_PREFIX = /^(?:\d+[)#~] +){1,32}(?=["'])/;
/** What a language's console prints before a result: IPython, irb and JShell. */
const RESULT_LABEL = /^(?:Out ?\[\d+\]:|=>|[\w$]{1,80} ==>) */;
/** A place or a name, a mark, and perhaps a command. */
const PROMPT = /^(?:[^"'{<\n]{0,200}?(?:>|[$#%](?: |$)|[❯➜»λ])|In ?\[\d+\]:)/i;
const EMPTY_PROMPT = /(?:^|\n)(?:[^"'{<\\\n]|\\(?!x)){0,200}(?:[>$#%❯»]|In ?\[\d+\]:)(?: *(?:exit|quit))?$/;
const REDIS_PROMPT_LINE = /^[\w.[\]:-]{1,255}:\d+(?:\[\d+\])?>(?: .*)?$/gm;

/** How a value begins, beyond doubt. */
const VALUE_START =
  /^(?:(?:\d+[)#~] +)*(?:"|[[({]?b['"])|bytearray\(|<Buffer|\[Hex\]|\\x[\da-f]{2}|\{\s*"|\[\s*["{]|\[\s*-?\d+\s*[, ]|\[?0\]?\s*[=:]\s*[-{\d]|\|?0{4,16}[:| ]\s*[\da-f]{2}|ac ?ed ?00 ?05|rO0AB|H4sI|\((?:nil|error|empty))/i;
/** A JDK stream or gzip in the middle of a line, in the notations that people log. */
const EMBEDDED =
  /(?<=[\s=:(,])(?:(?:rO0AB|H4sIA)[\w+/=-]+(?:\.\.\.|…)?|(?:0x)?aced0005[\da-f]*(?:\.\.\.|…)?|\[(?:-84, ?-19|31, ?-117),[^\]]*\]?|b?"\\xac\\xed.*|b'\\xac\\xed.*|<Buffer [^>]*>?)/i;
const MAX_LINES_ABOVE = 100;
const LINE_START_LENGTH = 500;

export function withoutMarkup(pasted: string): string {
  const text = pasted.replace(COLOUR, '').trim();
  const fence = FENCE.exec(text);
  if (fence) {
    const inner = text.slice(fence.index + fence[0].length);
    const end = inner.lastIndexOf(fence[1]!.replace(/:.*/, '}'));
    return (end < 0 ? inner : inner.slice(0, end)).trim();
  }
  if (text.length < 2 || PAIRED_MARKS[text.charAt(0)] !== text.at(-1)) return text;
  return text.startsWith('`') ? text.slice(1, -1).trim() : `"${text.slice(1, -1)}"`;
}

interface Parts {
  /** The prompts and remarks above the value. */
  above: string[];
  value: string;
}

/** Parts a value from the lines around it. */
export function withoutPrompts(text: string): Parts {
  const lines: string[] = [];
  let [at, afterPrompts, prompts] = [0, 0, 0];
  for (; at < text.length && lines.length < MAX_LINES_ABOVE;) {
    const end = text.indexOf('\n', at) + 1 || text.length;
    const line = text.slice(at, end).trim();
    const start = line.slice(0, LINE_START_LENGTH);
    const label = RESULT_LABEL.exec(start)?.[0];
    if (label || VALUE_START.test(start)) return partsOf(lines, text.slice(at).trim().slice(label?.length));
    const isBareValue = end === text.length && /\\x[\da-f]{2}/i.test(start) && !/["']/.test(start);
    const isPrompt = PROMPT.test(start) && !isBareValue;
    if (!isPrompt && line !== '' && !isRemark(start)) break;
    lines.push(line);
    at = end;
    if (isPrompt) [afterPrompts, prompts] = [end, lines.length];
  }
  // Nothing shows where the value begins, so a line that seemed a remark may be a part of it.
  return partsOf(lines.slice(0, prompts), text.slice(afterPrompts).trim());
}

function partsOf(above: string[], rest: string): Parts {
  let value = rest.replace(REDIS_PROMPT_LINE, '').trim();
  const lastLine = value.lastIndexOf('\n');
  if (above.length > 0 && lastLine > 0 && EMPTY_PROMPT.test(value.slice(lastLine))) {
    value = value.slice(0, lastLine).trim();
  }
  return { above, value };
}

/** Words, which no notation has. */
function isRemark(line: string): boolean {
  return /[g-wyz]|\P{ASCII}/iu.test(line) && /[ :]/.test(line) && !/^[{<]|\\x|[{[(]$/.test(line);
}

/** The value in a line of a log, or in a debugger's row. */
export function embeddedValue(text: string): string | undefined {
  if (VALUE_START.test(text.slice(0, LINE_START_LENGTH)) || /^[{<']|^(?:\[\s*)?(?:0x|\(byte)/.test(text)) {
    return undefined;
  }
  const match = EMBEDDED.exec(text);
  if (!match) return undefined;
  const before = text.slice(text.lastIndexOf('\n', match.index) + 1, match.index);
  return /[g-wyz=]/i.test(before) ? match[0] : undefined;
}
