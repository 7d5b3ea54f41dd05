import type { Fault } from './fault';

export const JAVA_TIME = {
  id: 'java-time',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  summary: 'A java.time value meets a Jackson 2 mapper that has no JavaTimeModule.',
  fix: 'Register JavaTimeModule on the mapper that the serializer uses.',
} as const satisfies Fault;
