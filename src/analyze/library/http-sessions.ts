// The calls by which code puts values in a session. A client library decides whether that session is in Redis.
import { simpleName } from '../../model/java-types';
import type { Call } from '../evaluate/model';
import type { Observation } from '../evaluate/records';
import { keyPatternOf, typeOf, unknown, type Value } from '../evaluate/values';
import type { AttributeSearch } from '../facts/session-attributes';
import { knownType } from '../project/known-types';
import { argumentsOf } from './operations';
import type { LibraryPart } from './part';
import { observerOf } from './read-observer';
import type { Argument } from './uses';
import { operandsOf } from './wrappers';

const SHIRO_SUBJECT = { name: 'org.apache.shiro.subject.Subject', args: [] };
const SHIRO_SESSION = { name: 'org.apache.shiro.session.Session', args: [] };

/** The words of a file that may call the sessions of this file. */
export const HTTP_SESSION_SEARCH: AttributeSearch = {
  words: ['HttpSession', 'getSession', 'springframework.session'],
  calls: ['setAttribute', 'getAttribute'],
};

/** Notes a write of an attribute, or a read if there is no value. */
export function recordAttribute({ nameSite, scope }: Call, holder: string, name: Value, given?: Argument): Value {
  const { observations } = scope.frame.root;
  const common = { kind: 'session-attribute', site: nameSite, key: keyPatternOf(name), holder } as const;
  if (given) {
    for (const written of operandsOf({ ...given, slot: 'hashValue' }, scope.frame)) {
      observations.push({ ...common, written });
    }
    return unknown();
  }
  const read: Observation = { ...common };
  observations.push(read);
  return { ...unknown(), read: observerOf(read, false) };
}

function onValue(call: Call): Value | undefined {
  const { self, name, args } = call;
  if (!/^(?:getSession|[gs]etAttribute)$/.test(name)) return undefined;
  const type = typeOf(self) ?? { name: '' };
  if (name === 'getSession') {
    if (type.name === SHIRO_SUBJECT.name) return unknown(SHIRO_SESSION);
    return simpleName(type) === 'HttpServletRequest' ? unknown(knownType('HttpSession')) : undefined;
  }
  const isServlets = type.name === 'org.springframework.session.Session' || simpleName(type) === 'HttpSession';
  const holder = isServlets ? 'servlet' : type.name === SHIRO_SESSION.name ? 'shiro' : undefined;
  return holder && args[0] && recordAttribute(call, holder, args[0], argumentsOf(call)[1]);
}

export const HTTP_SESSIONS: LibraryPart = {
  onValue,
  statics: {
    'SecurityUtils.getSubject': () => unknown(SHIRO_SUBJECT),
  },
};
