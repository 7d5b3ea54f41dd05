import type { Fault } from './fault';

export const ORM_ENTITY = {
  id: 'orm-entity',
  severity: 'warning',
  foundIn: ['exceptions'],
  summary: 'A Hibernate entity was stored, with its proxies or lazy collections.',
  fix: 'Copy the entity into a plain data class with ordinary collections, and store that. Delete the stored entities.',
} as const satisfies Fault;
