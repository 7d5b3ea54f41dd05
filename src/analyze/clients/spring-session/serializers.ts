// Spring Session builds a template of its own, and takes only one serializer from the application.
import { t } from '../../../language/messages';
import { SLOT_NAMES, type Slot, type Slots } from '../../../model/definitions';
import { answersTo } from '../../beans/declarations';
import type { Cell } from '../../evaluate/heap';
import { Model, type Call, type Description } from '../../evaluate/model';
import { defined, touch, type Scope } from '../../evaluate/scope';
import { modelOf, unknown, type Value } from '../../evaluate/values';
import { JDK, STRING } from '../../library/encodings';
import type { LibraryPart } from '../../library/part';
import { assignedBy, mapSlots, presetSlot, slotOf, type Assignment } from '../../library/slots';
import { TemplateModel } from '../../library/templates';
import { knownType } from '../../project/known-types';
import { locate } from '../../syntax/locations';
import type { ClientBeans } from '../client-library';

export const SESSION_SERIALIZER = 'springSessionDefaultRedisSerializer';

const NAMES: Assignment = {
  serializer: STRING,
  origin: 'preset',
  reason: t('Spring Session writes keys and field names as strings.'),
};
const DEFAULT_REASON = t('No bean is named {name}, so Spring Session uses JDK serialization.', {
  name: SESSION_SERIALIZER,
});

/** The slots of an application that gives it no serializer. With a `doubt`, it may give one unseen. */
export function defaultSessionSlots(doubt?: string): Slots {
  const names: Slot = { ...STRING, origin: NAMES.origin, reason: NAMES.reason };
  const values: Slot = doubt ? presetSlot('unknown', doubt) : { ...JDK, origin: 'default', reason: DEFAULT_REASON };
  return { key: names, value: values, hashKey: names, hashValue: values };
}

/** A configuration class or a repository. It is a definition only once it is given a serializer. */
class SessionModel extends Model {
  private readonly values: Cell<Assignment | null>;

  constructor(
    private readonly scope: Scope,
    values: Assignment | null = null,
    private readonly template?: TemplateModel,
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
    const { template, scope } = this;
    if (template) return { ...template.describe(), kind: 'session', borrowsSlots: true };
    if (this.values.options.every((option) => option === null)) return undefined;
    const values = this.values.options.map(
      (option): Assignment => option ?? { serializer: JDK, origin: 'default', reason: DEFAULT_REASON },
    );
    return {
      kind: 'session',
      slots: mapSlots(SLOT_NAMES, (name) => slotOf(/key$/i.test(name) ? [NAMES] : values, scope)),
    };
  }
}

export const SESSION_BEANS: ClientBeans = {
  types: /^Redis\w*SessionRepository$/,
  putToWork(bean, declaration, scope) {
    if (!answersTo(declaration, SESSION_SERIALIZER)) return false;
    const reason = t('Set by the bean {name}.', { name: SESSION_SERIALIZER });
    const location = locate(scope.frame.root.site);
    defined(new SessionModel(scope, { serializer: bean, origin: 'explicit', reason, location }), scope);
    return true;
  },
};

export const SESSION_CLASSES: LibraryPart = {
  constructors: {
    'RedisHttpSessionConfiguration RedisIndexedHttpSessionConfiguration RedisWebSessionConfiguration': ({ scope }) =>
      new SessionModel(scope),
    'RedisSessionRepository RedisIndexedSessionRepository RedisOperationsSessionRepository': ({ args, scope }) =>
      new SessionModel(scope, null, modelOf(args[0], TemplateModel)),
  },
};
