import { t } from '../../language/messages';
import type { StoredClass } from '../../model/decoded';
import type { JsonDialect } from '../../model/formats';
import type { MapNode, ObjectNode, ValueNode } from '../../model/value';
import { classesNamed, isMapClass, looksLikeClassName, typeName } from '../java/names';
import { asMapEntries, isContainer, mapNode, spanning } from '../nodes';
import { typedValue } from './typed-values';

interface Hinted {
  value: ValueNode;
  /** Absent where there are no hints. */
  dialect?: JsonDialect;
  alsoDialect?: JsonDialect;
  classes: StoredClass[];
}

/** What a client in another language must do about each shape of hint. */
export const HINTS_TO_STRIP: Readonly<Record<JsonDialect, string>> = {
  'jackson-property': t(
    'Ignore "@class". Lists and some values are wrapped as ["class", value]: take the second item.',
  ),
  'jackson-wrapper-array': t('Values are wrapped as ["class", value]: take the second item.'),
  'jackson-wrapper-object': t('Values are wrapped as {"class": value}: take the one member.'),
  fastjson: t('Ignore "@type".'),
};

const IDENTIFIER = /^[\p{L}_$.][\p{L}\p{N}_$.]*$/u;
const ENUM_CONSTANT = /^[A-Z][A-Z\d_]*$/;

/** Turns the class names that Jackson and fastjson write into the types of the values that they describe. */
export function applyClassHints(root: ValueNode): Hinted {
  const hints = new ClassHints();
  const value = hints.typed(root, true);
  const pending = isContainer(value) ? [value] : [];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { values } = node;
    for (let index = values.length - 1; index >= 0; index--) {
      if (!isContainer(values[index]!)) continue;
      const child = (values[index] = hints.typed(values[index]!, false));
      if (isContainer(child)) pending.push(child);
    }
  }
  const dialect = DIALECTS.find((candidate) => hints.dialects.has(candidate));
  // Where a property is asked for, Jackson still wraps whatever is not an object in an array.
  const alsoDialect = dialect === 'jackson-wrapper-array' && !hints.wrapsObjects ? 'jackson-property' : undefined;
  return { value, dialect, alsoDialect, classes: hints.types.size === 0 ? [] : classesNamed(hints.types.values()) };
}

const DIALECTS: readonly JsonDialect[] = [
  'jackson-property',
  'fastjson',
  'jackson-wrapper-array',
  'jackson-wrapper-object',
];

class ClassHints {
  readonly dialects = new Set<JsonDialect>();
  /** By the hint's text, which also saves checking a name twice. */
  readonly types = new Map<string, string>();
  wrapsObjects = false;

  typed(node: ValueNode, isRoot: boolean): ValueNode {
    if (node.kind === 'object') return this.fromProperty(node) ?? this.fromWrapperObject(node, isRoot) ?? node;
    if (node.kind === 'map') return this.fromFirstEntry(node);
    const [hint, payload] = node.kind === 'list' && node.values.length === 2 ? node.values : [];
    if (hint?.kind !== 'string' || !payload || !this.wraps(hint.text, payload, isRoot)) return node;
    this.wrapsObjects ||= payload.kind === 'object';
    return spanning(this.withType(payload, hint.text, 'jackson-wrapper-array'), node);
  }

  private fromProperty(node: ObjectNode): ValueNode | undefined {
    const { names, values } = node;
    const place = names[0] === '@type' || names[0] === '@c' ? 0 : names.indexOf('@class');
    const hint = values[place];
    if (hint?.kind !== 'string' || node.type !== undefined) return undefined;
    // JSON-LD and others also use @type, with values that are not class names.
    const fastjson = names[place] === '@type';
    if (!this.isClassName(hint.text) && (fastjson || !IDENTIFIER.test(hint.text))) return undefined;
    node.names = names.toSpliced(place, 1);
    values.splice(place, 1);
    return this.withType(node, hint.text, fastjson ? 'fastjson' : 'jackson-property');
  }

  private fromFirstEntry(node: MapNode): ValueNode {
    const [key, hint] = node.values;
    if (key?.kind !== 'string' || key.text !== '@type' || hint?.kind !== 'string') return node;
    if (!this.isClassName(hint.text)) return node;
    node.values.splice(0, 2);
    return this.withType(node, hint.text, 'fastjson');
  }

  private fromWrapperObject(node: ObjectNode, isRoot: boolean): ValueNode | undefined {
    const [payload] = node.values;
    const hint = node.names[0]!;
    if (!payload || node.values.length > 1 || node.type !== undefined) return undefined;
    // Maps keyed by a class name are common, so only a document that is wrapped from its root counts.
    const wrapped = isRoot
      ? isContainer(payload) || hint.startsWith('java.')
      : this.dialects.has('jackson-wrapper-object');
    if (!wrapped || !this.isClassName(hint)) return undefined;
    return spanning(this.withType(payload, hint, 'jackson-wrapper-object'), node);
  }

  /** Tells `["com.example.Status", "PAID"]` from a list of two strings that starts with a class name. */
  private wraps(hint: string, payload: ValueNode, isRoot: boolean): boolean {
    if (payload.kind === 'null' || !this.isClassName(hint)) return false;
    if (payload.kind !== 'string') return true;
    if (looksLikeClassName(payload.text)) return hint === 'java.lang.Class';
    if (hint.startsWith('java.') || hint.startsWith('[')) return true;
    return isRoot ? ENUM_CONSTANT.test(payload.text) : this.dialects.size > 0;
  }

  private isClassName(text: string): boolean {
    return this.types.has(text) || looksLikeClassName(text);
  }

  private withType(payload: ValueNode, hint: string, dialect: JsonDialect): ValueNode {
    const type = this.types.get(hint) ?? typeName(hint);
    this.types.set(hint, type);
    this.dialects.add(dialect);
    if (payload.kind === 'missing') return payload;
    payload.type = type;
    if (payload.kind === 'object' && isMapClass(type)) {
      return spanning(mapNode(type, payload.start, asMapEntries(payload)), payload);
    }
    return typedValue(payload, type) ?? payload;
  }
}
