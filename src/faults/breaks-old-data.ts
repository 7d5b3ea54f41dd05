import { t } from '../language/messages';
import type { Fault } from './fault';

export const BREAKS_OLD_DATA = {
  id: 'breaks-old-data',
  severity: 'warning',
  foundIn: ['deploy'],
  title: t('New code cannot read old data'),
  summary: t('After a deploy, the new code cannot read what the old code has stored.'),
  fix: t('Keep the stored format as it was, or give the keys a new prefix.'),
  page: {
    text: [
      'The read throws, or silently loses or changes a part of the value. [The deploy check](deploy.md) finds it by comparing two versions of the code.',
    ],
    example: `
        class User {
          // The deployed version calls this field "name".
      +   @JsonProperty("name")
          public String fullName;
        }`,
  },
} as const satisfies Fault;
