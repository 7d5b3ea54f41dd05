import type { Fault } from './fault';

export const STREAM_MAPPING = {
  id: 'stream-mapping',
  severity: 'warning',
  foundIn: ['exceptions'],
  summary: "A stream's listener maps entries with other serializers or another hash mapper than the producer.",
  fix: "Give the container's options the same serializers and hash mapper as the producer's template, or send one JSON string field in a MapRecord.",
} as const satisfies Fault;
