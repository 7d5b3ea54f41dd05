// The serialVersionUID of a compiled class, as section 4.6 of the Java Object Serialization Specification defines it.
import { createHash } from 'node:crypto';
import { ACCESS, hasAccess, type ClassFile, type CompiledMember } from './class-file';

const VISIBILITY = ACCESS.public | ACCESS.private | ACCESS.protected;
const CLASS_FLAGS = ACCESS.public | ACCESS.final | ACCESS.interface | ACCESS.abstract;
const FIELD_FLAGS = VISIBILITY | ACCESS.static | ACCESS.final | ACCESS.volatile | ACCESS.transient;
const METHOD_FLAGS =
  VISIBILITY | ACCESS.static | ACCESS.final | ACCESS.synchronized | ACCESS.native | ACCESS.abstract | ACCESS.strict;

export interface SerialVersion {
  /** In decimal. Absent if the class declares one that only its static initializer knows. */
  value?: string;
  isComputed: boolean;
}

export function serialVersionOf(file: ClassFile): SerialVersion {
  if (hasAccess(file, 'enum') || file.name === 'java.lang.Enum') return { value: '0', isComputed: false };
  // The JDK reads the field with getLong, which widens any whole number.
  const declared = file.fields.find(
    (field) =>
      field.name === 'serialVersionUID' &&
      hasAccess(field, 'static') &&
      hasAccess(field, 'final') &&
      /^[JISBC]$/.test(field.descriptor),
  );
  if (!declared) {
    return file.superclass === 'java.lang.Record'
      ? { value: '0', isComputed: false }
      : { value: computed(file), isComputed: true };
  }
  const index = declared.attributes.get('ConstantValue')?.u2();
  const constant = index === undefined ? undefined : file.pool.constant(index);
  return { value: constant && 'text' in constant ? constant.text : undefined, isComputed: false };
}

function computed(file: ClassFile): string {
  const hash = createHash('sha1');
  const text = (value: string): void => void hash.update(writtenUtf(value));
  const number = (value: number): void => void hash.update(Uint8Array.of(0, 0, value >> 8, value & 0xff));
  const member = (
    { name, access, descriptor }: Pick<CompiledMember, 'name' | 'access' | 'descriptor'>,
    flags: number,
  ): void => {
    text(name);
    number(access & flags);
    text(flags === FIELD_FLAGS ? descriptor : descriptor.replaceAll('/', '.'));
  };
  const methods = file.methods.filter(({ name }) => !name.startsWith('<'));
  const constructors = file.methods.filter(({ name }) => name === '<init>');

  text(file.name);
  // An interface counts as abstract only if it has a method.
  const isEmptyInterface = hasAccess(file, 'interface') && methods.length === 0;
  number(file.access & CLASS_FLAGS & ~(isEmptyInterface ? ACCESS.abstract : 0));
  for (const name of file.interfaces.toSorted()) text(name);
  for (const field of file.fields.toSorted((a, b) => compare(a.name, b.name))) {
    if (!hasAccess(field, 'private') || !(hasAccess(field, 'static') || hasAccess(field, 'transient'))) {
      member(field, FIELD_FLAGS);
    }
  }
  if (file.methods.some(({ name }) => name === '<clinit>')) {
    member({ name: '<clinit>', access: ACCESS.static, descriptor: '()V' }, METHOD_FLAGS);
  }
  for (const group of [constructors, methods]) {
    const sorted = group.toSorted((a, b) => compare(a.name, b.name) || compare(a.descriptor, b.descriptor));
    for (const method of sorted) if (!hasAccess(method, 'private')) member(method, METHOD_FLAGS);
  }
  return hash.digest().readBigInt64LE(0).toString();
}

function compare(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** What `DataOutput.writeUTF` writes. */
function writtenUtf(text: string): Uint8Array {
  const bytes: number[] = [];
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit > 0 && unit < 0x80) bytes.push(unit);
    else if (unit < 0x800) bytes.push(0xc0 | (unit >> 6), 0x80 | (unit & 0x3f));
    else bytes.push(0xe0 | (unit >> 12), 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f));
  }
  return Uint8Array.from([bytes.length >> 8, bytes.length & 0xff, ...bytes]);
}
