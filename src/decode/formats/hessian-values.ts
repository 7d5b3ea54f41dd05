import type { ObjectNode, ScalarNode, ValueNode } from '../../model/value';
import { floatText, MAX_INTEGER_BYTES, uuidText } from '../java/numbers';
import { fieldOf, scalar, textOf } from '../nodes';

const HANDLES = 'com.caucho.hessian.io.';

/** The classes that Hessian writes as an object with one field. */
const SINGLE_FIELD = new Map<string | undefined, [kind: ScalarNode['kind'], type?: string]>([
  ['java.math.BigDecimal', ['number']],
  ['java.math.BigInteger', ['number']],
  ['java.sql.Date', ['text']],
  ['java.sql.Time', ['text']],
  ['java.sql.Timestamp', ['text']],
  ['java.lang.Class', ['text']],
  ['java.io.File', ['text']],
  [`${HANDLES}ByteHandle`, ['number', 'java.lang.Byte']],
  [`${HANDLES}ShortHandle`, ['number', 'java.lang.Short']],
  [`${HANDLES}FloatHandle`, ['number', 'java.lang.Float']],
  [`${HANDLES}LocaleHandle`, ['text', 'java.util.Locale']],
]);

/** The Java value that a Hessian object stands for, where it is one of the JDK's. */
export function hessianValue(node: ObjectNode): ValueNode | undefined {
  const shown = (kind: ScalarNode['kind'], text: string | undefined, type = node.type): ValueNode | undefined =>
    text === undefined ? undefined : scalar(kind, type, text, node.start, node.end);
  const [kind, type] = SINGLE_FIELD.get(node.type) ?? [];
  if (kind && node.values.length === 1) {
    const text = textOf(node.values[0]);
    return shown(kind, type === 'java.lang.Float' ? floatText(Math.fround(Number(text))) : text, type);
  }
  if (node.type === 'java.math.BigInteger') return shown('number', bigIntegerText(node));
  if (node.type !== 'java.util.UUID') return undefined;
  const [high, low] = ['mostSigBits', 'leastSigBits'].map((name) => integerOf(fieldOf(node, name)));
  return high === undefined || low === undefined ? undefined : shown('text', uuidText(high, low));
}

function integerOf(node: ValueNode | undefined): bigint | undefined {
  return node?.kind === 'number' && /^-?\d+$/.test(node.text) ? BigInt(node.text) : undefined;
}

function bigIntegerText(node: ObjectNode): string | undefined {
  const words = fieldOf(node, 'mag');
  const sign = integerOf(fieldOf(node, 'signum'));
  if (sign === 0n) return '0';
  if (words?.kind !== 'list' || sign === undefined || words.values.length * 4 > MAX_INTEGER_BYTES) return undefined;
  const hex = words.values.map((word) => (Number(textOf(word)) >>> 0).toString(16).padStart(8, '0'));
  return `${sign * BigInt(`0x0${hex.join('')}`)}`;
}
