import { t } from '../../language/messages';
import type { Slot, SlotName } from '../../model/definitions';
import type { JavaType } from '../../model/java-types';
import type { Cell } from '../evaluate/heap';
import { Model, type Call, type Description } from '../evaluate/model';
import type { UseRecord } from '../evaluate/records';
import { defined, touch, type Scope } from '../evaluate/scope';
import { flattened, keyPatternOf, literalOf, modelOf, objectOf, unknown, type Value } from '../evaluate/values';
import { knownType } from '../project/known-types';
import { runProbe } from './own-serializers';
import type { LibraryPart } from './part';
import { observerOf } from './read-observer';
import { RAW_BYTES, STRING } from './encodings';
import { readAsText } from './probe-notes';
import { assignedBy, mapSlots, slotOf, type Assignment } from './slots';

/** Something that reads messages or stream entries. Each of its slots is String until a method sets it. */
class ListenerModel extends Model {
  private readonly cells: Record<SlotName, Cell<Assignment>>;

  constructor(
    type: JavaType,
    private readonly scope: Scope,
    private readonly setters: ReadonlyMap<string, SlotName[]>,
    override readonly isFluent = false,
  ) {
    super(type);
    const preset: Assignment = {
      serializer: STRING,
      origin: 'preset',
      reason: t('A listener reads strings unless it is given a serializer.'),
    };
    this.cells = mapSlots([...setters.values()].flat(), () => scope.machine.heap.cell(preset));
  }

  slot(name: SlotName): Slot {
    return slotOf(this.cells[name].options, this.scope);
  }

  override describe(): Description {
    return { kind: 'listener', slots: mapSlots(Object.keys(this.cells) as SlotName[], (name) => this.slot(name)) };
  }

  call(call: Call): Value | undefined {
    const slots = this.setters.get(call.name);
    if (!slots) return undefined;
    this.assign(slots, assignedBy(call), call);
    return call.self;
  }

  protected assign(slots: SlotName[], assignment: Assignment, { self, scope }: Call): void {
    for (const slot of slots) scope.machine.heap.write(this.cells[slot], assignment);
    touch(self, scope);
  }
}

const ADAPTER_SETTERS = new Map<string, SlotName[]>([['setSerializer', ['value']]]);
const STREAM_SETTERS = new Map<string, SlotName[]>([
  ['serializer', ['key', 'hashKey', 'hashValue']],
  ['keySerializer', ['key']],
  ['hashKeySerializer', ['hashKey']],
  ['hashValueSerializer', ['hashValue']],
]);

/** The options of a stream listener or receiver. */
class StreamOptionsModel extends ListenerModel {
  private hasMapper = false;

  override call(call: Call): Value | undefined {
    if (call.name !== 'targetType' && call.name !== 'objectMapper') return super.call(call);
    if (call.name === 'targetType' && !this.hasMapper) {
      const reason = t('No mapper is set before targetType(), so ObjectHashMapper gets the fields as raw bytes.');
      this.assign(['hashKey', 'hashValue'], { serializer: RAW_BYTES, origin: 'preset', reason }, call);
    }
    this.hasMapper = true;
    return call.self;
  }
}

/** The Message that a listener of the project's own is probed with. */
class MessageModel extends Model {
  constructor(private readonly body: Value) {
    super(knownType('Message'));
  }

  call(call: Call): Value | undefined {
    if (call.name === 'toString') return readAsText(this.body, call);
    return call.name === 'getBody' ? this.body : undefined;
  }
}

interface Reading {
  slot: Slot;
  target?: Model;
  parsesJson?: UseRecord['parsesJson'];
}

