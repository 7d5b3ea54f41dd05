import type { Explanation, Symptom } from '../symptom';

const STREAM_MAPPING: Explanation = {
  rule: 'stream-mapping',
  cause:
    "A stream entry could not be mapped to the listener's class. The container has serializers and a hash mapper of its own, or the entry's _class field is missing or names a class that only the producer has.",
  fix: "Give the container's options the same serializers and hash mapper as the producer's template, or send one JSON string field in a MapRecord.",
};

export const mappedObjects: Symptom[] = [
  {
    origin: 'redis',
    pattern: /Failed to convert from type \[[\w.$]{0,100}MapBackedRecord\]/,
    explain: () => STREAM_MAPPING,
  },
  {
    origin: 'redis',
    pattern: /Value must not be null/,
    explain: (_, { frames }) =>
      frames.some(({ method }) => method.endsWith('.MapRecord.toObjectRecord')) ? STREAM_MAPPING : undefined,
  },
  {
    origin: 'serializer',
    pattern: /No converter found capable of converting from type \[byte\[\]\] to type \[([^\]\n]{1,300})\]/,
    explain: ([type]) => ({
      rule: 'missing-converter',
      cause: `A @RedisHash field has the type ${type}, and Spring Data Redis has no converter from bytes to it. Repositories do not use the template's serializers.`,
      fix: 'Register a reading and a writing converter for it in a RedisCustomConversions bean, or give the field a supported type, such as Instant.',
      unproven: 'warning',
    }),
  },
  {
    origin: 'redis',
    pattern: /(?:creationTime|lastAccessedTime|maxInactiveInterval) key must not be null/,
    explain: () => ({
      rule: 'partial-session',
      cause:
        "The session's hash lacks a required field. It expired or was deleted while a request was still running, and that request then wrote its changes back. No serializer is at fault.",
      fix: 'Give the session repository a session mapper that deletes such a hash and returns null, with setRedisSessionMapper.',
    }),
  },
];
