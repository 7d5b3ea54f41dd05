// The outline of a class file, as chapter 4 of the JVM specification lays it out. Attributes are read when asked for.
import { t } from '../../language/messages';
import { ByteReader, ClassFileError } from './byte-reader';
import { ConstantPool } from './constant-pool';

const MAGIC = 0xcafebabe;

export const ACCESS = {
  public: 0x1,
  private: 0x2,
  protected: 0x4,
  static: 0x8,
  final: 0x10,
  synchronized: 0x20,
  volatile: 0x40,
  bridge: 0x40,
  transient: 0x80,
  native: 0x100,
  interface: 0x200,
  abstract: 0x400,
  strict: 0x800,
  synthetic: 0x1000,
  enum: 0x4000,
};

export class Attributes {
  private readonly spans = new Map<string, [start: number, end: number]>();
  private readonly bytes: Uint8Array;

  constructor(reader: ByteReader, pool: ConstantPool) {
    this.bytes = reader.bytes;
    reader.list(() => {
      const name = pool.text(reader.u2());
      this.spans.set(name, [reader.skip(reader.u4()), reader.position]);
    });
  }

  get(name: string): ByteReader | undefined {
    const span = this.spans.get(name);
    return span && new ByteReader(this.bytes, ...span);
  }
}

export interface CompiledMember {
  access: number;
  name: string;
  descriptor: string;
  attributes: Attributes;
  /** Where it begins in the file. */
  offset: number;
}

export interface ClassFile {
  pool: ConstantPool;
  /** As the source declared it, which for a nested class is not what the file's header says. */
  access: number;
  /** As `a.Outer$Inner`. */
  name: string;
  superclass?: string;
  interfaces: string[];
  fields: CompiledMember[];
  methods: CompiledMember[];
  attributes: Attributes;
  /** The class of which it is a member. A local or anonymous class has none. */
  outer?: string;
  /** Its member classes, in the order of the file. */
  nested: string[];
  length: number;
}

/** Throws ClassFileError if the bytes are damaged, and so may each later read of an attribute. */
export function readClassFile(bytes: Uint8Array): ClassFile {
  const reader = new ByteReader(bytes);
  if (reader.u4() !== MAGIC) throw new ClassFileError(t('It is not a class file.'));
  reader.skip(4);
  const pool = new ConstantPool(reader);
  const optionalClass = (index: number): string | undefined => (index === 0 ? undefined : pool.className(index));
  const member = (): CompiledMember => ({
    offset: reader.position,
    access: reader.u2(),
    name: pool.text(reader.u2()),
    descriptor: pool.text(reader.u2()),
    attributes: new Attributes(reader, pool),
  });
  const file: ClassFile = {
    pool,
    access: reader.u2(),
    name: pool.className(reader.u2()),
    superclass: optionalClass(reader.u2()),
    interfaces: reader.list(() => pool.className(reader.u2())),
    fields: reader.list(member),
    methods: reader.list(member),
    attributes: new Attributes(reader, pool),
    nested: [],
    length: bytes.length,
  };
  const inner = file.attributes.get('InnerClasses');
  inner?.list(() => {
    const [name, outer, , access] = [pool.className(inner.u2()), optionalClass(inner.u2()), inner.u2(), inner.u2()];
    if (name === file.name) Object.assign(file, { access, outer });
    else if (outer === file.name) file.nested.push(name);
  });
  return file;
}

export function hasAccess({ access }: { access: number }, flag: keyof typeof ACCESS): boolean {
  return (access & ACCESS[flag]) !== 0;
}
