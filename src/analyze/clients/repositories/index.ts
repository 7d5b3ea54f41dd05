import { t } from '../../../language/messages';
import type { ClientLibrary } from '../client-library';
import { annotatedIn, recordEntity } from './entities';
import { expiredIds } from './expired-ids';

export const REPOSITORIES: ClientLibrary = {
  name: 'Spring Data Redis repositories',
  kinds: { repository: t('repository entity') },
  packages: [],
  onClass(owner, project) {
    const holder = annotatedIn(owner, project);
    return holder && ((scope) => recordEntity(owner, holder, scope));
  },
  rules: [expiredIds],
};
