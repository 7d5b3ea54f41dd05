import { say } from '../../../faults/fault';
import { NON_STRING_ARGUMENT } from '../../../faults/non-string-argument';
import { isText, type Symptom } from '../symptom';
import { castSymptom } from './casts';

export const stringArguments: Symptom[] = [
  castSymptom('serializer', (actual, expected, { frames: [top] }) => {
    // Without frames, only a cache's own key class says that a serializer made the cast.
    const inSerializer = top ? /StringRedisSerializer\.serialize$/.test(top.method) : actual.endsWith('.SimpleKey');
    if (expected !== 'java.lang.String' || !inSerializer) return undefined;
    return {
      ...say(NON_STRING_ARGUMENT, 'cast', { className: actual }),
      fits: isText,
      unproven: 'warning',
    };
  }),
  {
    origin: 'redis',
    pattern: /Cannot convert cache key /,
    explain: (_, { text }) => {
      const [, className] = /override '([\w.$]+)\.toString/.exec(text) ?? [];
      return {
        ...(className
          ? say(NON_STRING_ARGUMENT, 'cacheKey', { className })
          : say(NON_STRING_ARGUMENT, 'unnamedCacheKey')),
        className,
      };
    },
  },
];
