import { SLOT_NAMES } from '../../model/definitions';
import { Model, type Description } from '../evaluate/model';
import type { Scope } from '../evaluate/scope';
import type { Value } from '../evaluate/values';
import { knownType } from '../project/known-types';
import { locate } from '../syntax/locations';
import { JDK, STRING } from './serializers';
import { mapSlots, slotOf, type Assignment } from './slots';

export const SESSION_SERIALIZER = 'springSessionDefaultRedisSerializer';

/** The private template of Spring Session, with the application's serializer bean if it has one. */
export class SessionModel extends Model {
  constructor(
    private readonly scope: Scope,
    private readonly serializer?: Value,
  ) {
    super(knownType('RedisSessionRepository'));
  }

  call(): undefined {
    return undefined;
  }

  override describe(): Description {
    const { scope, serializer } = this;
    const names: Assignment = {
      serializer: STRING,
      origin: 'preset',
      reason: 'Spring Session writes keys and field names as strings.',
    };
    const values: Assignment = serializer
      ? {
          serializer,
          origin: 'explicit',
          reason: `Set by the bean ${SESSION_SERIALIZER}.`,
          location: locate(scope.frame.root.site),
        }
      : {
          serializer: JDK,
          origin: 'default',
          reason: `No bean is named ${SESSION_SERIALIZER}, so Spring Session uses JDK serialization.`,
        };
    return {
      kind: 'session',
      slots: mapSlots(SLOT_NAMES, (name) => slotOf([/key$/i.test(name) ? names : values], scope)),
    };
  }
}
