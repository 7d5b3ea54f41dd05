import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { generatedFiles } from '../scripts/lib/fault-pages.mjs';
import { readManifest } from '../scripts/lib/manifest.mjs';
import { FAULTS } from '../src/faults';
import { redisLens } from './support/cli';

const { contributes } = readManifest();
const read = (path) => readFileSync(path, 'utf8');
const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(ending))
    .map((file) => join(folder, file));
const PAGES = ['README.md', ...filesIn('docs', '.md')];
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

test('the reference lists every command and setting, and no other', () => {
  const listed = captures(read('docs/commands-and-settings.md'), /`(redisLens\.[\w.]+)`/g);
  const declared = [
    ...contributes.commands.map(({ command }) => command),
    ...Object.keys(contributes.configuration.properties),
  ];
  expect([...new Set(listed)].sort()).toEqual(declared.sort());
});

test('the reference gives each command its title', () => {
  const rows = read('docs/commands-and-settings.md').split('\n');
  for (const { command, title } of contributes.commands) {
    expect(rows.find((row) => row.includes(`\`${command}\``))).toContain(title);
  }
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

test('the README leads to every page', () => {
  const linked = captures(read('README.md'), /\]\((docs\/[^)#]+)/g);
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
