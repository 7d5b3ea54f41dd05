import { isText, type Symptom } from '../symptom';
import { castSymptom } from './casts';

export const stringArguments: Symptom[] = [
  castSymptom('serializer', (actual, expected, { frames: [top] }) => {
    // Without frames, only a cache's own key class says that a serializer made the cast.
    const inSerializer = top ? /StringRedisSerializer\.serialize$/.test(top.method) : actual.endsWith('.SimpleKey');
    if (expected !== 'java.lang.String' || !inSerializer) return undefined;
    return {
      rule: 'non-string-argument',
      cause: `An instance of ${actual} reached StringRedisSerializer, which accepts only strings. Raw templates and opsForHash() let any object through.`,
      fix: 'Convert the key, field or value with String.valueOf, give the cache a key expression, or set a serializer for this slot that accepts the type.',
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
        rule: 'non-string-argument',
        cause: `The cache key is ${className ? `an instance of ${className}` : 'an object'}, which has neither a toString() of its own nor a converter to String.`,
        fix: 'Give the annotation a key expression, such as key = "#user.id", override toString(), or register a converter with configureKeyConverters.',
        className,
      };
    },
  },
];
