import type { Fault } from './fault';

export const UNREGISTERED_CLASS = {
  id: 'unregistered-class',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  summary: 'Kryo requires registration, and the class is not registered.',
  fix: 'Register the class, with the same id in every application that reads or writes it.',
} as const satisfies Fault;
