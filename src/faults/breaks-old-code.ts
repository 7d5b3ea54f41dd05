import { t } from '../language/messages';
import type { Fault } from './fault';

export const BREAKS_OLD_CODE = {
  id: 'breaks-old-code',
  severity: 'warning',
  foundIn: ['deploy'],
  title: t('Old code cannot read new data'),
  summary: t('In a rolling deploy or a rollback, the old code cannot read what the new code stores.'),
  fix: t('Deploy in two steps. First deploy code that can read the new format. Then deploy the code that writes it.'),
  page: {
    text: ['If you stop every old node before a new one starts, and never roll back, you can switch this rule off.'],
    example: `
        // The deployed version has only "name". Add the new field in the deploy after this one.
      + @JsonIgnoreProperties(ignoreUnknown = true)
        class User {
          public String name;
      -   public String email;
        }`,
  },
} as const satisfies Fault;
