import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { contributes, devDependencies, engines } from '../../package.json';

const source = readdirSync('src/extension', { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => readFileSync(join('src/extension', file), 'utf8'))
  .join('\n');
const captures = (text, pattern) => [...new Set([...text.matchAll(pattern)].map(([, captured]) => captured))].sort();

test('the context keys that the manifest tests are those that the source sets', () => {
  const conditions = captures(JSON.stringify(contributes), /"(?:when":"|onContext:)([^"]+)"/g).join(' ');
  const tested = captures(conditions, /(?<!== |config\.)(redisLens\.\w+)/g);
  expect(tested).toEqual(captures(source, /setContext\(\s*'([^']+)'/g));
});

test("each of a row's buttons is also in its context menu, for the keyboard", () => {
  const entries = contributes.menus['view/item/context'];
  const isButton = ({ group }) => group?.startsWith('inline');
  const inMenu = entries.filter((entry) => !isButton(entry)).map(({ command }) => command);
  expect(entries.filter((entry) => isButton(entry) && !inMenu.includes(entry.command))).toEqual([]);
});

test('the types and the language client are those of the oldest VS Code that is declared', () => {
  const client = JSON.parse(readFileSync('node_modules/vscode-languageclient/package.json', 'utf8'));
  const minor = (range) => Number(range.split('.')[1]);
  expect(minor(devDependencies['@types/vscode'])).toBe(minor(engines.vscode));
  expect(minor(client.engines.vscode)).toBeLessThanOrEqual(minor(engines.vscode));
});
