import { say } from '../../../faults/fault';
import { JDK_KEYS } from '../../../faults/jdk-keys';
import { MAP_CACHE_HEADER } from '../../../faults/map-cache-header';
import { SCRIPT_ARGUMENTS } from '../../../faults/script-arguments';
import { SERIALIZED_COUNTER } from '../../../faults/serialized-counter';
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
    ...say(SCRIPT_ARGUMENTS, 'notANumber'),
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
        ...say(SERIALIZED_COUNTER, 'notAnInteger'),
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
    explain: () => say(MAP_CACHE_HEADER, 'missing'),
  },
  {
    origin: 'redis',
    // The server prints the key up to its first zero byte, which leaves the two bytes of the JDK's magic number.
    pattern: /NOGROUP No such key '(?:\uFFFD{1,2}|ï¿½|¬í|\?\?|\\xac\\xed)/,
    explain: () => ({
      ...say(JDK_KEYS, 'streamGroup'),
      fits: isJdk,
      slotName: 'key',
    }),
  },
];
