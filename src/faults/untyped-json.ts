import type { Fault } from './fault';

export const UNTYPED_JSON = {
  id: 'untyped-json',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  summary: 'JSON without class hints is read as Object, so an object comes back as a LinkedHashMap.',
  fix: 'Give the serializer the stored class, or turn class hints on with a validator that allows only your packages. Then delete the stored values.',
} as const satisfies Fault;
