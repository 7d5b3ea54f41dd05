import { t } from '../../language/messages';
import { SLOT_NAMES, type Slot, type SlotName } from '../../model/definitions';
import type { JavaType } from '../../model/java-types';
import { SLOT_LABELS } from '../../wording/slot-labels';
import type { Cell } from '../evaluate/heap';
import type { Call, Description } from '../evaluate/model';
import { touch, type Scope } from '../evaluate/scope';
import { choiceOf, isNull, nullValue, truthOf, unknown, type Value } from '../evaluate/values';
import { accessorName } from '../project/accessors';
import { knownType } from '../project/known-types';
import type { Site } from '../syntax/locations';
import { RedisClientModel } from './operations';
import type { LibraryPart } from './part';
import { JDK, JDK_WITHOUT_LOADER, RAW_BYTES, STRING } from './encodings';
import { serializerValue } from './serializers';
import { assignedBy, mapSlots, setterOf, slotOf, unknownAssignment, type Assignment } from './slots';
import { checkXmlProperty } from './xml-properties';

const STRING_PRESET: Assignment = {
  serializer: STRING,
  origin: 'preset',
  reason: t('StringRedisTemplate sets all four serializers to String.'),
};

/** Setters that change no slot. With the others, they are all that XML may name. */
const OTHER_SETTERS = [
  'setConnectionFactory',
  'setEnableTransactionSupport',
  'setExposeConnection',
  'setScriptExecutor',
  'setStringSerializer',
  'setBeanClassLoader',
];
const SETTERS = [...SLOT_NAMES.map(setterOf), 'setDefaultSerializer', 'setEnableDefaultSerializer', ...OTHER_SETTERS];

const GETTERS = new Map(SLOT_NAMES.map((slot) => [accessorName('get', `${slot}Serializer`), slot]));

/** A statement after which a fix can add setters, and how that statement names the template. */
export interface Anchor {
  statement: Site;
  receiver: string;
}

export class TemplateModel extends RedisClientModel {
  anchor?: Anchor;
  /** Null until something fills the slot, as in RedisTemplate. */
  private readonly assignments: Record<SlotName, Cell<Assignment | null>>;
  private readonly defaultSerializer: Cell<Assignment | null>;
  private readonly isDefaultEnabled: Cell<boolean | undefined>;
  private readonly branch: unknown;
  private initializedAt?: Site;
  private hasClassLoader = false;

  constructor(
    type: JavaType,
    private readonly scope: Scope,
    initial: Assignment | null,
    readonly createdAt?: Site,
  ) {
    super(type);
    const { heap } = scope.machine;
    this.assignments = mapSlots(SLOT_NAMES, () => heap.cell(initial));
    this.defaultSerializer = heap.cell<Assignment | null>(null);
    this.isDefaultEnabled = heap.cell<boolean | undefined>(true);
    this.branch = heap.branch;
  }

  slot(name: SlotName): Slot {
    return slotOf(this.filled(name, true), this.scope);
  }

  override describe(): Description {
    return { kind: 'template', slots: mapSlots(SLOT_NAMES, (name) => this.slot(name)) };
  }

  /** What `afterPropertiesSet` does. Spring hands a bean its class loader before it calls that. */
  initialize(hasClassLoader: boolean): void {
    for (const slot of SLOT_NAMES) {
      this.scope.machine.heap.write(this.assignments[slot], ...this.filled(slot, hasClassLoader));
    }
  }

  /** Replaces a slot with what other code in the application leaves in it. */
  override(name: SlotName, assignments: Assignment[]): void {
    this.scope.machine.heap.write(this.assignments[name], ...assignments);
  }

  /** The slot as `afterPropertiesSet` leaves it. */
  private filled(name: SlotName, hasClassLoader: boolean): readonly Assignment[] {
    const { options } = this.assignments[name];
    if (options.every((assignment) => assignment !== null)) return options;
    const fallback = (isEnabled: boolean | undefined): Assignment[] => {
      if (isEnabled === undefined) {
        return [unknownAssignment(t('It is not known whether the default serializer is enabled.'))];
      }
      if (!isEnabled) {
        return [
          {
            serializer: RAW_BYTES,
            origin: 'default',
            reason: t('Nothing sets it, and the default serializer is disabled. So only a byte[] can be stored.'),
          },
        ];
      }
      const reason = t('Nothing sets the {slot} serializer, so RedisTemplate uses JDK serialization.', {
        slot: SLOT_LABELS[name],
      });
      return this.defaultSerializer.options.map(
        (chosen) => chosen ?? { serializer: hasClassLoader ? JDK : JDK_WITHOUT_LOADER, origin: 'default', reason },
      );
    };
    return options.flatMap((assignment) => assignment ?? this.isDefaultEnabled.options.flatMap(fallback));
  }

