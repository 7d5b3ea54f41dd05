// Classes that are not described. A few of them are often stored, and are known never to come back.
import { t } from '../../language/messages';
import { NULL_VALUE, simpleName } from '../../model/java-types';
import { UNKNOWN_VALUE, type JavaValue } from '../../model/java-value';
import { OBJECT_TYPE } from '../classes';
import type { JsonNode } from '../json/tree';
import { declaredAs, type Declared } from './declared';
import * as causes from './read-causes';
import type { Reader } from './reader';
import { notModelled } from './writer';

const SECURITY = 'org.springframework.security';
const SECURITY_CONTEXT = `${SECURITY}.core.context.SecurityContextImpl`;
const WITHOUT_CREATOR = new Set([
  'org.springframework.data.domain.PageRequest',
  `${SECURITY}.core.userdetails.User`,
  `${SECURITY}.authentication.UsernamePasswordAuthenticationToken`,
]);
const HIBERNATE_COLLECTION = /^org\.hibernate\.collection\.\w+\.Persistent(?:Bag|Set)$/;

export function readOtherClass(node: JsonNode, { type, mapper }: Declared, reader: Reader): JavaValue {
  const { name } = type;
  if (name === NULL_VALUE) return { kind: 'object', type: name, fields: {} };
  if (name === '?') return reader.skip(node, t('The type of a property is not written in the source.'));
  const hasMixIn =
    mapper.facts.mixIns.some(({ target }) => target === name) ||
    (name.startsWith(SECURITY) && mapper.has('CoreJackson2Module'));
  if (!hasMixIn) checkKnownFaults(node, name, reader);
  reader.skip(node, notModelled(type));
  return name.includes('.') ? { kind: 'unknown', type: name } : UNKNOWN_VALUE;
}

function checkKnownFaults(node: JsonNode, className: string, reader: Reader): void {
  const { trail, mapper } = reader;
  const names = { class: simpleName({ name: className }) };
  if (node.kind === 'array' && node.values.length > 0 && HIBERNATE_COLLECTION.test(className)) {
    trail.fail('LazyInitializationException', causes.hibernateCollection(names), { className });
  }
  if (node.kind !== 'object') return;
  if (WITHOUT_CREATOR.has(className)) {
    const cause = className.startsWith(SECURITY) ? causes.noSecurityModules : causes.noLibraryCreator;
    trail.fail('InvalidDefinitionException', cause(names), { className });
  }
  const authentication =
    className === SECURITY_CONTEXT && mapper.hasTyping && node.values[node.names.indexOf('authentication')];
  if (!authentication) return;
  trail.steps.push('authentication');
  reader.value(authentication, declaredAs(OBJECT_TYPE, 'read', mapper));
  trail.steps.pop();
}
