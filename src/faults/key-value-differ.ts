import type { Fault } from './fault';

export const KEY_VALUE_DIFFER = {
  id: 'key-value-differ',
  severity: 'warning',
  foundIn: ['code'],
  summary: 'Keys and values use different formats. This is a warning if one of the two serializers was forgotten.',
  fix: 'Set the value serializer explicitly.',
} as const satisfies Fault;
