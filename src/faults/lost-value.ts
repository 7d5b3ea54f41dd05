import type { Fault } from './fault';

export const LOST_VALUE = {
  id: 'lost-value',
  severity: 'warning',
  foundIn: ['code', 'data'],
  summary: 'A part of the value is dropped or changed on its way through Redis, with no exception.',
  fix: 'Store that part in a type and a field that the serializer can write and read.',
} as const satisfies Fault;
