import { PRIMITIVE_NAMES } from '../../model/java-types';
import { t } from '../../language/messages';
import { has, type ClassLookup } from '../../model/class-description';
import { FINAL_IN_JDK } from '../../model/kryo-format';
import { MALFORMED } from '../../faults/malformed';
import type { ValueNode } from '../../model/value';
import type { Cursor } from '../cursor';
import { declaringClass, storedFieldsOf, type Declared, type DeclaredField } from '../java/declared';
import { isCollectionClass, isMapClass, looksLikeClassName } from '../java/names';
import { resolved } from '../nodes';

/** 0.14 numbers some classes in another way, writes collections before other fields, and turns two flags around. */
export const VERSIONS = ['0.12', '0.14'] as const;
export type Version = (typeof VERSIONS)[number];

function from(first: number, prefix: string, names: string): [number, string][] {
  return names.split(' ').map((name, at) => [first + at, prefix + name]);
}

/** The classes that Fory 0.12 registers itself, as far as they are read here. */
const REGISTERED: ReadonlyMap<number, string> = new Map([
  ...from(4, '', 'void'),
  ...from(14, 'java.lang.', 'Boolean Byte Character Short Integer Float Long Double String'),
  ...from(
    23,
    '',
    'boolean[] byte[] char[] short[] int[] float[] long[] double[] java.lang.String[] java.lang.Object[]',
  ),
  ...from(33, 'java.util.', 'ArrayList HashMap HashSet'),
  ...from(37, 'java.', 'lang.Object util.LinkedList util.TreeSet util.LinkedHashMap util.TreeMap util.Date'),
  ...from(43, 'java.', 'sql.Timestamp time.LocalDateTime time.Instant math.BigInteger math.BigDecimal'),
  ...from(50, 'java.lang.', 'Boolean[] Byte[] Short[] Character[] Integer[] Float[] Long[] Double[]'),
  ...from(62, 'java.util.', 'concurrent.ConcurrentHashMap'),
  ...from(69, 'java.util.', 'RegularEnumSet'),
  ...from(83, 'java.', 'util.Currency net.URI util.regex.Pattern util.UUID'),
  ...from(88, 'java.', 'sql.Date sql.Time time.LocalDate time.LocalTime time.Duration'),
  ...from(100, 'java.time.', 'OffsetDateTime'),
  ...from(103, 'java.util.', 'Arrays$ArrayList LinkedHashSet'),
  ...from(111, 'java.util.', 'Vector ArrayDeque'),
  ...from(139, 'java.util.ImmutableCollections$', 'List12 ListN SubList Set12 SetN Map1 MapN'),
]);

function asIn012(id: number): number {
  const added = [73, 119];
  return added.includes(id) ? 0 : id - added.filter((one) => one < id).length;
}

const [UTF8, SIX_BITS, FIRST_UPPER, ESCAPED_UPPER] = [0, 2, 3, 4];
const LOWER = 'abcdefghijklmnopqrstuvwxyz';
const LONGEST_UNHASHED = 16;
const LONGEST_NAME = 1024;

