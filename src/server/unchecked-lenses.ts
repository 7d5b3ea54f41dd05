import { existsSync } from 'node:fs';
import type { CodeLens } from 'vscode-languageserver';
import { t } from '../language/messages';
import { withIcon } from '../wording/lens-title';
import { isInside } from '../workspace/file-walk';

const USES_REDIS = /Redis(?:Template|Operations|Serializer|Cache|Codec|sonClient|Hash|Connection|DataSource)|Jedis/;
const TOP = { line: 0, character: 0 };

/** For an open file that is no part of the analysis, in which no lens and no warning would look like a pass. */
export function uncheckedLenses(file: string, text: string, roots: string[]): CodeLens[] {
  if (!USES_REDIS.test(text)) return [];
  return [uncheckedLens(reasonFor(file, roots))];
}

export function uncheckedLens(text: string): CodeLens {
  return { range: { start: TOP, end: TOP }, command: { title: withIcon('circle-slash', text), command: '' } };
}

function reasonFor(file: string, roots: string[]): string {
  if (!existsSync(file)) return t('Redis serializers not checked: this file is not on the disk');
  if (!roots.some((root) => isInside(file, root))) {
    return t('Redis serializers not checked: this file is outside the workspace');
  }
  return t(
    'Redis serializers not checked: this file is build output, is named in .gitignore, or is a link to another file',
  );
}
