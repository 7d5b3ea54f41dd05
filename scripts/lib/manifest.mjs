import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './processes.mjs';

const readJson = (name) => JSON.parse(readFileSync(join(ROOT, name), 'utf8'));

/** VS Code names its languages in lower case. */
export const textsFileOf = (language) =>
  language === 'en' ? 'package.nls.json' : `package.nls.${language.toLowerCase()}.json`;

/** The manifest's texts in one language, by name. */
export const readTexts = (language) => readJson(textsFileOf(language));

/** package.json as VS Code reads it: each `%name%` is replaced by its text, in English if it has no translation. */
export function readManifest(language = 'en') {
  const texts = { ...readTexts('en'), ...readTexts(language) };
  const withText = (_, value) => (typeof value === 'string' && texts[/^%(.+)%$/.exec(value)?.[1]]) || value;
  return JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'), withText);
}
