// Descriptors such as `(I)Ljava/lang/String;`, and the generic signatures that extend them.
import { t } from '../../language/messages';
import { PRIMITIVE_NAMES } from '../../model/java-types';
import type { TypeRef } from '../syntax/ir';
import { ClassFileError } from './byte-reader';

const MAX_NESTING = 64;
const PRIMITIVES: Readonly<Record<string, string>> = { ...PRIMITIVE_NAMES, V: 'void' };

export interface MethodSignature {
  typeParameters: string[];
  parameters: TypeRef[];
  returns: TypeRef;
}

export function plainType(name: string): TypeRef {
  return { name, args: [] };
}

export function fieldType(signature: string): TypeRef {
  return new SignatureReader(signature).type();
}

/** The pool names an array class by its descriptor. */
export function classType(name: string): TypeRef {
  return name.startsWith('[') ? fieldType(name.replaceAll('.', '/')) : plainType(name);
}

export function methodSignature(signature: string): MethodSignature {
  const reader = new SignatureReader(signature);
  const typeParameters = reader.typeParameters();
  reader.take('(');
  const parameters: TypeRef[] = [];
  while (!reader.take(')')) parameters.push(reader.type());
  return { typeParameters, parameters, returns: reader.type() };
}

/** `supertypes` has the superclass first. */
export function classSignature(signature: string): { typeParameters: string[]; supertypes: TypeRef[] } {
  const reader = new SignatureReader(signature);
  const typeParameters = reader.typeParameters();
  const supertypes: TypeRef[] = [];
  while (!reader.isDone) supertypes.push(reader.type());
  return { typeParameters, supertypes };
}

/** Whether a value takes two slots of the stack or of the locals. */
export function isWide({ name }: TypeRef): boolean {
  return name === 'long' || name === 'double';
}

class SignatureReader {
  private position = 0;

  constructor(private readonly text: string) {}

  get isDone(): boolean {
    return this.position >= this.text.length;
  }

  take(mark: string): boolean {
    const isNext = this.text[this.position] === mark;
    if (isNext) this.position++;
    return isNext;
  }

  typeParameters(): string[] {
    const names: string[] = [];
    if (!this.take('<')) return names;
    while (!this.take('>')) {
      names.push(this.nameUpTo(':'));
      while (this.take(':')) if (this.text[this.position] !== ':') this.type();
    }
    return names;
  }

  type(depth = 0): TypeRef {
    const mark = this.text.charAt(this.position++);
    if (depth > MAX_NESTING) throw new ClassFileError(t('A type in the class file nests too deeply.'));
    if (Object.hasOwn(PRIMITIVES, mark)) return plainType(PRIMITIVES[mark]!);
    if (mark === '[') return { name: '[]', args: [this.type(depth + 1)] };
    if (mark === '*') return plainType('?');
    if (mark === '+' || mark === '-') return { name: '?', args: [this.type(depth + 1)].slice(mark === '+' ? 0 : 1) };
    if (mark !== 'L' && mark !== 'T') throw new ClassFileError(t('A type in the class file is not well formed.'));

    const names: string[] = [];
    let args: TypeRef[];
    do {
      names.push(this.nameUpTo('<;.').replaceAll('/', '.'));
      args = [];
      if (this.take('<')) while (!this.take('>')) args.push(this.type(depth + 1));
    } while (this.take('.'));
    this.take(';');
    return { name: names.join('$'), args };
  }

  private nameUpTo(marks: string): string {
    const start = this.position;
    while (!this.isDone && !marks.includes(this.text[this.position]!)) this.position++;
    if (this.isDone) throw new ClassFileError(t('A type in the class file is not well formed.'));
    return this.text.slice(start, this.position);
  }
}
