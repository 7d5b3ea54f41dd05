// A place of type Object: the text alone says what is made.
import { t } from '../../language/messages';
import { simpleName, type JavaType } from '../../model/java-types';
import { scalar, UNKNOWN_VALUE, type JavaValue } from '../../model/java-value';
import { BYTES, containerOf, integerClass, isNumberClass, STRING } from '../jdk-types';
import type { Cause } from '../outcome';
import { judge, namesOf, whyIgnored } from './auto-type';
import * as causes from './causes';
import { readBean } from './read-bean';
import { readTyped } from './read-typed';
import { JSON_EXCEPTION, type Reading } from './reading';
import { textOf, type ListNode, type MembersNode, type Node } from './syntax';
import { DATE, isUnknownTime } from './times';

export const TYPE_KEY = '@type';
const HASH_MAP = 'java.util.HashMap';
/** The JDK's maps that have no constructor without parameters. */
const CLOSED_MAP = /^java\.util\.(?:ImmutableCollections\$|Collections\$(?:Singleton|Unmodifiable)Map|EnumMap)/;

export function readUntyped(node: Node, reading: Reading): JavaValue {
  if (node.kind === 'list') return readList(node, reading);
  if (node.kind === 'scalar' && node.type === BYTES && !reading.settings.isV1 && !reading.has('readsHex')) {
    return reading.unsure(
      t('It is not known whether this version of fastjson 2 reads a byte[] that fastjson 1 wrote.'),
    );
  }
  if (node.kind !== 'members') return node;
  const reference = referenceIn(node, reading);
  if (reference) return reference;
  const index = reading.settings.isV1
    ? node.keys.findIndex((key) => textOf(key) === TYPE_KEY)
    : textOf(node.keys[0]) === TYPE_KEY
      ? 0
      : -1;
  const name = textOf(node.values[index]);
  return name === undefined ? readStandIn(node, reading) : readNamed(name, node, reading);
}

/** What `{"$ref":…}` stands for. What it points to was judged when it was read. */
export function referenceIn({ keys, values }: MembersNode, reading: Reading, type?: JavaType): JavaValue | undefined {
  const path = keys.length === 1 && textOf(keys[0]) === '$ref' ? textOf(values[0]) : undefined;
  if (path === undefined || reading.steps.length === 0) return undefined;
  const here = reading.reference;
  const isAround = path === '@' || path === '..' || here.startsWith(`${path}.`) || here.startsWith(`${path}[`);
  const around = isAround ? (reading.open.findLast((name) => name === type?.name) ?? reading.open.at(-1)) : undefined;
  return around ? { kind: 'cycle', type: around } : UNKNOWN_VALUE;
}

function readList({ mark, items }: ListNode, reading: Reading): JavaValue {
  const { isV1, hasAutoType, hasFilter } = reading.settings;
  // In a JSONArray, the provider's names alone are not enough.
  const isRaw = !isV1 && !mark && !hasAutoType && !hasFilter;
  if (mark === 'TreeSet' && !isV1) reading.fail(causes.treeSetInV2({}), JSON_EXCEPTION);
  const values = items.map((item, index) => {
    reading.steps.push(index);
    if (!isV1 && !mark && isDate(item)) reading.fail(causes.dateUnreadable({}), JSON_EXCEPTION, { className: DATE });
    if (!isV1 && !mark && item.kind === 'list' && item.mark && !reading.has('readsSetInList')) {
      reading.fail(causes.setUnreadable({}), JSON_EXCEPTION);
    }
    const value =
      isRaw && item.kind === 'members'
        ? readRaw(item, (name) => whyIgnored(name, 'JSONObject', reading), reading)
        : readUntyped(item, reading);
    reading.steps.pop();
    return value;
  });
  const type = mark === 'Set' ? 'java.util.HashSet' : mark ? 'java.util.TreeSet' : ownClass('JSONArray', reading);
  return { kind: 'collection', type, items: values };
}

function readNamed(name: string, node: MembersNode, reading: Reading): JavaValue {
  const isArray = name.startsWith('[') && !reading.settings.isV1;
  const className = isArray ? name.slice(1) : name;
  const verdict = judge(className, node, undefined, reading);
  if (verdict !== 'accepted') {
    const isMap = containerOf(name)?.family === 'map';
    if (verdict !== 'ignored') reading.lose(verdict.missing, { className });
    else if (!isMap) {
      reading.lose(whyIgnored(className, 'JSONObject', reading), { className });
    }
    return readStandIn(name.startsWith('java.util.ImmutableCollections$') ? withoutHint(node) : node, reading);
  }
  const type = { name: className, args: [] };
  if (isArray) return readTyped(node.values[1] ?? node, { name: '[]', args: [type] }, reading);
  if (containerOf(name)?.family === 'map') return readNamedMap(name, withoutHint(node), reading);
  if (textOf(node.keys[1]) === 'val' || isUnknownTime(name, reading.settings)) return readTyped(node, type, reading);
  const bean = reading.beans.find(name);
  return bean ? readBean(node, bean, type, reading) : reading.undescribed(name);
}

