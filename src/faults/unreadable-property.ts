import type { Fault } from './fault';

export const UNREADABLE_PROPERTY = {
  id: 'unreadable-property',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  summary: 'A class writes a property that it cannot read, such as that of a getter with no field.',
  fix: 'Put @JsonIgnore on the getter, or give the property a field or a setter.',
} as const satisfies Fault;
