import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * VS Code takes a display language only if a language pack offers it, and Microsoft's packs are not on npm. This one
 * translates nothing, so VS Code's own texts stay English while extensions get the language.
 */
export function addLanguagePack(profile, locale) {
  const messages = join(profile, 'language-pack.json');
  writeFileSync(messages, JSON.stringify({ contents: {} }));
  const pack = { hash: 'empty', extensions: [], translations: { vscode: messages }, label: locale };
  writeFileSync(join(profile, 'languagepacks.json'), JSON.stringify({ [locale]: pack }));
}
