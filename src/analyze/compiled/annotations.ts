import { t } from '../../language/messages';
import { annotation, type Annotation, type Node, type Span } from '../syntax/ir';
import { ClassFileError, type ByteReader } from './byte-reader';
import type { Attributes } from './class-file';
import type { ConstantPool } from './constant-pool';
import { constantNode, nameNode, typedLiteral } from './nodes';
import { fieldType } from './signatures';

const MAX_NESTING = 32;

/** Those that reflection can see, which are all that Spring and the serializers read. */
export function annotationsOf(attributes: Attributes, pool: ConstantPool): Annotation[] {
  const reader = attributes.get('RuntimeVisibleAnnotations');
  return reader?.list(() => readAnnotation(reader, pool, 0)) ?? [];
}

export function parameterAnnotationsOf(attributes: Attributes, pool: ConstantPool): Annotation[][] {
  const reader = attributes.get('RuntimeVisibleParameterAnnotations');
  return reader?.list(() => reader.list(() => readAnnotation(reader, pool, 0)), reader.u1()) ?? [];
}

function readAnnotation(reader: ByteReader, pool: ConstantPool, depth: number): Annotation {
  const start = reader.position;
  const { name } = fieldType(pool.text(reader.u2()));
  const args = reader.list(() => [pool.text(reader.u2()), readValue(reader, pool, depth + 1)] as const);
  const read = annotation(name, Object.fromEntries(args), { start, end: reader.position });
  return { ...read, name: read.name.slice(read.name.lastIndexOf('$') + 1) };
}

function readValue(reader: ByteReader, pool: ConstantPool, depth: number): Node {
  if (depth > MAX_NESTING) throw new ClassFileError(t('An annotation in the class file nests too deeply.'));
  const span: Span = { start: reader.position, end: reader.position + 1 };
  const tag = String.fromCharCode(reader.u1());
  switch (tag) {
    case '[':
      return { kind: 'array', items: reader.list(() => readValue(reader, pool, depth + 1)), ...span };
    case 'c':
      return { kind: 'class-literal', type: fieldType(pool.text(reader.u2())), ...span };
    case 'e':
      return {
        kind: 'member',
        target: nameNode(fieldType(pool.text(reader.u2())).name, span),
        name: pool.text(reader.u2()),
        ...span,
      };
    case '@': {
      const { name, args } = readAnnotation(reader, pool, depth);
      return {
        kind: 'call',
        name,
        nameSpan: span,
        args: Object.values(args),
        argNames: Object.keys(args),
        typeArgs: [],
        ...span,
      };
    }
    default: {
      const node = constantNode(pool.constant(reader.u2()), span);
      return tag === 's' ? node : typedLiteral(node, fieldType(tag));
    }
  }
}
