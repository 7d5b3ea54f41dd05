import { t } from '../language/messages';
import type { Fault } from './fault';

export const PARTIAL_SESSION = {
  id: 'partial-session',
  severity: 'warning',
  foundIn: ['exceptions'],
  title: t('The stored session is incomplete'),
  summary: t('A session was removed during a request, and the request wrote a part of it back.'),
  fix: t('Call setRedisSessionMapper with a mapper that deletes such a hash and returns null.'),
  messages: {
    missingField: t(
      "The session's hash lacks a required field. It expired or was deleted while a request was still running, and that request then wrote its changes back. No serializer is at fault.",
    ),
  },
  page: {
    signs: ['`creationTime key must not be null`'],
    text: ['The hash then lacks a required field, such as `creationTime`. No serializer is at fault.'],
    example: `
      - repository.setRedisSessionMapper(new RedisSessionMapper());
      + repository.setRedisSessionMapper((id, fields) -> {
      +   try {
      +     return new RedisSessionMapper().apply(id, fields);
      +   } catch (IllegalStateException incomplete) {
      +     stringTemplate.delete("spring:session:sessions:" + id);
      +     return null;
      +   }
      + });`,
  },
} as const satisfies Fault;
