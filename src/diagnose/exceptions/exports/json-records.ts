type Fields = Record<string, unknown>;

export const MAX_NESTING = 8;
const TEXT_FIELD = /log$|line$|message|msg|body|payload|stack|trace$|exception|error|throw|cause|^values$|^_raw$/i;
/** A member or an element of JSON that is spread over lines. */
const STRING_LINE = /^(?:"[^"\\]{1,100}" ?: ?)?(".*"),?$/;

/** The texts in a line of JSON, or undefined if it is none. */
export function recordTexts(line: string): string[] | undefined {
  const [, string] = (line.startsWith('"') && line.includes('\\') && STRING_LINE.exec(line)) || [];
  const start = /^\[\s*["{[]/.test(line) ? 0 : line.indexOf('{"');
  // JSON after an exception's name is data that its message quotes.
  const isRecord = start >= 0 && /[}\]],?$/.test(line) && line.lastIndexOf('Exception', start) < 0;
  const record = string ? parsed(string) : isRecord ? parsed(line.slice(start).replace(/,$/, '')) : undefined;
  return typeof record === 'string' ? [record] : textsOfRecord(record);
}

/** For a log that is one indented document, with a string or an object for each frame. */
export function documentTexts(log: string): string[] | undefined {
  const mayBe = /^\s*[{[]\s*\n/.test(log) && /"(?:method|methodName|function)" ?:|"\\tat /.test(log);
  return mayBe ? textsOfRecord(parsed(log)) : undefined;
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

function textsOfRecord(record: unknown): string[] | undefined {
  const texts = textFields(record, 'log', 0);
  // The other fields repeat what a whole trace says, without the frames that tell where it happened.
  const traces = texts.filter((text) => /\S\s*\tat /.test(text.slice(0, text.indexOf('\tat ') + 4).slice(-40)));
  if (traces.length > 0) return traces;
  if (texts.length === 0) return undefined;
  return texts.some((text) => text.includes('\tat ')) ? texts : [...new Set(texts)];
}

function textFields(value: unknown, name: string, depth: number): string[] {
  if (typeof value === 'string') return TEXT_FIELD.test(name) || value.includes('\tat ') ? [value] : [];
  if (typeof value !== 'object' || value === null || depth === MAX_NESTING) return [];
  const chain = chainOf(value as Fields);
  if (chain.length > 0) return [chain.join('\nCaused by: ')];
  return Object.entries(value).flatMap(([key, child]) =>
    textFields(child, Array.isArray(value) ? name : key, depth + 1),
  );
}

const MAX_CAUSES = 50;

/** An exception as an object, as Log4j's and Logback's JSON, Quarkus and Sentry give it: each link as Java prints it. */
function chainOf(fields: Fields): string[] {
  // Sentry lists the causes, and the frames, from the other end.
  if (Array.isArray(fields.values)) return fields.values.flatMap((link) => printed(objectOf(link)) ?? []).reverse();
  const chain: string[] = [];
  for (let link = fields, text; chain.length < MAX_CAUSES && (text = printed(link));) {
    chain.push(text);
    link = objectOf(link.cause ?? objectOf(link.causedBy).exception);
  }
  return chain;
}

function printed(link: Fields): string | undefined {
  const { frames: reversed } = objectOf(link.stacktrace);
  const frames = Array.isArray(reversed)
    ? reversed.toReversed()
    : (link.extendedStackTrace ?? link.stepArray ?? link.frames ?? link.stackTrace);
  const name = [textOf(link.module), textOf(link.name ?? link.className ?? link.exceptionType ?? link.type)]
    .filter(Boolean)
    .join('.');
  if (!Array.isArray(frames) || name === '' || frames.some((frame) => typeof frame !== 'object')) return undefined;
  const lines = frames.map(objectOf).map((frame) => {
    const method = `${textOf(frame.class ?? frame.className ?? frame.module)}.${textOf(frame.method ?? frame.methodName ?? frame.function)}`;
    const file =
      textOf(frame.file ?? frame.fileName ?? frame.filename) || `${/(\w*)[\w$]*\.[^.]*$/.exec(method)?.[1]}.java`;
    const line = Number(frame.line ?? frame.lineNumber ?? frame.lineno);
    return `\tat ${method}(${file}${line > 0 ? `:${line}` : ''})`;
  });
  const message = textOf(link.message ?? link.value);
  return [message ? `${name}: ${message}` : name, ...lines].join('\n');
}

function objectOf(value: unknown): Fields {
  return Object(value) as Fields;
}

function textOf(value: unknown): string {
  return typeof value === 'string' ? value : '';
}
