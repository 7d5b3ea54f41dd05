import { say } from '../../../faults/fault';
import { MISSING_CONVERTER } from '../../../faults/missing-converter';
import { PARTIAL_SESSION } from '../../../faults/partial-session';
import { STREAM_MAPPING } from '../../../faults/stream-mapping';
import type { Explanation, Symptom } from '../symptom';

const UNMAPPED_ENTRY: Explanation = say(STREAM_MAPPING, 'cannotMap');

export const mappedObjects: Symptom[] = [
  {
    origin: 'redis',
    pattern: /Failed to convert from type \[[\w.$]{0,100}MapBackedRecord\]/,
    explain: () => UNMAPPED_ENTRY,
  },
  {
    origin: 'redis',
    pattern: /Value must not be null/,
    explain: (_, { frames }) =>
      frames.some(({ method }) => method.endsWith('.MapRecord.toObjectRecord')) ? UNMAPPED_ENTRY : undefined,
  },
  {
    origin: 'serializer',
    pattern: /No converter found capable of converting from type \[byte\[\]\] to type \[([^\]\n]{1,300})\]/,
    explain: ([type = '']) => ({ ...say(MISSING_CONVERTER, 'noConverter', { type }), unproven: 'warning' }),
  },
  {
    origin: 'redis',
    pattern: /(?:creationTime|lastAccessedTime|maxInactiveInterval) key must not be null/,
    explain: () => say(PARTIAL_SESSION, 'missingField'),
  },
];
