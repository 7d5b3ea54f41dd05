import { SLOT_NAMES } from '../../model/definitions';
import { simpleName } from '../../model/java-types';
import type { Cell } from '../evaluate/heap';
import { Model, type Call, type Description } from '../evaluate/model';
import type { Observation } from '../evaluate/records';
import { touch, type Scope } from '../evaluate/scope';
import { keyPatternOf, typeOf, unknown, type Value } from '../evaluate/values';
import { knownType } from '../project/known-types';
import type { LibraryPart } from './part';
import { JDK, STRING } from './encodings';
import { observerOf } from './read-observer';
import { assignedBy, mapSlots, slotOf, type Assignment } from './slots';
import { operandsOf } from './wrappers';

export const SESSION_SERIALIZER = 'springSessionDefaultRedisSerializer';

const SHIRO_SUBJECT = { name: 'org.apache.shiro.subject.Subject', args: [] };
const SHIRO_SESSION = { name: 'org.apache.shiro.session.Session', args: [] };

const NAMES: Assignment = {
  serializer: STRING,
  origin: 'preset',
  reason: 'Spring Session writes keys and field names as strings.',
};

const DEFAULT_VALUES: Assignment = {
  serializer: JDK,
  origin: 'default',
  reason: `No bean is named ${SESSION_SERIALIZER}, so Spring Session uses JDK serialization.`,
};

/** The private template of Spring Session, and the configuration class that builds it. */
export class SessionModel extends Model {
  private readonly values: Cell<Assignment>;

  constructor(
    private readonly scope: Scope,
    values: Assignment = DEFAULT_VALUES,
  ) {
    super(knownType('RedisSessionRepository'));
    this.values = scope.machine.heap.cell(values);
  }

  call(call: Call): Value | undefined {
    if (call.name !== 'setDefaultRedisSerializer') return undefined;
    call.scope.machine.heap.write(this.values, assignedBy(call));
    touch(call.self, call.scope);
    return unknown();
  }

  override describe(): Description | undefined {
    const slots = mapSlots(SLOT_NAMES, (name) =>
      slotOf(/key$/i.test(name) ? [NAMES] : this.values.options, this.scope),
    );
    return { kind: 'session', slots };
  }
}

/** A configuration class that is declared by hand is a definition only once it is given a serializer. */
class SessionConfigurationModel extends SessionModel {
  override describe(): Description | undefined {
    const description = super.describe();
    return description?.slots.value?.origin === 'default' ? undefined : description;
  }
}

function onValue({ self, name, args: [attribute, value], argSites, nameSite, scope }: Call): Value | undefined {
  const type = typeOf(self) ?? { name: '' };
  const isShiros = type.name === SHIRO_SESSION.name;
  const owner = isShiros || type.name === 'org.springframework.session.Session' ? 'HttpSession' : simpleName(type);
  if (name === 'getSession' && type.name === SHIRO_SUBJECT.name) return unknown(SHIRO_SESSION);
  if (name === 'getSession' && owner === 'HttpServletRequest') return unknown(knownType('HttpSession'));
  if (owner !== 'HttpSession' || !attribute || !/^[gs]etAttribute$/.test(name)) return undefined;
  const { observations } = scope.frame.root;
  const common = { kind: 'session-attribute', site: nameSite, key: keyPatternOf(attribute), isShiros } as const;
  if (value) {
    for (const written of operandsOf({ slot: 'hashValue', value, site: argSites[1]! }, scope.frame)) {
      observations.push({ ...common, written });
    }
    return unknown();
  }
  const read: Observation = { ...common };
  observations.push(read);
  return { ...unknown(), read: observerOf(read, false) };
}

export const SESSIONS: LibraryPart = {
  onValue,
  statics: { 'SecurityUtils.getSubject': () => unknown(SHIRO_SUBJECT) },
  constructors: {
    'RedisHttpSessionConfiguration RedisIndexedHttpSessionConfiguration RedisWebSessionConfiguration': ({ scope }) =>
      new SessionConfigurationModel(scope),
  },
};
