import { expect, test } from 'vitest';
import { languageOf, languageOfProcess } from '../../src/language/choose';
import { sentences } from '../../src/language/messages';

test.each([
  ['zh-cn', 'zh-CN'],
  ['zh_CN.GB18030', 'zh-CN'],
  ['zh', 'zh-CN'],
  ['zh_SG', 'zh-CN'],
  ['zh-Hans-HK', 'zh-CN'],
  ['en_GB.UTF-8', 'en'],
  ['zh-TW', undefined],
  ['zh-Hant', undefined],
  ['C.UTF-8', undefined],
  ['de', undefined],
])('the tag %s gives %s', (tag, language) => {
  expect(languageOf(tag)).toBe(language);
});

test.each([
  [['check', '--lang', 'zh-CN'], { LANG: 'en_US' }, 'zh-CN'],
  [['--lang=en', 'check'], { REDIS_LENS_LANG: 'zh-CN' }, 'en'],
  [['--lang', 'zh-CN', '--lang', 'en'], {}, 'en'],
  [['search', '--', '--lang', 'zh-CN'], {}, 'en'],
  [[], { REDIS_LENS_LANG: 'en', LC_ALL: 'zh_CN.UTF-8' }, 'en'],
  [[], { LC_ALL: 'C', LANG: 'zh_CN.UTF-8' }, 'en'],
  [[], { LC_ALL: '', LANG: 'zh_CN.UTF-8' }, 'zh-CN'],
  [[], { LANG: 'fr_FR' }, 'en'],
  [[], {}, 'en'],
])('the arguments %j and the variables %j give %s', (args, env, language) => {
  expect(languageOfProcess(args, env, 'linux')).toBe(language);
});

test('only English sentences have a space between them', () => {
  expect(sentences('One.', false, undefined, 'Two.')).toBe('One. Two.');
  expect(sentences('一。', '', '二。')).toBe('一。二。');
});
