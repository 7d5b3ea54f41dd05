import { basename, dirname, join, normalize, sep } from 'node:path';
import { nearest } from './classes';
import type { Sources } from './sources';

const COMMENT = /^[ \t]*\/\/.*$|^[ \t]*\/\*[^]*?(?:\*\/|(?![^]))/gm;
const TEST_DEPENDENCY = /^[ \t]*test[A-Z]\w*[ (].*$/gm;
const APPLIED_SCRIPT = /^[ \t]*apply\s*\(?\s*from\s*[:=][^"'\n]*["']([^"'\n]+)["'].*/gm;
const PROJECT_BLOCK = /^project\s*\(?\s*["']([\w:.-]+)["']\s*\)?\s*\{(?:.*\}[ \t]*$|(?:(?!^project\b)[^])*?^\})/gm;
const PROPERTY_LOOK_UP = /\$\{(?:\w+\.)?(?:property|findProperty|extra|properties)[([]["']([\w.]+)["'][)\]]\}/g;
const CLASS_CONSTANT = /(?:\$\{|(?<=version[ (]{1,40}))([A-Z]\w*)\.(?:\w+\.)*(\w+)\}?/g;
const NAMED_DEPENDENCY = /\b(\w+)["']?\s*[=:]\s*["']([\w.-]{0,200}:[^"'\s]{1,200})["']/g;
const DEPENDENCY_BY_NAME =
  /^([ \t]*(?:implementation|api|compile|runtimeOnly)[ (]+(?:project[ (]+)?)(?!libs\.|projects\.)(?:\w+\.)*(\w+)(?=\)*[ \t]*$)/gm;
/** How much text the scripts that one file applies may add to it. */
const MAX_APPLIED_LENGTH = 2 ** 20;

export function isGradleScript(file: string): boolean {
  return /^build\.gradle(?:\.kts)?$/.test(basename(file));
}

/** The text that counts for each Gradle file, wherever it is written, without comments and test dependencies. */
export function scriptsOf(texts: ReadonlyMap<string, string>): Map<string, string> {
  const written = new Map(
    [...texts].map(([file, text]) => [
      file,
      withShortGaps(text.replace(COMMENT, '').replace(TEST_DEPENDENCY, '')).replace(PROPERTY_LOOK_UP, '$$$1'),
    ]),
  );
  const scripts = new Map([...written.keys()].map((file) => [file, withAppliedScripts(file, written)]));
  for (const file of [...scripts.keys()].filter(isGradleScript)) moveProjectBlocks(file, scripts);
  const assignments = [...written.values()].flatMap((text) => [...text.matchAll(NAMED_DEPENDENCY)]);
  const values = new Map(assignments.map(([, name, value]) => [name!, value!]));
  return new Map([...scripts].map(([file, text]) => [file, withValues(text, values)]));
}

/** Keeps only that a line ends, and that the next is indented. The patterns would go over a long gap again and again. */
function withShortGaps(script: string): string {
  return script.replace(/\s{2,}/g, (gap) => (!/[\r\n]/.test(gap) ? ' ' : /[\r\n]$/.test(gap) ? '\n' : '\n '));
}

/** Writes out the versions that a script takes from a class in `buildSrc`, such as `Versions.redisson`. */
export function withConstants(script: string, file: string, sources: Sources): string {
  return script.replace(CLASS_CONSTANT, (whole, holder: string, name: string) => {
    const declaring = nearest(
      sources.declaring(holder).filter((one) => one.file.includes(`${sep}buildSrc${sep}`)),
      file,
    );
    const text = declaring && sources.text(declaring.file);
    const version = text && new RegExp(String.raw`\b${name}\b[\w: ]*=\s*"(\d[^"]*)"`).exec(text)?.[1];
    return !version ? whole : whole.startsWith('$') ? version : `"${version}"`;
  });
}

/** Writes out the dependencies that a script takes from a variable or a map, by the last part of the name. */
function withValues(script: string, values: ReadonlyMap<string, string>): string {
  return script.replace(DEPENDENCY_BY_NAME, (whole, lead: string, name: string) => {
    const value = values.get(name);
    return value ? `${lead}"${value}"` : whole;
  });
}

/** Puts the script that `apply from:` names in its place, indented to stay inside a block. */
function withAppliedScripts(file: string, scripts: ReadonlyMap<string, string>): string {
  let added = 0;
  return scripts.get(file)!.replace(APPLIED_SCRIPT, (line, path: string) => {
    const ending = sep + normalize(path.replace(/^\$\{?[\w.]+\}?\/|^(?:\.\.?\/)+/, ''));
    const candidates = [...scripts.keys()].filter((one) => one.endsWith(ending)).map((one) => ({ file: one }));
    const applied = nearest(candidates, file);
    if (!applied || added > MAX_APPLIED_LENGTH) return line;
    added += scripts.get(applied.file)!.length;
    const isInBlock = /^[ \t]/.test(line);
    return scripts.get(applied.file)!.replace(/^/gm, isInBlock ? ' ' : '');
  });
}

/** A root script may configure a module in `project(':name') { }`, and the module then needs no script of its own. */
function moveProjectBlocks(root: string, scripts: Map<string, string>): void {
  const blocks = [...scripts.get(root)!.matchAll(PROJECT_BLOCK)];
  scripts.set(root, scripts.get(root)!.replace(PROJECT_BLOCK, ''));
  for (const [block, path] of blocks) {
    const groovy = join(dirname(root), ...path!.split(':'), 'build.gradle');
    const file = scripts.has(`${groovy}.kts`) ? `${groovy}.kts` : groovy;
    scripts.set(file, `${scripts.get(file) ?? ''}\n${block.slice(block.indexOf('{'))}`);
  }
}
