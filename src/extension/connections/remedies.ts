import { t } from '../../language/messages';
import { UnknownHostKey, type RedisFailure } from '../../redis/failure';

interface Remedy {
  title: string;
  icon: string;
  /** It takes `{ connection }`. */
  command: string;
}

/** What to offer beside a failure, in a notification and in the tree alike. */
export function remediesFor(failure: RedisFailure): Remedy[] {
  const retry = { title: t('Retry'), icon: 'refresh', command: 'redisLens.connect' };
  if (failure.kind === 'snapshot') {
    return [retry, { title: t('Close'), icon: 'close', command: 'redisLens.closeSnapshot' }];
  }
  const remedies: Remedy[] = [retry, { title: t('Edit'), icon: 'edit', command: 'redisLens.editConnection' }];
  if (failure.kind === 'password-needed' || failure.kind === 'wrong-password') {
    remedies.unshift({ title: t('Enter Password'), icon: 'key', command: 'redisLens.enterPassword' });
  }
  if (failure instanceof UnknownHostKey) {
    remedies.unshift({ title: t('Review Host Key'), icon: 'shield', command: 'redisLens.reviewHostKey' });
  }
  return remedies;
}
