import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { generatedFiles } from '../scripts/lib/fault-pages.mjs';
import { readManifest } from '../scripts/lib/manifest.mjs';
import { referencePages } from '../scripts/lib/reference-pages.mjs';
import { FAULTS } from '../src/faults';
import { withImports } from './analyze/support/java-source';
import { redisLens } from './support/cli';
import { scratchFolder } from './support/scratch';

const { contributes } = readManifest();
const read = (path) => readFileSync(path, 'utf8');
const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(ending))
    .map((file) => join(folder, file));
const PAGES = ['README.md', 'README.zh-CN.md', ...filesIn('docs', '.md')];
const captures = (text, pattern) => [...text.matchAll(pattern)].map(([, captured]) => captured);
const anchorsOf = (page) => [
  ...captures(read(page), /^#+ (.+)$/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  ),
  ...captures(read(page), /<a id="([^"]+)"/g),
];

test('the pages and the schema that come from the catalogue are up to date: run "npm run docs"', async () => {
  for (const [file, text] of await generatedFiles(FAULTS)) expect(read(file), file).toBe(text);
});

test('the pages that come from the manifest and the help are up to date: run "npm run docs"', async () => {
  const helpOf = async (words) => (await redisLens([...words, '--help'], { env: { REDIS_LENS_LANG: 'en' } })).stdout;
  for (const [file, text] of await referencePages(helpOf)) expect(read(file), file).toBe(text);
}, 60_000);

test('the reference lists every command and setting, and no other', () => {
  const listed = captures(read('docs/commands-and-settings.md'), /`(redisLens\.[\w.]+)`/g);
  const declared = [
    ...contributes.commands.map(({ command }) => command),
    ...Object.keys(contributes.configuration.properties),
  ];
  expect([...new Set(listed)].sort()).toEqual(declared.sort());
});

test('the manual has at most 16,000 words, apart from its generated reference', () => {
  const generated = ['rules.md', 'commands-and-settings.md', 'options.md'].map((name) => join('docs', name));
  const words = PAGES.filter((page) => page !== 'README.zh-CN.md' && !generated.includes(page))
    .flatMap((page) => read(page).split(/\s+/))
    .filter((word) => !/^(\||:?-{3,}:?|)$/.test(word));
  expect(words.length).toBeLessThanOrEqual(16_000);
});

test('the architecture names every folder of the product, and no other', () => {
  const foldersIn = (parent) =>
    readdirSync(parent, { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => `${parent}/${name}/`);
  const firstCells = captures(read('docs/architecture.md'), /^\| (`[^|]+)/gm).join(' ');
  expect(captures(firstCells, /`([^`]+\/)`/g).sort()).toEqual(
    [...foldersIn('src'), ...foldersIn('src/analyze'), 'l10n/', 'webview/'].sort(),
  );
});

test('the file to start at in each folder exists', () => {
  const rows = [...read('docs/architecture.md').matchAll(/^\| `([^`]+\/)` .*\| `([^`]+)` +\|$/gm)];
  expect(rows.length).toBeGreaterThan(15);
  expect(rows.map(([, folder, file]) => folder + file).filter((path) => !existsSync(path))).toEqual([]);
});

test('every declared command is in one category, and named in the source', () => {
  const source = filesIn('src', '.ts').map(read).join('\n');
  expect(contributes.commands.filter(({ category }) => category !== 'Redis Lens')).toEqual([]);
  expect(contributes.commands.filter(({ command }) => !source.includes(`'${command}'`))).toEqual([]);
});

test("the command line's page lists every command", async () => {
  const commands = captures((await redisLens(['--help'])).stdout.split('Commands:')[1], /^ {2}([a-z]+) /gm).filter(
    (name) => name !== 'help',
  );
  expect(captures(read('docs/command-line.md'), /^\| `([a-z]+)/gm).sort()).toEqual(commands.sort());
});

test.each([
  ['README.md', 'en'],
  ['README.zh-CN.md', 'zh-CN'],
])('%s shows the real warning for its example, and a fix that ends it', async (page, language) => {
  const [, warning, diff] = /```text\n(.*?)```.*?```diff\n(.*?)```/s.exec(read(page));
  const check = (statements) => {
    const folder = scratchFolder();
    const bean = `@Bean RedisTemplate<String, String> redisTemplate(RedisConnectionFactory factory)`;
    const code = `@Configuration class RedisConfig { ${bean} { ${statements} return template; } }`;
    writeFileSync(join(folder, 'RedisConfig.java'), withImports('app', code));
    return redisLens(['check', folder], { env: { REDIS_LENS_LANG: language } });
  };
  // The README wraps the lines, and its file has other imports.
  const bare = (text) => text.replace(/\s|:\d+:\d+/g, '');
  expect(bare((await check(diff.replace(/^\+.*/gm, ''))).stdout)).toContain(bare(warning));
  expect((await check(diff.replace(/^\+/gm, ''))).status).toBe(0);
});

test.each(['README.md', 'README.zh-CN.md'])('%s leads to every page', (page) => {
  const linked = captures(read(page), /\]\((docs\/[^)#]+)/g);
  expect(readdirSync('docs').filter((file) => file.endsWith('.md') && !linked.includes(`docs/${file}`))).toEqual([]);
});

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const broken = captures(read(page).replace(/```.*?```|`[^`\n]*`/gs, ''), /\]\((?!https?:)([^)]+)\)/g).filter(
    (link) => {
      const [path, anchor] = link.split('#');
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
    },
  );
  expect(broken).toEqual([]);
});

test("the walkthrough's pictures exist", () => {
  const images = contributes.walkthroughs.flatMap(({ steps }) => steps.map(({ media }) => media.image));
  expect(images.filter((image) => !existsSync(image))).toEqual([]);
});
