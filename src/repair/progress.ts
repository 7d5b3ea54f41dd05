import { fill, t } from '../language/messages';
import { countOf, withCommas } from '../wording/quantities';

const STAGES = {
  Finding: t('Found {amount}'),
  Reading: t('Read {amount}'),
  'Backing up': t('Backed up {amount}'),
  Changing: t('Changed {amount}'),
};

export function progressText(stage: keyof typeof STAGES, keys: number, total?: number): string {
  const amount = total
    ? t('{part} of {total}', { part: withCommas(keys), total: countOf(total, 'key') })
    : countOf(keys, 'key');
  return fill(STAGES[stage], { amount });
}
