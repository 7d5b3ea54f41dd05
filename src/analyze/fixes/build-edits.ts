// Adds dependencies to a POM or a Gradle script.
import type { SourceEdit } from '../../model/source';
import type { Dependency } from '../project/build-file';
import { lineStartsOf, positionAt } from '../syntax/locations';
import { elementsOf, parseXmlRoot } from '../syntax/spring-xml';
import { lineBreakOf } from './edits';

const GRADLE_BLOCK = /^dependencies[ \t]*\{[ \t]*(?:\/\/.*)?(?=\r?\n([ \t]*))/m;

/** Lines to insert after an offset. */
interface Addition {
  offset: number;
  lines: string[];
}

/** Undefined where the file is empty or malformed, as when a root script configures the module. */
export function dependencyEdit(dependencies: Dependency[], file: string, text: string): SourceEdit | undefined {
  if (text.trim() === '') return undefined;
  const addition = file.endsWith('.xml') ? toPom(dependencies, text) : toScript(dependencies, file, text);
  if (!addition) return undefined;
  const at = positionAt({ lineStarts: lineStartsOf(text) }, addition.offset);
  const newText = addition.lines.map((line) => lineBreakOf({ text }) + line).join('');
  return { file, range: { start: at, end: at }, newText };
}

function toPom(dependencies: Dependency[], text: string): Addition | undefined {
  let root;
  try {
    root = parseXmlRoot(text) ?? undefined;
  } catch {
    return undefined;
  }
  const step = /^[ \t]+(?=<\w)/m.exec(text)?.[0] ?? '  ';
  const element = (name: string, lines: string[]): string[] => [
    `<${name}>`,
    ...lines.map((line) => step + line),
    `</${name}>`,
  ];
  const added = dependencies.flatMap(({ group, artifact, version }) =>
    element('dependency', [
      `<groupId>${group}</groupId>`,
      `<artifactId>${artifact}</artifactId>`,
      ...(version ? [`<version>${version}</version>`] : []),
    ]),
  );
  const [list] = elementsOf(root, 'dependencies');
  const parent = list ?? root;
  const closing = parent ? text.lastIndexOf('</', parent.end - 1) : -1;
  if (!parent || closing < parent.start) return undefined;
  const lines = list ? added.map((line) => step + line) : element('dependencies', added);
  return { offset: text.slice(0, closing).trimEnd().length, lines: lines.map((line) => step + line) };
}

function toScript(dependencies: Dependency[], file: string, text: string): Addition {
  const configuration = /^[ \t]*compile[ (]/m.test(text) ? 'compile' : 'implementation';
  const lines = dependencies.map(({ group, artifact, version }) => {
    const coordinates = [group, artifact, version].filter(Boolean).join(':');
    return file.endsWith('.kts') ? `${configuration}("${coordinates}")` : `${configuration} '${coordinates}'`;
  });
  const block = GRADLE_BLOCK.exec(text);
  const indented = lines.map((line) => (block?.[1] || '    ') + line);
  if (block) return { offset: block.index + block[0].length, lines: indented };
  return { offset: text.trimEnd().length, lines: ['', 'dependencies {', ...indented, '}'] };
}
