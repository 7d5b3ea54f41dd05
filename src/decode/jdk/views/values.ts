import { localeText } from '../../java/names';
import { decimalText, magnitudeOf, MAX_INTEGER_BYTES, uuidText } from '../../java/numbers';
import { fieldOf, isScalar, listNode, scalar, textOf } from '../../nodes';
import { blockOf, requiredInteger, requiredText, sameView, shownAs, type Stored, type View, type Views } from './view';

export const box: View = (stored) => {
  const value = fieldOf(stored.node, 'value');
  return value && isScalar(value) ? shownAs(stored, value.kind, value.text) : undefined;
};

/** Adders and accumulators are stored through a proxy class that is nested in them. */
const adder: View = (stored) =>
  shownAs(stored, 'number', requiredText(stored, 'value'), stored.node.type?.split('$')[0]);

const atomicReference: View = ({ node }) => {
  const value = fieldOf(node, 'value');
  return value && { ...value, type: isScalar(value) ? node.type : value.type };
};

const bigInteger: View = (stored) => {
  const magnitude = fieldOf(stored.node, 'magnitude');
  if (magnitude?.kind !== 'bytes' || magnitude.to - magnitude.from > MAX_INTEGER_BYTES) return undefined;
  const digits = magnitudeOf(magnitude.source, magnitude.from, magnitude.to);
  return shownAs(stored, 'number', `${requiredText(stored, 'signum') === '-1' ? -digits : digits}`);
};

const bigDecimal: View = (stored) =>
  shownAs(stored, 'number', decimalText(requiredInteger(stored, 'intVal'), Number(requiredInteger(stored, 'scale'))));

const uuid: View = (stored) => {
  const half = (field: string): bigint => BigInt(requiredInteger(stored, field));
  return shownAs(stored, 'text', uuidText(half('mostSigBits'), half('leastSigBits')));
};

function optionalText({ node }: Stored, field: string): string {
  return textOf(fieldOf(node, field)) ?? '';
}

const locale: View = (stored) => {
  const [language = '', country = '', variant = '', script, extensions] = LOCALE_FIELDS.map((field) =>
    optionalText(stored, field),
  );
  return stored.whole ? shownAs(stored, 'text', localeText(language, country, variant, script, extensions)) : undefined;
};
const LOCALE_FIELDS = ['language', 'country', 'variant', 'script', 'extensions'];

const url: View = (stored) => {
  const [authority, file, fragment] = ['authority', 'file', 'ref'].map((field) => optionalText(stored, field));
  const text = `${requiredText(stored, 'protocol')}:${authority && `//${authority}`}${file}${fragment && `#${fragment}`}`;
  return shownAs(stored, 'text', text);
};

function characters(stored: Stored, array = fieldOf(stored.node, 'value'), count = 0): ReturnType<View> {
  if (array?.kind !== 'packed' || array.type !== 'char[]' || !(count <= array.length)) return undefined;
  let text = '';
  for (let index = 0; index < count; index++) text += array.elementAt(index).text;
  return shownAs(stored, 'text', text);
}

const MAX_BIT_SET_WORDS = 16;

/** The indexes of its set bits. A large one stays as its words, which take a sixty-fourth of the room. */
const bitSet: View = ({ node }) => {
  const words = fieldOf(node, 'bits');
  if (words?.kind !== 'packed' || words.type !== 'long[]' || words.length > MAX_BIT_SET_WORDS) return undefined;
  const indexes = listNode(node.type, node.start);
  for (let index = 0; index < words.length; index++) {
    const { text, start, end } = words.elementAt(index);
    for (let word = BigInt.asUintN(64, BigInt(text)), bit = index * 64; word > 0n; word >>= 1n, bit++) {
      if (word & 1n) indexes.values.push(scalar('number', 'int', `${bit}`, start, end));
    }
  }
  return indexes;
};

const inet4Address: View = (stored) => {
  if (fieldOf(stored.node, 'ipaddress')) return undefined;
  const address = Number(requiredInteger(stored, 'address'));
  const dotted = [24, 16, 8, 0].map((shift) => (address >>> shift) & 0xff).join('.');
  return shownAs(stored, 'text', `${optionalText(stored, 'hostName')}/${dotted}`);
};

function textField(field: string): View {
  return (stored) => shownAs(stored, 'text', requiredText(stored, field));
}

const ATOMIC = 'java.util.concurrent.atomic.';

export const VALUE_VIEWS: Views = {
  ...sameView('java.lang.', ['Boolean', 'Byte', 'Character', 'Short', 'Integer', 'Long', 'Float', 'Double'], box),
  ...sameView(ATOMIC, ['AtomicInteger', 'AtomicLong'], box),
  ...sameView(
    ATOMIC,
    ['LongAdder', 'DoubleAdder', 'LongAccumulator', 'DoubleAccumulator'].map((name) => `${name}$SerializationProxy`),
    adder,
  ),
  [`${ATOMIC}AtomicBoolean`]: (stored) => shownAs(stored, 'boolean', `${requiredText(stored, 'value') !== '0'}`),
  [`${ATOMIC}AtomicReference`]: atomicReference,
  'java.math.BigInteger': bigInteger,
  'java.math.BigDecimal': bigDecimal,
  'java.util.UUID': uuid,
  'java.util.Locale': locale,
  'java.util.BitSet': bitSet,
  'java.util.Currency': textField('currencyCode'),
  'java.util.regex.Pattern': textField('pattern'),
  'java.io.File': textField('path'),
  'java.net.URI': textField('string'),
  'java.net.URL': url,
  'java.net.InetAddress': inet4Address,
  'java.lang.StringBuilder': (stored) => characters(stored, stored.items[1], blockOf(stored).i32()),
  'java.lang.StringBuffer': (stored) => characters(stored, undefined, Number(requiredInteger(stored, 'count'))),
};
