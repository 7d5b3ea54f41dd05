import { isJdk, isText, passesThrough, type Explanation, type TraceContext, type Symptom } from '../symptom';

const COUNTING = /incr|decr|addAndGet|getAndAdd/i;
const COMMAND_METHOD =
  /^(?:org\.springframework\.data\.redis\.core\.Default\w+Operations|org\.springframework\.data\.redis\.connection\.[\w.]+Commands|redis\.clients\.jedis\.(?:Binary|Unified)?Jedis)\.|\.RedisTemplate\.expire/;
const FROM_SCRIPT = /user_script|Error running script/;
/** Redisson's locks and rate limiters run scripts of their own, whose arguments no codec touches. */
const REDISSON_SCRIPT = /firstThreadId|redisson_|KEYS\[1\], 'rate'/;

function scriptArguments({ text }: TraceContext): Explanation | undefined {
  if (REDISSON_SCRIPT.test(text)) return undefined;
  return {
    rule: 'script-arguments',
    cause:
      'A Lua script got something other than a number. Its arguments go through the value serializer or codec, so it sees "5" with the quotes, or binary; so do stored values that it reads. A key that does not exist gives the same error.',
    fix: 'Run the script on a StringRedisTemplate, or pass a string serializer to the execute overload that takes one. With Redisson, use getScript(StringCodec.INSTANCE).',
    tentative: true,
    fits: (slot) => !isText(slot),
  };
}

/** The command as Redisson names it, or the methods that sent it. */
function commandNames({ text, frames }: TraceContext): string[] {
  const [, command] = /command: \((\w+)/.exec(text) ?? [];
  return command ? [command] : frames.map(({ method }) => method).filter((method) => COMMAND_METHOD.test(method));
}

export const serverErrors: Symptom[] = [
  {
    origin: 'redis',
    pattern: /ERR (?:hash )?value is not (?:an integer|a (?:valid )?float)/,
    explain(_, context) {
      if (FROM_SCRIPT.test(context.text) || passesThrough(context, /ScriptExecutor\./)) return scriptArguments(context);
      // The server gives the same error for a bad lifetime, index or count.
      const names = commandNames(context);
      if (names.length > 0 && !names.some((name) => COUNTING.test(name))) return undefined;
      return {
        rule: 'serialized-counter',
        cause:
          'The counter holds something other than plain digits. increment bypasses the serializer, so it fails on a number that was set through one: a JDK Integer, a JSON "1" or a Kryo int.',
        fix: 'Set, read and increment counters through a StringRedisTemplate, or a template with GenericToStringSerializer. Delete the stored value.',
        tentative: names.length === 0,
        fits: (slot) => !isText(slot),
        wrote: (slot) => !isText(slot),
      };
    },
  },
  {
    origin: 'redis',
    pattern: /attempt to (?:compare (?:number|nil|string) with|perform arithmetic on)/,
    explain: (_, context) => (FROM_SCRIPT.test(context.text) ? scriptArguments(context) : undefined),
  },
  {
    origin: 'redis',
    pattern: /bad argument #2 to 'unpack' \(data string too short\)/,
    explain: () => ({
      rule: 'map-cache-header',
      cause:
        "Redisson's RMapCache met a hash value without the 16-byte header that it puts before each of its own. RMap or another client wrote the hash.",
      fix: 'Use RMapCache on every side, or RMap for a hash that other clients share. After a change, delete the hash.',
    }),
  },
  {
    origin: 'redis',
    // The server prints the key up to its first zero byte, which leaves the two bytes of the JDK's magic number.
    pattern: /NOGROUP No such key '(?:\uFFFD{1,2}|ï¿½|¬í|\?\?|\\xac\\xed)/,
    explain: () => ({
      rule: 'jdk-keys',
      cause:
        "The stream's key was written with JDK serialization, so it names another key than the one that has the group.",
      fix: "Set a string serializer for the template's keys and hash keys. Rename or delete the keys that it has already written.",
      fits: isJdk,
      slotName: 'key',
    }),
  },
];
