// Turns the manifest and the command line's help into two pages of the manual.
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { readManifest } from './manifest.mjs';
import { ROOT } from './processes.mjs';

/** A paragraph of the help is printed once if at least this many commands have it. */
const SHARED_BY = 3;

/** Each page, with the text that it should have. `helpOf(['repair', 'undo'])` gives that command's English help. */
export async function referencePages(helpOf) {
  const pages = {
    'docs/commands-and-settings.md': manifestPage(readManifest().contributes),
    'docs/options.md': optionsPage(await helpsFrom([], helpOf)),
  };
  return Promise.all(
    Object.entries(pages).map(async ([name, blocks]) => {
      const filepath = join(ROOT, name);
      return [filepath, await format(blocks.join('\n\n'), { ...(await resolveConfig(filepath)), filepath })];
    }),
  );
}

function table(header, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

const code = (text) => (text === undefined ? '' : `\`${text}\``);

function manifestPage({ commands, configuration: { properties }, keybindings }) {
  const keysOf = (id) => keybindings.filter(({ command }) => command === id).map(({ key }) => code(key));
  return [
    '# Commands and settings',
    '<!-- npm run docs writes this page from package.json. -->',
    '## Settings',
    table(['Setting', 'Default', 'Meaning'], fieldRows(properties)),
    '## Fields of a connection',
    table(['Field', 'Default', 'Meaning'], fieldRows(properties['redisLens.connections'].items.properties)),
    '## Commands',
    table(
      ['Command', 'Id', 'Shortcut'],
      commands.map(({ title, command }) => [title, code(command), keysOf(command).join(', ')]),
    ),
  ];
}

function fieldRows(properties, prefix = '') {
  return Object.entries(properties).flatMap(([name, field]) => {
    const choices = field.enum ? `One of ${field.enum.map(code).join(', ')}.` : '';
    const meaning = `${field.markdownDescription ?? field.description ?? ''} ${choices}`;
    return [
      [code(prefix + name), code(JSON.stringify(field.default)), meaning],
      ...fieldRows(field.properties ?? {}, `${prefix}${name}.`),
    ];
  });
}

/** The help of a command, and then of each command below it. */
async function helpsFrom(words, helpOf) {
  const paragraphs = (await helpOf(words)).trim().split(/\r?\n\r?\n/);
  const list = paragraphs.find((paragraph) => paragraph.startsWith('Commands:')) ?? '';
  const names = [...list.matchAll(/^ {2}([a-z]+)/gm)].map(([, name]) => name).filter((name) => name !== 'help');
  const below = await Promise.all(names.map((name) => helpsFrom([...words, name], helpOf)));
  return [{ words, paragraphs }, ...below.flat()];
}

function optionsPage(helps) {
  const listing = (paragraphs) => `\`\`\`text\n${paragraphs.join('\n\n')}\n\`\`\``;
  const lists = helps.flatMap(({ paragraphs }) => paragraphs).filter((text) => /^ {2}(--|REDIS_LENS_)/m.test(text));
  const shared = new Set(lists.filter((text) => lists.filter((other) => other === text).length >= SHARED_BY));
  const headingOnly = (text) => (shared.has(text) ? `${text.split('\n')[0]}\n  see "Shared options" below` : text);
  return [
    '# Options of the command line',
    '<!-- npm run docs writes this page from redis-lens --help. -->',
    ...helps.flatMap(({ words, paragraphs }) => [
      `## ${words.join(' ') || 'redis-lens'}`,
      listing(paragraphs.map(headingOnly)),
    ]),
    '## Shared options',
    listing([...shared]),
  ];
}
