import { join } from 'node:path';
import { ROOT } from '../../../scripts/lib/processes.mjs';
import { SLOT_NAMES } from '../../../src/model/definitions';
import { SourceIndex } from '../../../src/workspace/source-index';
import { withImports } from './java-source';

export const GRAMMARS = { grammarDirectory: join(ROOT, 'dist') };
const FOLDER = join(ROOT, 'no-such-folder');

export const pathOf = (name) => join(FOLDER, name);

/** An index of files given by relative path. Source with no package line is given one, and its imports. */
export async function indexOf(files) {
  const index = await SourceIndex.open([], GRAMMARS);
  for (const [name, text] of Object.entries(files)) index.setText(pathOf(name), completed(name, text));
  return index;
}

export function completed(name, text) {
  const language = name.endsWith('.java') ? 'java' : name.endsWith('.kt') ? 'kotlin' : undefined;
  return language && !/^\s*package /.test(text) ? withImports('app', text, language) : text;
}

export async function analyzeFiles(files) {
  return (await indexOf(files)).analyze();
}

/** Such as `string json-typed jdk* jdk*`: a star marks a default, a plus a prefix, and a bar parts alternatives. */
export function formatsOf({ slots }) {
  const label = ({ format, origin, prefixed }) => format + (origin === 'default' ? '*' : '') + (prefixed ? '+' : '');
  return SLOT_NAMES.filter((name) => slots[name])
    .map((name) => [slots[name], ...(slots[name].alternatives ?? [])].map(label).join('|'))
    .join(' ');
}

/** The formats of each definition, by its name. */
export async function definitionsIn(files) {
  const { definitions } = await analyzeFiles(files);
  return Object.fromEntries(definitions.map((definition) => [definition.name, formatsOf(definition)]));
}

export function problemsOf({ findings }) {
  return findings.filter(({ severity }) => severity !== 'info');
}

export function textIn(text, { start, end }) {
  return text.slice(offsetIn(text, start), offsetIn(text, end));
}

function offsetIn(text, { line, character }) {
  return (
    text
      .split(/(?<=\n)/)
      .slice(0, line)
      .join('').length + character
  );
}

/** The files after a fix. Edits at one place keep their order. */
export function applyFix(files, { edits }) {
  return Object.fromEntries(
    Object.entries(files).map(([name, source]) => {
      const text = completed(name, source);
      const own = edits
        .filter(({ file }) => file === pathOf(name))
        .map(({ range, newText }) => ({ start: offsetIn(text, range.start), end: offsetIn(text, range.end), newText }))
        .sort((a, b) => a.start - b.start);
      return [
        name,
        own.reduceRight(
          (result, { start, end, newText }) => result.slice(0, start) + newText + result.slice(end),
          text,
        ),
      ];
    }),
  );
}
