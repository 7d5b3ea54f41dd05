import { describe, expect, test } from 'vitest';
import manifest from '../../package.json';
import { readManifest, readTexts } from '../../scripts/lib/manifest.mjs';
import { translatedLanguages } from '../../scripts/lib/translations.mjs';

const ENGLISH = readTexts('en');
const PRODUCT_NAMES = [manifest.displayName, 'Redis Lens'];
const SHOWN = /(^|\/)(\w*[dD]escriptions?(\/\d+)?|title|displayName|category|contents|altText|\w+Message|\d+\/name)$/;

/** Each string of a JSON value, with its path. */
function stringsIn(value, path = []) {
  if (typeof value === 'string') return [[path.join('/'), value]];
  return Object.entries(value ?? {}).flatMap(([key, inner]) => stringsIn(inner, [...path, key]));
}

const STRINGS = stringsIn(manifest);
const nameIn = (text) => /^%(.+)%$/.exec(text)?.[1];

test("every text that VS Code shows is in package.nls.json, except the product's name", () => {
  const shown = STRINGS.filter(([path]) => SHOWN.test(path));
  expect(shown.length).toBeGreaterThan(Object.keys(ENGLISH).length);
  expect(shown.filter(([, text]) => !nameIn(text) && !PRODUCT_NAMES.includes(text))).toEqual([]);
});

test('package.nls.json has the texts that the manifest names, and no others', () => {
  expect(new Set(STRINGS.flatMap(([, text]) => nameIn(text) ?? []))).toEqual(new Set(Object.keys(ENGLISH)));
});

describe.each(translatedLanguages())('%s', (language) => {
  const texts = readTexts(language);

  test('every text has a translation. "npm run docs" writes those of the rules', () => {
    expect(Object.keys(ENGLISH).filter((name) => !texts[name] || texts[name] === ENGLISH[name])).toEqual([]);
    expect(Object.keys(texts).filter((name) => !Object.hasOwn(ENGLISH, name))).toEqual([]);
  });

  test('every translation has the links, buttons and code of its text', () => {
    // A link that is alone on its line is drawn as a button.
    const fixedParts = (text) => [
      text.match(/\]\([^)]+\)|`+[^`]+`+/g)?.sort(),
      text.split('\n').map((line) => /^\[[^\]]+\]\([^)]+\)$/.test(line)),
    ];
    for (const [name, text] of Object.entries(texts)) expect(fixedParts(text), name).toEqual(fixedParts(ENGLISH[name]));
  });

  test('commands have different titles, and end in … if they do so in English', () => {
    const titlesIn = (one) => readManifest(one).contributes.commands.map(({ title }) => title);
    const asksMore = (title) => title.endsWith('…');
    expect(new Set(titlesIn(language)).size).toBe(titlesIn('en').length);
    expect(titlesIn(language).map(asksMore)).toEqual(titlesIn('en').map(asksMore));
  });
});
