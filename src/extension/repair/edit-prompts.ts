import { decodeKey } from '../../decode/key-name';
import { sentences, t } from '../../language/messages';
import type { Edit } from '../../model/edits';
import { formatLabel } from '../../model/formats';
import { parseTtl, spelledLike } from '../../repair/edit-input';
import { askUntilValid } from '../ask-until-valid';
import { rowText } from '../stored-text';

export function askForTtl(key: Buffer): Promise<Edit | undefined> {
  const title = t('Set the TTL of {name}', { name: rowText(decodeKey(key).name, 80) });
  const prompt = t('Seconds, or a time such as 30m, 2h or 7d. Leave it empty to remove the TTL. A preview comes next.');
  return askUntilValid({ title, prompt }, (typed) => ({
    kind: 'expire',
    ttlMs: typed.trim() ? parseTtl(typed) : null,
  }));
}

export function askForName(key: Buffer): Promise<Edit | undefined> {
  const { name, format } = decodeKey(key);
  const spelling =
    format !== 'string' && t('It is stored as {format}, like the old one.', { format: formatLabel(format) });
  const box = {
    title: t('Rename {name}', { name: rowText(name, 80) }),
    prompt: sentences(t('The new name.'), spelling, t('A preview comes next.')),
    value: name,
  };
  return askUntilValid(box, (typed) => ({ kind: 'rename', target: spelledLike(key, typed) }));
}
