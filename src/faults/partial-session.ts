import type { Fault } from './fault';

export const PARTIAL_SESSION = {
  id: 'partial-session',
  severity: 'warning',
  foundIn: ['exceptions'],
  summary: 'A session was removed during a request, and the request wrote a part of it back.',
  fix: 'Call setRedisSessionMapper with a mapper that deletes such a hash and returns null.',
} as const satisfies Fault;
