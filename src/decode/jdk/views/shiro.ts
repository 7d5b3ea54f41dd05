import type { ValueNode } from '../../../model/value';
import { readModifiedUtf8 } from '../../java/modified-utf8';
import { nullNode, objectNode, scalar } from '../../nodes';
import { OwnData } from './own-data';
import type { View, Views } from './view';

const object = (data: OwnData): ValueNode => data.object();

/** In the order of their bits in the mask that says which are stored. A primitive has its value for when it is not. */
const SESSION_FIELDS: [name: string, read: (data: OwnData) => ValueNode, unset?: ['number' | 'boolean', string]][] = [
  ['id', object],
  ['startTimestamp', object],
  ['stopTimestamp', object],
  ['lastAccessTime', object],
  ['timeout', (data) => data.primitive('number', 'long', (block) => `${block.i64()}`), ['number', '0']],
  ['expired', (data) => data.primitive('boolean', 'boolean', (block) => `${block.u8() !== 0}`), ['boolean', 'false']],
  ['host', (data) => data.primitive('string', 'java.lang.String', (block) => readModifiedUtf8(block, block.u16()))],
  ['attributes', object],
];
const SESSION_NAMES = SESSION_FIELDS.map(([name]) => name);

const session: View = (stored) => {
  const { type, start } = stored.node;
  const data = new OwnData(stored);
  const mask = data.data().u16();
  const values = SESSION_FIELDS.map(([, read, unset], bit) => {
    if (mask & (1 << bit)) return read(data);
    return unset ? scalar(unset[0], undefined, unset[1], start, start) : nullNode(start, start);
  });
  return data.finished(objectNode(type, SESSION_NAMES, start, values));
};

/** It writes its one field a second time. */
const principals: View = ({ node, whole }) =>
  whole ? objectNode(node.type, node.names, node.start, node.values) : undefined;

export const SHIRO_VIEWS: Views = {
  'org.apache.shiro.session.mgt.SimpleSession': session,
  'org.apache.shiro.subject.SimplePrincipalCollection': principals,
};