  override call(call: Call): Value | undefined {
    const { name } = call;
    const got = GETTERS.get(name);
    if (got) return this.serializerIn(this.assignments[got].options);
    if (name === 'getStringSerializer') return serializerValue(STRING);
    if (name === 'getDefaultSerializer') {
      return this.serializerIn(
        this.defaultSerializer.options.map((chosen) => chosen ?? (this.isSettled ? { serializer: JDK } : null)),
      );
    }
    if (name === 'afterPropertiesSet') {
      this.initialize(this.hasClassLoader);
      this.initializedAt ??= call.site;
      return unknown();
    }
    if (!SETTERS.includes(name)) return super.call(call);
    if (checkXmlProperty(call, SETTERS, this)) this.set(call);
    return unknown();
  }

  private serializerIn(assignments: readonly (Pick<Assignment, 'serializer'> | null)[]): Value {
    return choiceOf(
      assignments.map((one) =>
        !one ? nullValue() : 'kind' in one.serializer ? one.serializer : serializerValue(one.serializer),
      ),
    );
  }

  private set(call: Call): void {
    const { name, args, scope } = call;
    const { heap } = scope.machine;
    if (scope.statement === call.site.span && call.receiverText !== undefined && !this.initializedAt) {
      this.named(call.receiverText, call.site, scope);
    }
    this.hasClassLoader ||= name === 'setBeanClassLoader';
    if (OTHER_SETTERS.includes(name)) return;
    touch(call.self, scope);
    const slot = SLOT_NAMES.find((one) => name === setterOf(one));
    if (slot) {
      const assignment = isNull(args[0]) ? null : assignedBy(call);
      heap.write(this.assignments[slot], assignment);
      if (this.isSettled && assignment) {
        scope.frame.root.observations.push({
          kind: 'reconfigured',
          target: this,
          slot,
          value: () => slotOf([assignment], scope),
        });
      }
    } else if (name === 'setEnableDefaultSerializer') {
      heap.write(this.isDefaultEnabled, truthOf(args[0]));
    } else {
      this.setDefault(call);
    }
  }

  private setDefault(call: Call): void {
    const { scope, site } = call;
    const wasFilled = (slot: SlotName): boolean =>
      this.assignments[slot].options.every((one) => one?.origin === 'default' || one?.origin === 'preset');
    const isOpen = (slot: SlotName): boolean =>
      this.assignments[slot].options.some((one) => !one || one.origin === 'unknown');
    const isPreset = SLOT_NAMES.some((slot) => this.assignments[slot].options[0]?.origin === 'preset');
    const isSame = slotOf([assignedBy(call)], scope).format === (isPreset ? 'string' : 'jdk');
    if (!isSame && SLOT_NAMES.some(wasFilled) && !SLOT_NAMES.some(isOpen)) {
      const statement = scope.statement === site.span ? site : undefined;
      scope.frame.root.observations.push({
        kind: 'late-default',
        site,
        statement,
        target: this,
        filledAt: this.initializedAt,
        isPreset,
      });
    }
    scope.machine.heap.write(
      this.defaultSerializer,
      isNull(call.args[0]) ? null : assignedBy(call, 'default-serializer'),
    );
  }

  override named(receiver: string, statement: Site, scope: Scope): void {
    const isSafe =
      !this.isSettled && scope.machine.heap.branch === this.branch && statement.unit === this.createdAt?.unit;
    if (isSafe && scope.statement === statement.span) this.anchor = { statement, receiver };
  }

  override unknownCall(call: Call): Value | undefined {
    // A subclass has properties of its own.
    if (call.self.kind === 'object' && !call.self.instance.class) checkXmlProperty(call, SETTERS, this);
    return undefined;
  }

  override escape(call: Call): void {
    if (this.isSettled) return;
    const reason = t('The template is passed to {method}(), which cannot be followed.', { method: call.name });
    for (const cell of Object.values(this.assignments)) {
      const isOpen = (one: Assignment | null): boolean => !one || one.origin === 'default';
      this.scope.machine.heap.write(
        cell,
        ...cell.options.map((one) => (isOpen(one) ? unknownAssignment(reason, call.site) : one)),
      );
    }
  }
}

function settled(model: TemplateModel): TemplateModel {
  model.isSettled = true;
  return model;
}

/** One of Spring Boot's own templates. */
export function bootTemplate(typeName: 'RedisTemplate' | 'StringRedisTemplate', scope: Scope): TemplateModel {
  const jdk: Assignment = {
    serializer: JDK,
    origin: 'default',
    reason: t("Spring Boot's own redisTemplate uses JDK serialization for all keys and values."),
  };
  return settled(new TemplateModel(knownType(typeName), scope, typeName === 'RedisTemplate' ? jdk : STRING_PRESET));
}

export const TEMPLATES: LibraryPart = {
  constructors: {
    RedisTemplate: ({ scope, site }, type) => new TemplateModel(type, scope, null, site),
    StringRedisTemplate: ({ scope, site }, type) => new TemplateModel(type, scope, STRING_PRESET, site),
  },
  placeholders: {
    'RedisTemplate RedisOperations': (type, scope, reason) =>
      settled(new TemplateModel(type, scope, unknownAssignment(reason))),
    StringRedisTemplate: (_, scope) => bootTemplate('StringRedisTemplate', scope),
  },
};
