// A place with a declared type: the text is converted to it.
import { t } from '../../language/messages';
import { isConcrete } from '../../model/class-description';
import { simpleName, type JavaType } from '../../model/java-types';
import { NULL, scalar, type JavaValue } from '../../model/java-value';
import { bound, isVague, OBJECT_TYPE, zeroOf } from '../classes';
import { BYTES, containerOf, SCALAR_SAMPLES } from '../jdk-types';
import { judge, namesOf, whyIgnored } from './auto-type';
import type { Bean } from './bean';
import * as causes from './causes';
import { hasProperties, readBean } from './read-bean';
import { readCollection, readItems, readTypedMap } from './read-containers';
import { readConstant, readScalar } from './read-scalar';
import { readUntyped, referenceIn, TYPE_KEY } from './read-untyped';
import { JSON_EXCEPTION, type Reading } from './reading';
import { textOf, type MembersNode, type Node } from './syntax';
import { DATE } from './times';

const NO_BINDINGS = new Map<string, JavaType>();
/** What both versions make for an interface. */
const PROXY: JavaValue = { kind: 'object', type: 'jdk.proxy.$Proxy', fields: {} };

export function readTyped(node: Node, declared: JavaType | undefined, reading: Reading): JavaValue {
  if (node.kind === 'scalar' && node.type === declared?.name && node.type !== DATE) return node;
  if (!declared) return reading.unsure(t('The type of a property is not written in the source.'));
  const type = declared.variable ? bound(declared, NO_BINDINGS) : declared;
  if (isVague(type)) return readUntyped(node, reading);
  const { name, args } = type;
  if (name === 'java.util.Optional' && args.length === 0 && reading.settings.isV1) return reading.unconverted(type);
  if (name === 'java.util.Optional') {
    return { kind: 'optional', value: readTyped(node, args[0] ?? OBJECT_TYPE, reading) };
  }
  if (node.kind === 'null') return zeroOf(type);
  const reference = node.kind === 'members' && referenceIn(node, reading, type);
  if (reference) return reference;
  if (SCALAR_SAMPLES.has(name) || name === 'java.lang.Number') return readScalar(node, type, reading);
  if (name === '[]') return readArray(node, type, reading);
  const family = containerOf(name)?.family;
  if (family) return family === 'map' ? readTypedMap(node, type, reading) : readCollection(node, type, reading);

  const bean = reading.beans.find(name);
  if (!bean) return reading.undescribed(name);
  if (bean.doubt) return reading.unsure(bean.doubt, name);
  if (bean.described.kind === 'enum') return readConstant(node, bean, reading);
  return node.kind === 'members' ? readObject(node, bean, type, reading) : readNoObject(node, type, reading);
}

function readArray(node: Node, type: JavaType, reading: Reading): JavaValue {
  const element = type.args[0] ?? OBJECT_TYPE;
  const isOfBytes = element.name === 'java.lang.Byte' && (element.primitive || reading.steps.length === 0);
  if (isOfBytes) return readScalar(node, { name: BYTES, args: [] }, reading);
  const text = element.name === 'java.lang.Character' ? textOf(node) : undefined;
  if (text !== undefined) {
    return { kind: 'array', element, items: text.split('').map((one) => scalar(element.name, one)) };
  }
  return node.kind === 'list'
    ? { kind: 'array', element, items: readItems(node.items, element, reading) }
    : reading.unconverted(type);
}

function readNoObject(node: Node, type: JavaType, reading: Reading): JavaValue {
  const text = textOf(node);
  if (text === '') return NULL;
  if (text?.startsWith('{') && reading.steps.length === 0) {
    reading.fail(causes.doubleEncoded({ class: simpleName(type) }), JSON_EXCEPTION, { className: type.name });
  }
  // Some readers take `[]` or a boolean for null, and a list of one object for that object.
  const mayPass =
    node.kind === 'list'
      ? node.items.length < (reading.settings.isV1 ? 1 : 2)
      : node.kind === 'scalar' && node.type === 'java.lang.Boolean';
  return mayPass ? reading.unconverted(type) : reading.misfit(type, JSON_EXCEPTION);
}

function readObject(node: MembersNode, declared: Bean, type: JavaType, reading: Reading): JavaValue {
  const { isV1, hasAutoType, hasFilter } = reading.settings;
  const name = textOf(node.keys[0]) === TYPE_KEY ? textOf(node.values[0]) : undefined;
  const isOwn = name === undefined || name === type.name || name === declared.notes.typeName;
  if (isOwn || (isV1 && /^java\.util\.(?:Linked)?HashMap$/.test(name))) {
    return readDeclared(node, declared, type, reading);
  }

  const verdict = judge(name, node, type.name, reading);
  if (hasFilter && !hasAutoType && isConcrete(declared.described) && !reading.has('filtersSubclasses')) {
    return reading.unconverted(type);
  }
  if (verdict === 'accepted') {
    const bean = reading.beans.find(name);
    return bean ? readBean(node, bean, { name, args: [] }, reading) : reading.undescribed(name);
  }
  const names = { ...namesOf(name, reading), declared: simpleName(type) };
  const isAbstract = !isConcrete(declared.described);
  if (isV1 ? hasAutoType : isAbstract && (hasAutoType || hasFilter)) {
    reading.fail(verdict === 'ignored' ? causes.noReaderForType(names) : verdict.missing, JSON_EXCEPTION, {
      className: name,
    });
  }
  // A reader that knows its class takes the value of a class that was renamed.
  if (verdict === 'ignored') {
    reading.lose(whyIgnored(name, names.declared, reading), { className: name });
  }
  return readDeclared(node, declared, type, reading);
}

function readDeclared(node: MembersNode, bean: Bean, type: JavaType, reading: Reading): JavaValue {
  if (reading.settings.isV1 && bean.creator.kind === 'arguments' && !hasProperties(node)) {
    const why = bean.described.kind === 'record' ? causes.recordInV1 : causes.emptyObject;
    reading.lose(why({ class: simpleName(type) }), { className: type.name });
    return NULL;
  }
  if (isConcrete(bean.described)) return readBean(node, bean, type, reading);
  const why = causes.noHint({ class: simpleName(type) });
  const isInterface = bean.described.kind === 'interface';
  if (!isInterface && !reading.settings.isV1) reading.fail(why, undefined, { className: type.name });
  reading.lose(why, { className: type.name });
  return isInterface ? PROXY : NULL;
}
