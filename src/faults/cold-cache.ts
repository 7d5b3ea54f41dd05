import { t } from '../language/messages';
import type { Fault } from './fault';

export const COLD_CACHE = {
  id: 'cold-cache',
  severity: 'info',
  foundIn: ['deploy'],
  title: t('New code does not find old keys'),
  summary: t('After a deploy, the new code uses different keys, so it starts with no data.'),
  fix: t('If the data can be loaded again, nothing needs to change. Otherwise copy it to the new keys.'),
  page: {
    text: [
      'This is often intended: a new prefix or cache name is the usual way to make a change safe. While both versions run, neither sees the writes and evictions of the other. Old keys stay until they expire.',
    ],
    example: `
        // If the old entries must still be found, keep the name.
      - @Cacheable("users-v2")
      + @Cacheable("users")
        public User find(long id) { return repository.find(id); }`,
  },
} as const satisfies Fault;