/** How a listener reads a message's body, where that is known. */
function readingOf(listener: Value, call: Call): Reading | undefined {
  const adapter = modelOf(listener, ListenerModel);
  const delegate = adapter instanceof AdapterModel ? adapter.delegate : undefined;
  // An adapter passes the raw message to a delegate that is itself a MessageListener.
  const own = [listener, delegate].find((value) => value && isMessageListener(value, call.scope));
  if (!own) {
    const parsesJson = adapter instanceof AdapterModel && adapter.delegateParsesJson(call.scope);
    return adapter && { slot: adapter.slot('value'), target: adapter, parsesJson };
  }
  const probe = runProbe(own, 'onMessage', call.scope, (body) => [objectOf(new MessageModel(body)), unknown()]);
  const [encoding] = probe?.encodings ?? [];
  if (!encoding || probe?.encodings.some(({ format }) => format !== encoding.format)) return undefined;
  const slot: Slot = { ...encoding, origin: 'explicit', reason: t('The listener reads the body this way.') };
  return { slot, parsesJson: probe?.parsesJson };
}

function isMessageListener(value: Value, { machine: { project } }: Scope): boolean {
  const owner = value.kind === 'object' ? value.instance.class : undefined;
  return (
    !!owner &&
    project.classes
      .lineage(owner)
      .some(({ declaration }) =>
        declaration.methods.some(
          ({ name, parameters }) => name === 'onMessage' && parameters[0]?.type?.name === 'Message',
        ),
      )
  );
}

class AdapterModel extends ListenerModel {
  delegate?: Value;
  method: string | undefined = 'handleMessage';

  override call(call: Call): Value | undefined {
    if (call.name === 'setDelegate') this.delegate = call.args[0];
    if (call.name === 'setDefaultListenerMethod') this.method = literalOf(call.args[0]);
    return super.call(call);
  }

  delegateParsesJson(scope: Scope): UseRecord['parsesJson'] {
    const seen: Pick<UseRecord, 'parsesJson'> = {};
    const text = { ...unknown(knownType('String')), read: observerOf(seen, false) };
    if (this.delegate && this.method) runProbe(this.delegate, this.method, scope, () => [text]);
    return seen.parsesJson;
  }
}

class ContainerModel extends Model {
  call(call: Call): Value | undefined {
    const [listener, topics] = call.args;
    if (call.name !== 'addMessageListener' || !listener || !topics) return undefined;
    const reading = readingOf(listener, call);
    for (const topic of flattened([topics])) {
      const key = keyPatternOf(topic);
      const slots = reading ? { value: reading.slot } : {};
      call.scope.frame.root.uses.push({
        operation: call.name,
        structure: 'channel',
        access: 'read',
        key,
        site: call.nameSite,
        target: reading?.target,
        parsesJson: reading?.parsesJson,
        slots,
        operands: [],
      });
    }
    return unknown();
  }
}

/** A topic is its name, and each `*` of a pattern is text that is not known. */
function patternTopic({ args: [name] }: Call): Value | undefined {
  const pieces = literalOf(name)?.split('*');
  return pieces
    ? { kind: 'text', parts: pieces.flatMap((text, index) => (index > 0 ? [{}, { text }] : [{ text }])) }
    : name;
}

export const LISTENERS: LibraryPart = {
  constructors: {
    // JMS and AMQP have classes of the same name.
    MessageListenerAdapter: ({ args, scope, site }, type) => {
      const isRedis = type.name.includes('.')
        ? type.name.includes('.redis.')
        : site.unit.imports.some(({ path }) => path.includes('data.redis.listener'));
      const target = { delegate: args[0], ...(args[1] && { method: literalOf(args[1]) }) };
      return isRedis ? Object.assign(new AdapterModel(type, scope, ADAPTER_SETTERS), target) : undefined;
    },
    RedisMessageListenerContainer: (_, type) => new ContainerModel(type),
  },
  statics: {
    'ChannelTopic.new ChannelTopic.of Topic.channel': ({ args }) => args[0],
    'PatternTopic.new PatternTopic.of Topic.pattern': patternTopic,
    'StreamMessageListenerContainerOptions.builder StreamReceiverOptions.builder': ({ self, scope }) => {
      if (self.kind !== 'static') return undefined;
      return defined(new StreamOptionsModel(self.type, scope, STREAM_SETTERS, true), scope);
    },
  },
  placeholders: { RedisMessageListenerContainer: (type) => new ContainerModel(type) },
  onValue: ({ name, self }) => (name === 'getTopic' && self.kind === 'text' ? self : undefined),
};
