import type { Slot, SlotName } from '../../model/definitions';
import type { JavaType } from '../../model/java-types';
import type { RedisStructure } from '../../model/uses';
import { callBack } from '../evaluate/calls';
import { Model, type Call } from '../evaluate/model';
import type { Place } from '../evaluate/records';
import { objectOf, typeOf, unknown, type Value, type ValueOf } from '../evaluate/values';
import { isNumber, isType, knownType } from '../project/known-types';
import { commandOf, KEY_ONLY, structureNamed } from './commands';
import { recordScript } from './scripts';
import { mappedTypeIn, streamArguments } from './streams';
import { recordUse, type Argument } from './uses';

/** Kotlin's coroutine extensions are the reactive methods under other names. */
function plainName(name: string): string {
  return name.replace(/AndAwait$|AsFlow$/, '').replace(/^send$/, 'convertAndSend');
}

/** A template of either kind: what it does with Redis, whatever its serializers are. */
export abstract class RedisClientModel extends Model {
  /** Whether results come wrapped in Mono or Flux. */
  readonly isReactive: boolean = false;

  /** The code that gets the lens for its commands, if it is no definition itself. */
  place?: Omit<Place, 'command'>;

  abstract slot(name: SlotName): Slot;

  /** The type of the values, as the type arguments of the template or of its operations state it. */
  declaredValueType(template: Value, operations: Value, structure: RedisStructure): JavaType | undefined {
    const args = typeOf(structure === 'hash' ? operations : template)?.args ?? [];
    return structure === 'hash' && args.length > 1 ? args.at(-1) : args[1];
  }

  call(call: Call): Value | undefined {
    const { self, args, argSites } = call;
    if (self.kind !== 'object') return undefined;
    const name = plainName(call.name);
    const structure = /^(?:opsFor|bound)/.test(name) ? structureNamed(name) : undefined;
    if (structure) {
      const boundKey = name.startsWith('bound') && args[0] ? { value: args[0], site: argSites[0]! } : undefined;
      const hasOwnMapper = structure === 'stream' && !boundKey && args.length > 0;
      return operationsOf(self, structure, boundKey, call.typeArgs, hasOwnMapper);
    }
    if (/^get\w*ConnectionFactory$/.test(name)) return unknown(connectionType('RedisConnectionFactory'));
    if (name.startsWith('execute')) return this.execute(call, self);
    const own = (['key', 'channel'] as const).find((one) => commandOf(one, name));
    return (
      own &&
      recordUse({
        call,
        template: self,
        structure: own,
        operation: name,
        command: commandOf(own, name)!,
        args: argumentsOf(call),
      })
    );
  }

  private execute(call: Call, template: ValueOf<'object'>): Value {
    const [first] = call.args;
    const isCallback =
      call.args.length < 2 ||
      call.name !== 'execute' ||
      first?.kind === 'function' ||
      (first?.kind === 'object' && !!first.instance.captured);
    if (!isCallback && !isType(typeOf(call.args[1]), 'Boolean')) return recordScript(call, template);
    const isSession = isSessionCallback(first, call);
    if (!isSession) {
      recordUse({
        call,
        template,
        structure: 'connection',
        operation: call.name,
        command: { access: 'other', signature: '' },
        args: [],
      });
    }
    callBack(first, [isSession ? template : unknown(connectionType('RedisConnection'))], call);
    return unknown();
  }
}

export function connectionType(name: string): JavaType {
  return knownType(`org.springframework.data.redis.connection.${name}`);
}

function isSessionCallback(callback: Value | undefined, { scope }: Call): boolean {
  const { classes } = scope.machine.project;
  const type = callback?.kind === 'function' ? callback.type : typeOf(callback);
  const owner = callback?.kind === 'object' ? callback.instance.class : classes.of(type);
  return [type, ...(owner ? classes.supertypesOf(owner) : [])].some((one) => isType(one, 'SessionCallback'));
}

export function operationsOf(
  template: ValueOf<'object'>,
  structure: RedisStructure,
  boundKey?: Argument,
  typeArgs: JavaType[] = [],
  hasOwnMapper = false,
): Value {
  return objectOf(
    new OperationsModel(template, structure, boundKey, hasOwnMapper),
    knownType('Operations', ...typeArgs),
  );
}

export function argumentsOf({ args, argSites }: Call): Argument[] {
  return args.map((value, index) => ({ value, site: argSites[index]! }));
}

/** What `opsForValue()`, `boundHashOps(key)` and their like return. */
class OperationsModel extends Model {
  constructor(
    private readonly template: ValueOf<'object'>,
    private readonly structure: RedisStructure,
    private readonly boundKey: Argument | undefined,
    /** For a stream: whether the code has passed a HashMapper. */
    private readonly hasOwnMapper: boolean,
  ) {
    super(knownType('Operations'));
  }

  call(call: Call): Value | undefined {
    const { template, structure, boundKey } = this;
    const operation = plainName(call.name);
    if (operation === 'getOperations') return template;
    const given = argumentsOf(call).flatMap((argument) =>
      structure === 'stream' ? streamArguments(argument, operation) : argument,
    );
    const args = [...(boundKey ? [boundKey] : []), ...given];
    // Without a key it is one of Object's methods, or a Kotlin name that belongs to an outer receiver.
    if (call.args.length + args.length === 0 || /^(?:let|also|apply|run|equals)$/.test(operation)) return undefined;
    if (structure === 'value' && operation === 'set' && args.length === 3) noteOffset(call);
    const isRange = structure === 'value' && operation === 'get' && args.length === 3;
    // A set of tuples, or a stream record, holds the values inside it.
    const isWrapped =
      operation.startsWith('add') && args.length === (structure === 'zset' ? 2 : structure === 'stream' ? 1 : -1);
    const command = isWrapped
      ? { access: 'write' as const, signature: structure === 'zset' ? 'k' : '' }
      : (!isRange && commandOf(structure, operation)) || KEY_ONLY;
    const mappedType = structure === 'stream' && !this.hasOwnMapper ? mappedTypeIn(call.args) : undefined;
    const result = recordUse({ call, template, structure, operation, command, args, mappedType });
    return command.counts || operation === 'size' ? unknown(knownType('Long')) : result;
  }
}

/** `set(key, value, long)` is SETRANGE. */
function noteOffset({ args, argSites, nameSite, scope }: Call): void {
  const third = args.at(-1)!;
  if (!isNumber(typeOf(third))) return;
  const value = third.kind === 'constant' ? third.value : undefined;
  scope.frame.root.observations.push({ kind: 'offset', site: nameSite, argument: argSites.at(-1)!, value });
}
