import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SAMPLE_CONFIGURATION, SAMPLE_WORKSPACE } from '../../scripts/lib/sample-data.mjs';
import { SourceIndex } from '../../src/workspace/source-index';
import { GRAMMARS } from '../analyze/support/workspace';
import { redisLens } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { eventually } from '../support/servers';
import { languageServer } from './support/language-server';

const STEPS = 50;
const PACKAGE = 'src/main/java/com/example/shop';
const TEXT_EDITS = [
  (text) => `\n${text}`,
  (text) => text.replace(/.*setKeySerializer.*\n/, ''),
  (text) => text.replace('return template;', 'template.setKeySerializer(new StringRedisSerializer()); $&'),
  (text) => text.replace(' implements Serializable', '').replace('@Service', ''),
  (text) => text.replace(/<version>3\.[\d.]+/, '<version>4.0.0').replace(/"(\w+):"/, '"other-$1:"'),
];
const IGNORE_FILES = ['', 'config/', 'Support*.java', '*.v2/\npom.xml'];

function filesIn(root) {
  const entries = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const files = entries.map((entry) => join(entry.parentPath, entry.name)).sort();
  return new Map(files.map((file) => [file, readFileSync(file, 'utf8')]));
}

function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/** What a user and git do, told to the server as VS Code tells it: a folder is reported without its files. */
function actions(root, server, tabs, pick) {
  const branches = [filesIn(root)];
  const sources = () => [...filesIn(root).keys()].filter((file) => /\.(java|xml)$/.test(file));
  const anyFile = () =>
    pick(sources().filter((file) => /Redis|Serializable|<project/.test(readFileSync(file, 'utf8'))));
  const anyFolder = () =>
    pick(
      sources()
        .map(dirname)
        .filter((folder) => folder.length > join(root, PACKAGE).length),
    );
  const anyTab = () => pick([...tabs.keys()]);
  const onFile = (choose, act) => async () => {
    const file = choose();
    if (file) await act(file);
  };
  const open = async (file) => {
    if (tabs.has(file)) return;
    tabs.set(file, { text: readFileSync(file, 'utf8'), isDirty: false });
    await server.open(file, tabs.get(file).text);
  };
  const changed = async (...paths) => {
    await server.diskChanged(...paths);
    for (const [file, tab] of tabs) {
      const text = !tab.isDirty && existsSync(file) ? readFileSync(file, 'utf8') : tab.text;
      if (text !== tab.text) await server.type(file, (tab.text = text));
    }
  };
  const remove = (path) => (rmSync(path, { recursive: true }), changed(path));
  const move = async (from, to) => {
    if (existsSync(to)) return;
    renameSync(from, to);
    await changed(from, to);
  };
  return {
    open: onFile(anyFile, open),
    type: onFile(anyFile, async (file) => {
      await open(file);
      tabs.set(file, { text: pick(TEXT_EDITS)(tabs.get(file).text), isDirty: true });
      await server.type(file, tabs.get(file).text);
    }),
    save: onFile(anyTab, async (file) => {
      write(file, tabs.get(file).text);
      tabs.get(file).isDirty = false;
      await server.saved(file);
    }),
    close: onFile(anyTab, (file) => (tabs.delete(file), server.close(file))),
    writeOutside: onFile(anyFile, (file) => (write(file, pick(TEXT_EDITS)(readFileSync(file, 'utf8'))), changed(file))),
    deleteFile: onFile(() => pick([...tabs.keys()].filter(existsSync)), remove),
    deleteFolder: onFile(anyFolder, remove),
    renameFile: onFile(anyFile, (file) => move(file, join(dirname(file), `Old${basename(file)}`))),
    renameFolder: onFile(anyFolder, (folder) => move(folder, `${folder}.v2`)),
    openBuildCopy: onFile(anyFile, async (file) => {
      const copy = join(root, 'target', basename(file));
      write(copy, readFileSync(file, 'utf8'));
      await changed(copy);
      await open(copy);
    }),
    ignore() {
      const file = join(root, pick(['', 'src']), '.gitignore');
      write(file, pick(IGNORE_FILES));
      return changed(file);
    },
    switchBranch: () => checkOut(pick(branches)),
    switchToMain: () => checkOut(branches[0]),
  };

  function checkOut(to) {
    const from = filesIn(root);
    branches.push(from);
    const differing = [...new Set([...from.keys(), ...to.keys()])].filter((file) => from.get(file) !== to.get(file));
    for (const file of differing) {
      if (to.has(file)) write(file, to.get(file));
      else rmSync(file);
    }
    return changed(...differing);
  }
}

/** Runs `read` on the disk as it would be with the unsaved edits of the files that exist. */
async function withEditsSaved(tabs, read) {
  const saved = [...tabs.keys()].filter(existsSync).map((file) => [file, readFileSync(file, 'utf8')]);
  for (const [file] of saved) write(file, tabs.get(file).text);
  const result = await read();
  for (const [file, text] of saved) write(file, text);
  return result;
}

test.each([1, 2])("after random changes with tabs open, the editor's findings are check's (seed %i)", async (seed) => {
  const root = scratchFolder();
  for (const name of ['src', 'pom.xml']) cpSync(join(SAMPLE_WORKSPACE, name), join(root, name), { recursive: true });
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 5 * STEPS });
  const pick = (choices) => choices[numbers.pop() % choices.length];
  const server = await languageServer(root);
  const configuration = join(root, SAMPLE_CONFIGURATION);
  const tabs = new Map([[configuration, { text: readFileSync(configuration, 'utf8'), isDirty: false }]]);
  await server.open(configuration, tabs.get(configuration).text);
  await server.analysis();

  const choices = Object.entries(actions(root, server, tabs, pick));
  const done = [];
  const outcomes = new Set();
  for (let step = 0; step < STEPS; step++) {
    const [name, act] = pick(choices);
    done.push(name);
    await act();
    const analysis = await server.analysis();
    // With nothing changed the server reads no file, so it does not see the edits that are saved for a moment.
    const fresh = await withEditsSaved(tabs, async () => {
      const index = await SourceIndex.open([root], GRAMMARS);
      await index.loadJars();
      return index.analyze();
    });
    expect(analysis, done.join()).toEqual(JSON.parse(JSON.stringify(fresh)));
    outcomes.add(JSON.stringify(analysis.findings));
  }
  expect(outcomes.size).toBeGreaterThan(5);

  const { stdout } = await withEditsSaved(tabs, () => redisLens(['check', root, '--json']));
  const checked = JSON.parse(stdout)
    .findings.filter(({ severity }) => severity !== 'info')
    .map(({ file, line, rule, message }) => [file, line, rule, message].join());
  const shown = () =>
    [...server.heard.diagnostics].flatMap(([file, diagnostics]) =>
      diagnostics
        .filter(({ code }) => code)
        .map(({ range, code, message }) => [relative(root, file), range.start.line + 1, code, message].join()),
    );
  await eventually(() => expect(shown().sort()).toEqual(checked.sort()));
});
