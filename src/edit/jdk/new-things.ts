import { typeName } from '../../decode/java/names';
import { descriptorHead, fieldHead, integer, NUMBER_CLASS, stringObject } from '../../decode/java/stream-parts';
import * as protocol from '../../decode/jdk/protocol';
import type { ValueNode } from '../../model/value';
import {
  BIG_DECIMAL,
  BIG_INTEGER,
  boxOf,
  decimalOf,
  primitiveOf,
  STRING,
  stringOf,
  wholeNumberOf,
} from '../java-scalars';
import type { Part, Thing } from './graph';

interface ClassShape {
  name: string;
  uid: bigint;
  flags?: number;
  /** Each name with its signature, in the order of the stream. */
  fields?: Record<string, string>;
  superclass?: ClassShape;
}

const WITH_OWN_DATA = protocol.SC_SERIALIZABLE | protocol.SC_WRITE_METHOD;
const ENUM: ClassShape = { name: 'java.lang.Enum', uid: 0n, flags: protocol.SC_SERIALIZABLE | protocol.SC_ENUM };
const BYTE_ARRAY: ClassShape = { name: '[B', uid: -5984413125824719648n };
const BIG_INTEGER_CLASS: ClassShape = {
  name: BIG_INTEGER,
  uid: -8287574255936472291n,
  flags: WITH_OWN_DATA,
  fields: { bitCount: 'I', bitLength: 'I', firstNonzeroByteNum: 'I', lowestSetBit: 'I', signum: 'I', magnitude: '[B' },
  superclass: NUMBER_CLASS,
};
/** What BigInteger writes for its first four fields, which it no longer uses. */
const UNUSED_FIELDS = [-1, -1, -2, -2];
const BIG_DECIMAL_CLASS: ClassShape = {
  name: BIG_DECIMAL,
  uid: 6108874887143696463n,
  flags: WITH_OWN_DATA,
  fields: { scale: 'I', intVal: 'Ljava/math/BigInteger;' },
  superclass: NUMBER_CLASS,
};
const END = Buffer.of(protocol.TC_ENDBLOCKDATA);

export function isValueClass(type: string): boolean {
  return [STRING, BIG_INTEGER, BIG_DECIMAL, boxOf(type)?.name].includes(type);
}

/** Makes values that nothing else in the stream mentions. They share the descriptors that the stream has. */
export class NewThings {
  constructor(private readonly descriptors: Map<string, Thing>) {}

  /** Any `type` that is not a value class is taken for an enum. */
  make(type: string, node: ValueNode): { thing: Thing; text: string } {
    if (type === BIG_INTEGER) {
      const number = wholeNumberOf(type, node);
      return { thing: this.bigInteger(number), text: String(number) };
    }
    if (type === BIG_DECIMAL) {
      const { unscaled, scale, text } = decimalOf(node);
      const data = [ints([scale]), this.bigInteger(unscaled), END];
      return { thing: this.instance(protocol.TC_OBJECT, BIG_DECIMAL_CLASS, data), text };
    }
    const box = boxOf(type);
    if (box) {
      const { bytes, text } = primitiveOf(type, node);
      const superclass = 'ZC'.includes(box.code) ? undefined : NUMBER_CLASS;
      const shape = { ...box, fields: { value: box.code }, superclass };
      return { thing: this.instance(protocol.TC_OBJECT, shape, [bytes]), text };
    }
    const text = stringOf(type, node);
    if (type === STRING) return { thing: string(text), text };
    return { thing: this.instance(protocol.TC_ENUM, { ...ENUM, name: type, superclass: ENUM }, [string(text)]), text };
  }

  private bigInteger(number: bigint): Thing {
    const hex = number === 0n ? '' : (number < 0n ? -number : number).toString(16);
    const bytes = Buffer.from(hex.length % 2 === 0 ? hex : `0${hex}`, 'hex');
    const magnitude = this.instance(protocol.TC_ARRAY, BYTE_ARRAY, [ints([bytes.length]), bytes]);
    const signum = Number(number > 0n) - Number(number < 0n);
    return this.instance(protocol.TC_OBJECT, BIG_INTEGER_CLASS, [ints([...UNUSED_FIELDS, signum]), magnitude, END]);
  }

  private instance(tag: number, shape: ClassShape, data: Part[]): Thing {
    return { parts: [Buffer.of(tag), this.descriptor(shape), 'handle', ...data] };
  }

  private descriptor({ name, uid, flags, fields = {}, superclass }: ClassShape): Thing {
    const known = this.descriptors.get(typeName(name));
    if (known) return known;
    const parts: Part[] = [Buffer.from(descriptorHead(name, uid, Object.keys(fields).length, flags)), 'handle'];
    for (const [field, signature] of Object.entries(fields)) {
      parts.push(Buffer.from(fieldHead(signature, field)), ...(signature.length > 1 ? [string(signature)] : []));
    }
    parts.push(END, superclass ? this.descriptor(superclass) : null);
    const made = { parts };
    this.descriptors.set(typeName(name), made);
    return made;
  }
}

function string(text: string): Thing {
  return { parts: [Buffer.from(stringObject(text)), 'handle'] };
}

function ints(values: number[]): Buffer {
  return Buffer.from(values.flatMap((value) => integer(value, 4)));
}
