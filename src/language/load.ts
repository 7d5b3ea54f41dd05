import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { useLanguage, type Language, type Translations } from './messages';

/** The build puts one file for each language beside the bundles. */
export function translationsOf(language: Language): Translations {
  if (language === 'en') return {};
  return JSON.parse(readFileSync(join(__dirname, 'l10n', `${language}.json`), 'utf8')) as Translations;
}

export function loadLanguage(language: Language): void {
  useLanguage(language, translationsOf(language));
}
