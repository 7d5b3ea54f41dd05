import { SLOT_NAMES } from '../../model/definitions';
import type { Cell } from '../evaluate/heap';
import { Model, type Call, type Description } from '../evaluate/model';
import { touch, type Scope } from '../evaluate/scope';
import { unknown, type Value } from '../evaluate/values';
import { knownType } from '../project/known-types';
import type { LibraryPart } from './part';
import { JDK, STRING } from './encodings';
import { assignedBy, mapSlots, slotOf, type Assignment } from './slots';

export const SESSION_SERIALIZER = 'springSessionDefaultRedisSerializer';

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

export const SESSIONS: LibraryPart = {
  constructors: {
    'RedisHttpSessionConfiguration RedisIndexedHttpSessionConfiguration RedisWebSessionConfiguration': ({ scope }) =>
      new SessionConfigurationModel(scope),
  },
};
