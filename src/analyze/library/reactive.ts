import { t } from '../../language/messages';
import { SLOT_NAMES, type Slot, type SlotName } from '../../model/definitions';
import type { JavaType } from '../../model/java-types';
import type { Cell } from '../evaluate/heap';
import { Model, type Call, type Description } from '../evaluate/model';
import { defined, type Scope } from '../evaluate/scope';
import { modelOf, objectOf, presentOptions, unknown, type Value } from '../evaluate/values';
import { accessorName } from '../project/accessors';
import { knownType } from '../project/known-types';
import { structureNamed } from './commands';
import { operationsOf, RedisClientModel } from './operations';
import type { LibraryPart } from './part';
import { JDK, RAW_BYTES, STRING } from './encodings';
import { jdk, serializerValue } from './serializers';
import { assignedBy, mapSlots, slotOf, unknownAssignment, type Assignment } from './slots';

type Assignments = Record<SlotName, readonly Assignment[]>;

function everySlot(assignment: Assignment): Assignments {
  return mapSlots(SLOT_NAMES, () => [assignment]);
}

const STRINGS = everySlot({
  serializer: STRING,
  origin: 'preset',
  reason: t('The string context sets all four serializers to String.'),
});

/** A RedisSerializationContext. */
class ContextModel extends Model {
  override readonly isImmutable = true;

  constructor(
    readonly assignments: Assignments,
    private readonly scope: Scope,
  ) {
    super(knownType('RedisSerializationContext'));
  }

  call({ name }: Call): Value | undefined {
    const slot = SLOT_NAMES.find((one) => name === accessorName('get', `${one}SerializationPair`));
    const serializer = slot && this.assignments[slot][0]?.serializer;
    return serializer && ('kind' in serializer ? serializer : serializerValue(serializer));
  }

  override describe(): Description {
    return {
      kind: 'reactive-template',
      slots: mapSlots(SLOT_NAMES, (name) => slotOf(this.assignments[name], this.scope)),
    };
  }
}

function contextValue(assignments: Assignments, { scope }: Call): Value {
  return defined(new ContextModel(assignments, scope), scope);
}

class ContextBuilder extends Model {
  override readonly isFluent = true;
  private readonly cells: Record<SlotName, Cell<Assignment>>;

  constructor(seed: Assignment, { machine }: Scope) {
    super(knownType('RedisSerializationContextBuilder'));
    this.cells = mapSlots(SLOT_NAMES, () => machine.heap.cell(seed));
  }

  call(call: Call): Value | undefined {
    if (call.name === 'build') {
      return contextValue(
        mapSlots(SLOT_NAMES, (name) => this.cells[name].options),
        call,
      );
    }
    const slot = SLOT_NAMES.find((name) => name === call.name);
    if (slot) call.scope.machine.heap.write(this.cells[slot], assignedBy(call));
    return slot && call.self;
  }
}

class ReactiveTemplateModel extends RedisClientModel {
  override readonly isReactive = true;

  constructor(
    type: JavaType,
    private readonly assignments: Assignments,
    private readonly scope: Scope,
  ) {
    super(type);
  }

  slot(name: SlotName): Slot {
    return slotOf(this.assignments[name], this.scope);
  }

  override describe(): Description {
    return { kind: 'reactive-template', slots: mapSlots(SLOT_NAMES, (name) => this.slot(name)) };
  }

  override call(call: Call): Value | undefined {
    if (call.name === 'getSerializationContext') return objectOf(new ContextModel(this.assignments, this.scope));
    const structure = call.name.startsWith('opsFor') && call.args[0] ? structureNamed(call.name) : undefined;
    // `opsForValue(context)` goes through that context instead.
    return structure ? operationsOf(objectOf(withContext(call.args[0], call, this.type)), structure) : super.call(call);
  }
}

function withContext(context: Value | undefined, { scope, site }: Call, type: JavaType): ReactiveTemplateModel {
  const options = presentOptions(context ?? unknown());
  const reason = options.find((option) => option.kind === 'unknown')?.reason ?? t('It cannot be followed.');
  const contexts = options.map((option) => modelOf(option, ContextModel));
  const missing = [unknownAssignment(t('The serialization context is not known. {reason}', { reason }), site)];
  const template = new ReactiveTemplateModel(
    type,
    mapSlots(SLOT_NAMES, (name) => contexts.flatMap((one) => one?.assignments[name] ?? missing)),
    scope,
  );
  for (const id of contexts.flatMap((one) => [...(one?.trail ?? [])])) template.trail.add(id);
  return template;
}

/** One of Spring Boot's own reactive templates. */
export function bootReactiveTemplate(
  typeName: 'ReactiveRedisTemplate' | 'ReactiveStringRedisTemplate',
  scope: Scope,
): ReactiveTemplateModel {
  const reason = t("Spring Boot's own reactiveRedisTemplate uses JDK serialization for all keys and values.");
  const slots = everySlot({ serializer: JDK, origin: 'default', reason });
  return new ReactiveTemplateModel(knownType(typeName), typeName === 'ReactiveRedisTemplate' ? slots : STRINGS, scope);
}

const UNSET = unknownAssignment(t('Nothing sets it. The context has no default serializer, so build() fails.'));

export const REACTIVE: LibraryPart = {
  constructors: {
    ReactiveRedisTemplate: (call, type) => withContext(call.args[1], call, type),
    ReactiveStringRedisTemplate: (call, type) =>
      call.args[1] ? withContext(call.args[1], call, type) : new ReactiveTemplateModel(type, STRINGS, call.scope),
  },
  statics: {
    'RedisSerializationContext.newSerializationContext': (call) =>
      objectOf(new ContextBuilder(call.args[0] ? assignedBy(call, 'default-serializer') : UNSET, call.scope)),
    'RedisSerializationContext.fromSerializer RedisSerializationContext.just': (call) =>
      contextValue(everySlot(assignedBy(call, 'default-serializer')), call),
    'RedisSerializationContext.string': (call) => contextValue(STRINGS, call),
    'RedisSerializationContext.java': (call) =>
      contextValue(everySlot(assignedBy(call, 'explicit', serializerValue(jdk(call)))), call),
    'RedisSerializationContext.raw RedisSerializationContext.byteArray RedisSerializationContext.byteBuffer': (call) =>
      contextValue(everySlot(assignedBy(call, 'explicit', serializerValue(RAW_BYTES))), call),
    // A pair writes what its serializer writes.
    'SerializationPair.fromSerializer RedisElementWriter.from': ({ args }) => args[0],
    'SerializationPair.just': ({ args }) => args[1],
    'SerializationPair.raw SerializationPair.byteArray SerializationPair.byteBuffer': () => serializerValue(RAW_BYTES),
  },
  placeholders: {
    'ReactiveRedisTemplate ReactiveRedisOperations': (type, scope, reason) =>
      new ReactiveTemplateModel(type, everySlot(unknownAssignment(reason)), scope),
    ReactiveStringRedisTemplate: (_, scope) => bootReactiveTemplate('ReactiveStringRedisTemplate', scope),
  },
};
