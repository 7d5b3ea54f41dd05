import { describe, expect, test } from 'vitest';
import { messagesIn, parsed, sourceMessages } from '../../scripts/lib/source-messages.mjs';
import { bundleOf, placeholdersOf, translatedLanguages, translationFiles } from '../../scripts/lib/translations.mjs';
import { LANGUAGES } from '../../src/language/messages';

const MESSAGES = sourceMessages();
const placeOf = ({ file, line, text }) => `${file}:${line} ${text}`;

test('messages are found in code and in pages, and one that is put together has no text', () => {
  const source = "t('One {a}.', { a }); const b = <p title={t(`Two`)}>{t(`${a}!`)}</p>;";
  expect(messagesIn(parsed('a.tsx', source)).map(({ text }) => text)).toEqual(['One {a}.', 'Two', undefined]);
});

test('every message is a literal', () => {
  expect(MESSAGES.filter(({ text }) => text === undefined).map(placeOf)).toEqual([]);
});

test('every language but English has a folder of translations', () => {
  expect(['en', ...translatedLanguages()]).toEqual(LANGUAGES);
});

describe.each(translatedLanguages())('%s', (language) => {
  const bundle = bundleOf(language);

  test('every message has a translation: run "npm run l10n", and fill the empty ones', () => {
    expect(MESSAGES.filter(({ text }) => !Object.hasOwn(bundle, text)).map(placeOf)).toEqual([]);
  });

  test('every translation has the placeholders, icons and code of its message', () => {
    const fixedParts = (text) => [placeholdersOf(text), text.match(/\$\([\w~-]+\)|`[^`]+`/g)?.sort()].join();
    expect(Object.entries(bundle).filter(([text, other]) => fixedParts(text) !== fixedParts(other))).toEqual([]);
  });

  test('every translation is used, and stands once: run "npm run l10n"', () => {
    const unclaimed = new Set(MESSAGES.map(({ text }) => text));
    const listed = [...translationFiles(language).values()].flatMap((file) => Object.keys(file));
    expect(listed.filter((text) => !unclaimed.delete(text))).toEqual([]);
  });
});
