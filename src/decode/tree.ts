import { t } from '../language/messages';
import type { MapNode, ValueNode } from '../model/value';
import { countOf } from '../wording/quantities';
import { bytesOf, isScalar, objectNode, resolved } from './nodes';

interface Child {
  label: string;
  node: ValueNode;
}

interface Description {
  kind: Exclude<ValueNode['kind'], 'packed'>;
  type?: string;
  /** A scalar's whole text, or a short summary of anything else. */
  text: string;
}

const PREVIEW_BYTES = 32;
const ENTRY_NAMES = ['key', 'value'];

/** True where a node repeats one that is shown elsewhere. A walk that does not enter these is linear. */
export function isReference(node: ValueNode): boolean {
  return node.kind === 'reference';
}

export function childCount(node: ValueNode): number {
  const value = resolved(node);
  if (isScalar(value)) return 0;
  if (value.kind === 'bytes') return value.embedded ? 1 : 0;
  if (value.kind === 'packed') return value.length;
  return value.kind === 'map' ? value.values.length >> 1 : value.values.length;
}

export function childAt(node: ValueNode, index: number): Child {
  const value = resolved(node);
  if (isScalar(value) || !(index >= 0 && index < childCount(value))) throw new RangeError(`No child ${index}.`);
  switch (value.kind) {
    case 'bytes':
      return value.embedded!;
    case 'packed':
      return { label: `${index}`, node: value.elementAt(index) };
    case 'map':
      return entryAt(value, index);
    case 'object':
      return { label: value.names[index]!, node: value.values[index]! };
    default:
      return { label: `${index}`, node: value.values[index]! };
  }
}

/** A scalar key labels its value. Any other key needs a row of its own. */
function entryAt(map: MapNode, index: number): Child {
  const key = map.values[2 * index]!;
  const value = map.values[2 * index + 1]!;
  const shownKey = resolved(key);
  if (isScalar(shownKey)) return { label: shownKey.text, node: value };
  const entry = objectNode(undefined, ENTRY_NAMES, key.start, [key, value]);
  entry.end = Math.max(key.end, value.end);
  entry.summary = t('entry');
  return { label: `${index}`, node: entry };
}

export function describe(node: ValueNode): Description {
  const { type } = node;
  switch (node.kind) {
    case 'reference': {
      const target = describe(resolved(node));
      return { kind: isScalar(resolved(node)) ? target.kind : 'reference', type, text: target.text };
    }
    case 'bytes': {
      const bytes = bytesOf(node);
      const preview = bytes.toString('hex', 0, PREVIEW_BYTES).replace(/../g, ' $&');
      const more = bytes.length > PREVIEW_BYTES ? ' …' : '';
      return { kind: 'bytes', type, text: `${countOf(bytes.length, 'byte')}${preview && ':'}${preview}${more}` };
    }
    case 'object':
      return { kind: 'object', type, text: node.summary ?? countOf(node.values.length, 'field') };
    case 'list':
    case 'packed':
      return { kind: 'list', type, text: countOf(childCount(node), 'item') };
    case 'map':
      return { kind: 'map', type, text: countOf(childCount(node), 'entry') };
    case 'missing':
      return { kind: 'missing', type, text: node.reason };
    default:
      return { kind: node.kind, type, text: node.text };
  }
}
