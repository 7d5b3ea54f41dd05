import type { Fault } from './fault';

export const CLOSED_MODULE = {
  id: 'closed-module',
  severity: 'warning',
  foundIn: ['exceptions'],
  summary: 'A codec reads the private fields of a JDK class, which Java 16 and later refuse.',
  fix: 'Store a plain data class instead, change the codec, or start the JVM with --add-opens for that package.',
} as const satisfies Fault;
