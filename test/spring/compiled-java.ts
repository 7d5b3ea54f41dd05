// Builds test/spring/compiled, and asks the JDK for serialVersionUIDs.
import { readFileSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { ROOT } from '../../scripts/lib/processes.mjs';
import { readClassFile } from '../../src/analyze/compiled/class-file';
import { serialVersionOf } from '../../src/analyze/compiled/serial-version';
import { classEntry } from '../../src/analyze/project/binaries';
import { ZipFile } from '../../src/workspace/compiled/zip';
import { SourceIndex } from '../../src/workspace/source-index';
import { edited } from '../support/carts';
import { buildJava } from '../support/maven';
import { writeFiles } from '../support/project-files';
import { QUICK_START } from './scenario-judge';

export const PROJECT = join(ROOT, 'test/spring/compiled');
export const CLASSES = join(PROJECT, 'target/classes');
export const KINDS = 'com.example.compiled.kinds';
export const FIXED_UID = '-1234567890123456789';
export const FIXED_KOTLIN = [
  ...['Bodiless', 'WithBody', 'WithCompanion', 'EmptyCompanion', 'Constrained', 'Delegating'],
  ...['Event', 'Event$Started', 'Event$Failed'],
];

/** The Kotlin classes after the quick fix, in the package `com.example.fixed`, so that one build compiles both. */
async function writeFixedKotlin() {
  const index = await SourceIndex.open([join(PROJECT, 'src/main/kotlin')], { grammarDirectory: join(ROOT, 'dist') });
  const edits = [];
  for (const name of FIXED_KOTLIN) {
    const { uidDeclaration } = await index.findClass(`${KINDS}.${name}`);
    if (uidDeclaration) {
      edits.push({ ...uidDeclaration.location, newText: uidDeclaration.text.replace('{uid}', FIXED_UID) });
    }
  }
  const text = edited(readFileSync(edits[0].file, 'utf8'), edits).replace(KINDS, 'com.example.fixed');
  writeFiles(PROJECT, { 'target/fixed-kotlin/Fixed.kt': text });
}

export async function buildCompiled() {
  await writeFixedKotlin();
  const { classpath, java } = buildJava('compiled');
  const jars = classpath.split(delimiter);
  return {
    classpath,
    jarsNamed: (pattern) => jars.filter((jar) => pattern.test(basename(jar))),
    java: (name, args) => java(`com.example.compiled.${name}`, args.map(String), QUICK_START),
  };
}

/** Each Serializable class of java.base and of these jars and folders, with its class file, the JDK's UID and ours. */
export function uidsIn(places, { java }) {
  const output = java('Uids', [join(PROJECT, 'target/java.base.jar'), ...places]);
  const zips = new Map();
  const read = (place, entry) => {
    if (!place.endsWith('.jar')) return readFileSync(join(place, entry));
    if (!zips.has(place)) zips.set(place, new ZipFile(place));
    return zips.get(place).read(entry);
  };
  return [...output.matchAll(/^UID\t(.+)\t(.+)\t(-?\d+)/gm)].map(([, place, name, uid]) => {
    const bytes = read(place, classEntry(name));
    const { value: ours, isComputed } = serialVersionOf(readClassFile(bytes));
    return { place, name, bytes, uid, ours, isComputed };
  });
}