export function readNamedMap(name: string, node: MembersNode, reading: Reading): JavaValue {
  const { isV1 } = reading.settings;
  const fail = (exception?: string): never =>
    reading.fail(causes.noContainer({ class: simpleName({ name }) }), exception, { className: name });
  if (name === 'java.util.EnumMap') fail();
  if (isV1 && CLOSED_MAP.test(name) && !(name.endsWith('UnmodifiableMap') && reading.has('makesUnmodifiableMap'))) {
    fail(JSON_EXCEPTION);
  }
  if (!isV1 && /(?:Tree|ConcurrentHash)Map$/.test(name) && node.keys.length > 0 && !reading.has('readsEveryMapClass')) {
    fail(JSON_EXCEPTION);
  }
  return readMap(node, name.includes('ImmutableCollections') ? HASH_MAP : name, false, reading);
}

function readStandIn(node: MembersNode, reading: Reading): JavaValue {
  reading.hasStandIn = true;
  return readMap(node, ownClass('JSONObject', reading), true, reading);
}

/** `isRaw`: fastjson 2 does not look for `@type` in the objects directly below. */
export function readMap(node: MembersNode, type: string, isRaw: boolean, reading: Reading): JavaValue {
  const { isV1 } = reading.settings;
  const entries = node.keys.map((key, index): [JavaValue, JavaValue] => {
    const held = node.values[index]!;
    reading.steps.push({ key: key.kind === 'scalar' ? key.text : '' });
    if (!isV1 && isDate(held) && !reading.has('readsDateInMap') && type.endsWith('JSONObject')) {
      reading.fail(causes.dateUnreadable({}), JSON_EXCEPTION, { className: DATE });
    }
    const name = readKey(key, type, reading);
    const value =
      isRaw && !isV1 && held.kind === 'members'
        ? readRaw(held, (name) => causes.typeUnseen(namesOf(name, reading)), reading)
        : readUntyped(held, reading);
    reading.steps.pop();
    return [name, value];
  });
  return { kind: 'map', type, entries };
}

function readRaw(node: MembersNode, why: (className: string) => Cause, reading: Reading): JavaValue {
  const className = textOf(node.keys[0]) === TYPE_KEY ? textOf(node.values[0]) : undefined;
  if (className && !containerOf(className)) {
    reading.lose(why(className), { className });
  }
  return referenceIn(node, reading) ?? readStandIn(node, reading);
}

function readKey(key: Node, mapClass: string, reading: Reading): JavaValue {
  const { isV1, isCompatible, reads } = reading.settings;
  const isStandIn = mapClass.endsWith('JSONObject');
  if (key.kind === 'scalar' && key.type === STRING) return key;
  if (isCompatible && isStandIn) return readCompatibleKey(key, reading);
  if (key.kind === 'scalar' && isNumberClass(key.type)) return isV1 && isStandIn ? scalar(STRING, key.text) : key;
  const isWord = key.kind === 'null' || (key.kind === 'scalar' && key.type === 'java.lang.Boolean');
  if (isDate(key) || (!isV1 && !isStandIn && !(isWord && reads.has('AllowUnQuotedFieldNames')))) {
    reading.fail(causes.keyUnreadable({}), JSON_EXCEPTION);
  }
  return isWord ? scalar(STRING, key.kind === 'scalar' ? key.text : 'null') : readUntyped(key, reading);
}

/** The compatible JSONObject takes only strings. Below the root, a whole number is read as a bare name. */
function readCompatibleKey(key: Node, reading: Reading): JavaValue {
  if (key.kind !== 'scalar' || key.type === 'java.lang.Boolean') {
    return reading.unsure(
      t('This tool cannot check how the JSONObject of the fastjson 1 compatibility package reads such a key.'),
    );
  }
  if (reading.steps.length === 1 || isDate(key) || !/^-?\d+$/.test(key.text)) {
    reading.fail(causes.keyUnreadable({}), undefined);
  }
  return scalar(STRING, key.type === integerClass(key.text) ? key.text : `${key.text}L`);
}

export function withoutHint(node: MembersNode): MembersNode {
  const index = node.keys.findIndex((key) => textOf(key) === TYPE_KEY);
  return index < 0
    ? node
    : { kind: 'members', keys: node.keys.toSpliced(index, 1), values: node.values.toSpliced(index, 1) };
}

export function ownClass(name: 'JSONObject' | 'JSONArray', { settings }: Reading): string {
  return `com.alibaba.${settings.isV1 || settings.isCompatible ? 'fastjson' : 'fastjson2'}.${name}`;
}

function isDate(node: Node): boolean {
  return node.kind === 'scalar' && node.type === DATE;
}
