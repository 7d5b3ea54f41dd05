import { t } from '../language/messages';
import type { Fault } from './fault';

export const ORM_ENTITY = {
  id: 'orm-entity',
  severity: 'warning',
  foundIn: ['exceptions'],
  title: t('A Hibernate entity was stored'),
  summary: t('A Hibernate entity was stored, with its proxies or lazy collections.'),
  fix: t(
    'Copy the entity into a plain data class with ordinary collections, and store that. Delete the stored entities.',
  ),
  messages: {
    entity: t(
      "The value is a Hibernate entity. Its lazy collections and proxies need an open session, and a proxy's class exists only in the process that made it.",
    ),
  },
  page: {
    signs: ['`LazyInitializationException`; `ByteBuddyInterceptor`'],
    text: ['Lazy collections and proxies need an open Hibernate session, which the reader does not have.'],
    example: `
      - @Cacheable("authors") public Author find(long id) { return authors.getReferenceById(id); }
      + @Cacheable("authors") public AuthorView find(long id) { return AuthorView.of(authors.findById(id).orElseThrow()); }`,
  },
} as const satisfies Fault;