/** Five or six bits for each character, after one bit that says whether the last one is only padding. */
function unpacked(bytes: Buffer, encoding: number, separator: string): string {
  if (encoding === UTF8) return bytes.toString();
  const [width, alphabet] =
    encoding === SIX_BITS ? [6, `${LOWER}${LOWER.toUpperCase()}0123456789${separator}_`] : [5, `${LOWER}._$|`];
  const bits = Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0')).join('');
  let text = '';
  for (let at = 1; at + width * (bits[0] === '1' ? 2 : 1) <= bits.length; at += width) {
    text += alphabet[parseInt(bits.slice(at, at + width), 2)] ?? '?';
  }
  if (encoding !== FIRST_UPPER && encoding !== ESCAPED_UPPER) return text;
  return text.replace(encoding === FIRST_UPPER ? /^(.)/ : /\|(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** Numbers of a fixed width come first, the widest first. */
const PRIMITIVE_ORDER = ['double', 'float', 'short', 'char', 'byte', 'boolean', 'long', 'int'];
const BOX_ORDER = ['Double', 'Float', 'Short', 'Character', 'Byte', 'Boolean', 'Long', 'Integer'];
const NUMBER_ORDER = [...PRIMITIVE_ORDER, ...BOX_ORDER.map((name) => `java.lang.${name}`)];

export interface ForyField extends DeclaredField {
  /** `bare`: a primitive. `typed`: its class is not stored. `any`: its class is stored. */
  form: 'bare' | 'typed' | 'any';
}

/** As `Class.getName` spells it. */
function binaryName(name: string): string {
  if (!name.endsWith('[]')) return name;
  const element = name.slice(0, -2);
  const letter = Object.keys(PRIMITIVE_NAMES).find((key) => PRIMITIVE_NAMES[key] === element);
  return `[${letter ?? (element.endsWith('[]') ? binaryName(element) : `L${element};`)}`;
}

/** The classes of one value: how they are named, and the order in which Fory writes their fields. */
export class ForyClasses {
  readonly named = new Set<string>();
  private readonly strings: string[] = [];
  private readonly layouts = new Map<string, ForyField[] | string>();

  constructor(
    readonly lookup: ClassLookup | undefined,
    readonly version: Version,
  ) {}

  read(cursor: Cursor): string {
    const start = cursor.position;
    const header = cursor.varint();
    if (header % 2 === 0) {
      const registered = REGISTERED.get(this.version === '0.12' ? header / 2 : asIn012(header / 2));
      if (!registered) {
        throw cursor.malformed(
          () => t('The class number {number} is not one that is known here.', { number: header / 2 }),
          start,
        );
      }
      return registered;
    }
    const inPackage = this.readString(cursor, header >>> 1, '.');
    // A 1 stands before the name for each dimension of an array, and a 2 for an enum.
    const [, dimensions = '', simple = ''] = /^(1*)2?(.*)/s.exec(this.readString(cursor, cursor.varint(), '$'))!;
    const name = declaringClass(inPackage ? `${inPackage}.${simple}` : simple, this.lookup);
    if (!looksLikeClassName(name) && !/^[A-Z][\w$]*$/.test(name)) {
      throw cursor.malformed(MALFORMED.messages.noClass, start);
    }
    this.named.add(name);
    return name + '[]'.repeat(dimensions.length);
  }

  private readString(cursor: Cursor, header: number, separator: string): string {
    const { strings } = this;
    const size = header >>> 1;
    if (header % 2 === 0 && size <= LONGEST_NAME) {
      // A long name has a hash, whose lowest byte is the encoding.
      const encoding = cursor.bytes[cursor.take(size > LONGEST_UNHASHED ? 8 : 1)]!;
      strings.push(unpacked(cursor.slice(size), encoding, separator));
      return strings.at(-1)!;
    }
    const known = header % 2 === 1 ? strings[size - 1] : undefined;
    if (known === undefined) throw cursor.malformed(MALFORMED.messages.noClass);
    return known;
  }

  /** The fields in their stored order, or the name of a class whose source is needed. */
  fieldsOf(name: string): ForyField[] | string {
    const layout = this.layouts.get(name) ?? this.layOut(name);
    this.layouts.set(name, layout);
    return layout;
  }

  /** Whether a field can hold such a value. Under the wrong order of fields, one seldom can. */
  canHold({ name: declared }: Declared, value: ValueNode): boolean {
    const { kind, type = '' } = resolved(value);
    if (kind === 'null' || declared === type) return true;
    if (isMapClass(declared) || isCollectionClass(declared)) return kind === (isMapClass(declared) ? 'map' : 'list');
    if (this.lookup?.find(declared)?.kind === 'class') {
      return storedFieldsOf(type, this.lookup, { stopsAt: (name) => name === declared }).endsAt === declared;
    }
    return !/^java\.(?:math\.|util\.Date$)/.test(declared) || type.startsWith('java.sql.');
  }

  private layOut(name: string): ForyField[] | string {
    const { fields, endsAt } = storedFieldsOf(name, this.lookup);
    const unknown = endsAt ?? fields.find(({ type }) => this.isFinal(type.name) === undefined)?.type.name;
    if (unknown) return unknown;
    const ranked = fields.map((field) => ({ field, ...this.placeOf(field) }));
    ranked.sort((a, b) => a.group - b.group || (a.key < b.key ? -1 : 1));
    return ranked.map(({ field: { name, type }, form }) => ({ name, type, form }));
  }

  /** Primitives, boxes, final classes, other classes, collections, maps. */
  private placeOf({ name, type }: DeclaredField): Pick<ForyField, 'form'> & { group: number; key: string } {
    const rank = NUMBER_ORDER.indexOf(type.name);
    if (rank >= 0) {
      const key = name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
      return { group: rank, key, form: rank < PRIMITIVE_ORDER.length ? 'bare' : 'typed' };
    }
    const other = this.version === '0.12' ? 1 : 4;
    const kind = isMapClass(type.name) ? 3 : isCollectionClass(type.name) ? 2 : this.isFinal(type.name) ? 0 : other;
    return { group: NUMBER_ORDER.length + kind, key: `${binaryName(type.name)} ${name}`, form: kind ? 'any' : 'typed' };
  }

  private isFinal(name: string): boolean | undefined {
    const element = name.replaceAll('[]', '');
    if (FINAL_IN_JDK.test(element) || element.startsWith('java.')) return FINAL_IN_JDK.test(element);
    const described = this.lookup?.find(element);
    return described && (described.kind === 'enum' || has(described, 'final'));
  }
}
