// The messages of the source, and their translations in l10n/<language>/<folder of the source>.json.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './processes.mjs';

export const L10N = join(ROOT, 'l10n');

export const translatedLanguages = () => readdirSync(L10N).filter((name) => !name.includes('.'));

/** From the name of each file of a language to its translations. */
export function translationFiles(language) {
  const folder = join(L10N, language);
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.json')) : [];
  return new Map(names.sort().map((name) => [name, JSON.parse(readFileSync(join(folder, name), 'utf8'))]));
}

/** A message whose translation is empty is left out, and so stays in English. */
export function bundleOf(language) {
  const entries = [...translationFiles(language).values()].flatMap((file) => Object.entries(file));
  return Object.fromEntries(entries.filter(([, translation]) => translation !== ''));
}

export function placeholdersOf(text) {
  return [...new Set(text.match(/\{\w+\}/g))].sort();
}
