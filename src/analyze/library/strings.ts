import type { JavaType } from '../../model/java-types';
import type { Cell } from '../evaluate/heap';
import { Model, type Call } from '../evaluate/model';
import { areEqual, testOf } from '../evaluate/operators';
import {
  choiceOf,
  concatenation,
  flattened,
  isText,
  literalOf,
  observerIn,
  textValue,
  typeOf,
  unknown,
  type Value,
} from '../evaluate/values';
import { isType, knownType } from '../project/known-types';
import type { LibraryPart } from './part';
import { bytesOfText, readAsText } from './probe-notes';

const PRINTF = /%(?:(\d+)\$)?[-#+ 0,(]*\d*(?:\.\d+)?[a-zA-Z]/g;
const BRACES = /\{(\d*)\}/g;

/** Fills a format string. Only a plain `%s`, `%d` or brace is known to print its argument as it is. */
function formatted(values: Value[], placeholder: RegExp, firstIndex: number): Value {
  const [template, ...rest] = values[0]?.kind === 'symbol' ? values.slice(1) : values;
  if (template?.kind !== 'text') return unknown(knownType('String'));
  const args = flattened(rest);
  let next = 0;
  const pieces = template.parts.flatMap((part): Value[] => {
    const { text } = part;
    if (text === undefined) return [{ kind: 'text', parts: [part] }];
    let position = 0;
    const filled = [...text.matchAll(placeholder)].flatMap((match) => {
      const before = text.slice(position, match.index);
      position = match.index + match[0].length;
      const argument = args[match[1] ? Number(match[1]) - firstIndex : next++];
      return [textValue(before), argument && /^(?:%(?:\d+\$)?[sd]|\{\d*\})$/.test(match[0]) ? argument : unknown()];
    });
    return position === 0 ? [{ kind: 'text', parts: [part] }] : [...filled, textValue(text.slice(position))];
  });
  return concatenation(pieces);
}

function joined(separator: Value | undefined, values: Value[]): Value {
  const items = flattened(values);
  if (items.length === 0) return unknown(knownType('String'));
  return concatenation(items.flatMap((item, index) => (index > 0 && separator ? [separator, item] : [item])));
}

function onString(call: Call): Value | undefined {
  const { self, name, args } = call;
  const [first = unknown(), second] = args;
  switch (name) {
    case 'getBytes':
    case 'toByteArray':
    case 'encodeToByteArray':
      return bytesOfText(self, call);
    case 'concat':
    case 'plus':
      return concatenation([self, first]);
    case 'format':
    case 'formatted':
      return formatted([self, ...args], PRINTF, 1);
    case 'trim':
    case 'trimIndent':
    case 'trimMargin':
    case 'stripIndent':
    case 'intern':
      return self;
    case 'replace':
    case 'replaceAll':
      // Taking the quotes off a JSON string leaves the plain text.
      if (self.kind === 'text' && self.json && literalOf(first) === '"' && literalOf(second) === '') {
        return concatenation([self]);
      }
      return unknown(knownType('String'));
    case 'substring':
    case 'toLowerCase':
    case 'toUpperCase':
    case 'lowercase':
    case 'uppercase':
      return unknown(knownType('String'));
    default:
      return undefined;
  }
}

function isCharset(value: Value): boolean {
  return value.kind === 'symbol' ? /Charset/.test(value.owner.name) : isType(typeOf(value), 'Charset');
}

function onValue(call: Call): Value | undefined {
  const { self, name, args } = call;
  if (self.kind === 'static') return undefined;
  if (name === 'equals' && args[0]) return testOf([self, args[0]], ([a, b]) => areEqual(a!, b!));
  if (name === 'toString' && args[0] && isCharset(args[0])) return readAsText(self, call);
  if (name === 'toString') return isText(self) ? self : concatenation([self]);
  if (/^replace(?:All)?$/.test(name) && literalOf(args[0])?.includes('"') && literalOf(args[1]) === '') {
    observerIn(self)?.unquoted();
  }
  if (isText(self)) return onString(call);
  // Spring's ConversionService.
  if (name === 'convert' && args[1]?.kind === 'class' && isType(args[1].type, 'String')) {
    return concatenation(args.slice(0, 1));
  }
  if (name === 'encode' && isCharset(self)) return bytesOfText(args[0] ?? unknown(), { ...call, args: [self] });
  if (name === 'decode' && isCharset(self)) return readAsText(args[0], { ...call, args: [self] });
  if (name === 'decodeToString') return readAsText(self, call);
  if (name === 'getBytes' && !typeOf(self)) return onString(call);

  if (/^(?:toEpochMilli|getTimeInMillis)$/.test(name) || (name === 'getTime' && isType(typeOf(self), 'Date'))) {
    return largeNumber();
  }
  const converted = /^(?:to(Long|Int|Double)|(long|int|double)Value)$/.exec(name);
  return converted ? unknown(knownType(converted[1] ?? converted[2]!)) : undefined;
}

class StringBuilderModel extends Model {
  private readonly text: Cell<Value>;

  constructor({ args: [first], scope }: Call, type: JavaType) {
    super(type);
    this.text = scope.machine.heap.cell(first && isText(first) ? first : textValue(''));
  }

  call({ name, args, self, scope }: Call): Value | undefined {
    const text = concatenation([choiceOf(this.text.options)]);
    if (name === 'toString') return text;
    if (!/^(?:append|insert|delete\w*|replace|reverse|setLength)$/.test(name)) return undefined;
    scope.machine.heap.write(
      this.text,
      name === 'append' && args.length === 1 ? concatenation([text, args[0]!]) : unknown(),
    );
    return self;
  }
}

function largeNumber(): Value {
  return { ...unknown(knownType('Long')), isLarge: true };
}

function ofType(name: string): () => Value {
  return () => unknown(knownType(name));
}

export const STRINGS: LibraryPart = {
  onValue,
  constructors: { 'StringBuilder StringBuffer': (call, type) => new StringBuilderModel(call, type) },
  statics: {
    'String.format': ({ args }) => formatted(args, PRINTF, 1),
    'MessageFormat.format StrUtil.format CharSequenceUtil.format StrFormatter.format': ({ args }) =>
      formatted(args, BRACES, 0),
    'String.join StrUtil.join': ({ args: [separator, ...items] }) => joined(separator, items),
    'String.valueOf Objects.toString Long.toString Integer.toString': ({ args }) => concatenation(args.slice(0, 1)),
    'String.new': (call) => readAsText(call.args[0], call),
    'StrUtil.bytes StrUtil.utf8Bytes': (call) => bytesOfText(call.args[0] ?? unknown(), call),
    'StrUtil.utf8Str': (call) => readAsText(call.args[0], call),
    'StrUtil.COLON StrPool.COLON CharPool.COLON': () => textValue(':'),
    'Long.valueOf Long.parseLong': ofType('Long'),
    'System.currentTimeMillis System.nanoTime IdWorker.getId IdUtil.getSnowflakeNextId': largeNumber,
    'Charset.forName Charset.defaultCharset': ({ args }) => ({ ...unknown(knownType('Charset')), madeFrom: args }),
    'Date.new': ofType('Date'),
    'Integer.valueOf Integer.parseInt': ofType('Integer'),
    'UUID.randomUUID': ofType('UUID'),
    'LocalDateTime.now LocalDateTime.of': ofType('LocalDateTime'),
    'LocalDate.now LocalDate.of': ofType('LocalDate'),
    'Instant.now': ofType('Instant'),
  },
};
