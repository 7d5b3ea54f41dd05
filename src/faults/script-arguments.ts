import { t } from '../language/messages';
import type { Fault } from './fault';

export const SCRIPT_ARGUMENTS = {
  id: 'script-arguments',
  severity: 'warning',
  foundIn: ['code', 'exceptions'],
  title: t('A Lua script gets serialized arguments'),
  summary: t("A Lua script's arguments pass through the value serializer, so the script does not get numbers."),
  fix: t(
    'Run the script on a StringRedisTemplate, or pass a string serializer to the execute overload that takes one.',
  ),
  messages: {
    encodedTwice: t(
      'Script arguments pass through the value serializer, so ARGV[{position}] arrives encoded twice. cjson.decode then gives the script a string in place of a table.',
    ),
    arrivesQuoted: t(
      'Script arguments pass through the value serializer, so ARGV[{position}] arrives as a JSON string, with its quotes.',
    ),
    arrivesBinary: t(
      'Script arguments pass through the value serializer, so ARGV[{position}] arrives as {format} bytes.',
    ),
    arrivesSuffixed: t(
      'Script arguments pass through the value serializer, so ARGV[{position}] arrives as digits followed by L.',
    ),
    arrivesArray: t(
      'Script arguments pass through the value serializer, so ARGV[{position}] arrives as an array that holds its class name.',
    ),
    needsNumber: t('The script fails when it uses that as a number.'),
    notANumber: {
      text: t(
        'A Lua script got something other than a number. Its arguments go through the value serializer or codec, so it sees "5" with the quotes, or binary. Stored values that it reads are serialized too. A key that does not exist gives the same error.',
      ),
      fix: t(
        'Run the script on a StringRedisTemplate, or pass a string serializer to the execute overload that takes one. With Redisson, use getScript(StringCodec.INSTANCE).',
      ),
    },
  },
  page: {
    signs: ['`user_script:1: attempt to compare number with nil`'],
    text: [
      'The script sees JDK bytes, or `"5"` with its quotes, and `tonumber` gives `nil`. A missing key gives the same error. JSON text is encoded a second time, so `cjson.decode` gives a string in place of a table.',
      'The rule reads the script, from a string or a `.lua` resource, to see which arguments it uses as numbers. If it cannot find the script, it reports only arguments that are numbers.',
      'With Redisson, use `getScript(StringCodec.INSTANCE)`.',
    ],
    example: `
        RedisScript<Long> next = new DefaultRedisScript<>("return tonumber(ARGV[1]) + 1", Long.class);
      - jsonTemplate.execute(next, List.of("limit"), "5");
      + stringTemplate.execute(next, List.of("limit"), "5");`,
  },
} as const satisfies Fault;
