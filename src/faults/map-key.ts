import type { Fault } from './fault';

export const MAP_KEY = {
  id: 'map-key',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  summary: 'JSON stores the keys of a map as text, and the reader cannot turn that text back into the same keys.',
  fix: 'Use String keys, or store a list of entries.',
} as const satisfies Fault;
