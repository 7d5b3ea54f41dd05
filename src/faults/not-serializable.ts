import type { Fault } from './fault';

export const NOT_SERIALIZABLE = {
  id: 'not-serializable',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  summary: 'JDK serialization is given an object that is not Serializable.',
  fix: 'Make the class Serializable, and also the classes of its fields.',
  inCode: { atCall: ['cache-ignores-template', 'wrong-bean'] },
} as const satisfies Fault;
