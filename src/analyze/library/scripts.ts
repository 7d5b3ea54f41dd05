import { Model, type Call } from '../evaluate/model';
import { literalOf, modelOf, objectOf, typeOf, unknown, type Value, type ValueOf } from '../evaluate/values';
import { isCollection, knownType } from '../project/known-types';
import { argumentsOf } from './operations';
import type { LibraryPart } from './part';
import { recordUse, spread } from './uses';
import { operandsOf, writtenIn } from './wrappers';

/** A RedisScript, or a resource or script source that holds Lua. */
class ScriptModel extends Model {
  text?: string;

  constructor(source: Value | undefined) {
    super(knownType('RedisScript'));
    this.load(source);
  }

  private load(source: Value | undefined): void {
    this.text = literalOf(source) ?? modelOf(source, ScriptModel)?.text;
  }

  call({ name, args }: Call): Value | undefined {
    if (!/^set(?:ScriptText|Location|ScriptSource)$/.test(name)) return undefined;
    this.load(args[0]);
    return unknown();
  }
}

/** `execute(script, keys, args...)`, or the overload that is given its own serializers. */
export function recordScript(call: Call, template: ValueOf<'object'>): Value {
  const args = argumentsOf(call);
  const isSerializer = (value: Value | undefined): boolean => /Serializer|Writer/.test(typeOf(value)?.name ?? '');
  const hasOwnSerializers =
    args.length >= 4 &&
    (isSerializer(call.args[1]) || (!isCollection(typeOf(call.args[1])) && isCollection(typeOf(call.args[3]))));
  const keys = args[hasOwnSerializers ? 3 : 1]!;
  const rest = hasOwnSerializers || isSerializer(call.args[3]) ? [] : spread(args.slice(2));
  const argv = rest.flatMap((one) => operandsOf({ ...one, slot: 'value' }, writtenIn(call.scope.frame)).slice(0, 1));
  const script = { text: modelOf(call.args[0], ScriptModel)?.text, argv };
  const command = { access: 'other', signature: 'K' } as const;
  return recordUse({
    call,
    template,
    structure: 'script',
    operation: call.name,
    command,
    args: [keys],
    extraSlots: argv.length > 0 ? ['value'] : [],
    script,
  });
}

export const SCRIPTS: LibraryPart = {
  constructors: {
    'DefaultRedisScript ResourceScriptSource StaticScriptSource': ({ args }) => new ScriptModel(args[0]),
    ClassPathResource: ({ args, scope, site }) => {
      const path = literalOf(args[0]);
      if (!path?.endsWith('.lua')) return undefined;
      return Object.assign(new ScriptModel(undefined), { text: scope.machine.project.resource(path, site.unit.file) });
    },
  },
  statics: { 'RedisScript.of': ({ args }) => objectOf(new ScriptModel(args[0])) },
};
