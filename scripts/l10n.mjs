// Brings l10n/ in line with the source: adds each new message with an empty translation, and drops unused ones.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sourceMessages, translationFileOf } from './lib/source-messages.mjs';
import { L10N, bundleOf, translatedLanguages, translationFiles } from './lib/translations.mjs';

const messages = sourceMessages().filter(({ text }) => text !== undefined);
for (const language of translatedLanguages()) {
  const known = new Map(Object.entries(bundleOf(language)));
  const files = {};
  const placed = new Set();
  for (const { file, text } of messages) {
    if (placed.has(text)) continue;
    placed.add(text);
    (files[translationFileOf(file)] ??= {})[text] = known.get(text) ?? '';
  }
  for (const name of translationFiles(language).keys()) rmSync(join(L10N, language, name));
  for (const [name, translations] of Object.entries(files)) {
    writeFileSync(join(L10N, language, name), `${JSON.stringify(translations, null, 2)}\n`);
  }
  const missing = [...placed].filter((text) => !known.has(text));
  console.log(`${language}: ${placed.size} messages, of which ${missing.length} need a translation.`);
}
