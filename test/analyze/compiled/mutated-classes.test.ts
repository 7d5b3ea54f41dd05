import { expect, test } from 'vitest';
import { ByteReader } from '../../../src/analyze/compiled/byte-reader';
import { readClassFile } from '../../../src/analyze/compiled/class-file';
import { ConstantPool } from '../../../src/analyze/compiled/constant-pool';
import { serialVersionOf } from '../../../src/analyze/compiled/serial-version';
import { classesSeenFrom, descriptionOf } from '../../../src/analyze/describe/class-lookup';
import { classEntry, entryPath, NO_BINARIES } from '../../../src/analyze/project/binaries';
import { Project } from '../../../src/analyze/project/project';
import { Parsers } from '../../../src/analyze/syntax/parsers';
import { transferAll } from '../../../src/serializers';
import { samplesOf } from '../../../src/serializers/samples';
import { SourceFiles } from '../../../src/workspace/source-files';
import { recordedClasses } from '../../support/carts';
import { mutationsOf } from '../../support/mutations';
import { GRAMMARS } from '../support/workspace';

/** A longer run: MUTATIONS=5000 npx vitest run mutated-classes */
const COUNT = Number(process.env.MUTATIONS ?? 20);
const JAR = '/libraries/kinds.jar';
const ENCODINGS = [
  { format: 'jdk' },
  { format: 'json-typed', dialect: 'jackson', json: { library: 'jackson2', typing: 'spring' } },
];

const { kinds } = recordedClasses();
const FILES = new Map(kinds.map(({ name, bytes }) => [entryPath(JAR, classEntry(name)), bytes]));
const ENTRIES = new Set(kinds.map(({ name }) => classEntry(name)));
const parsers = await Parsers.create(GRAMMARS.grammarDirectory);

/** Parses, lowers and describes one class of the jar, and sends a sample of it through the model. */
function examine(name, bytes) {
  const path = entryPath(JAR, classEntry(name));
  const problems = [];
  const project = new Project(new SourceFiles(), parsers, {
    ...NO_BINARIES,
    classPathOf: () => ({ jars: [{ path: JAR }], missing: [], doubts: [] }),
    entriesOf: () => ENTRIES,
    read: (wanted) => (wanted === path ? bytes : FILES.get(wanted)),
    report: (_, problem) => problems.push(problem),
  });
  const owner = project.compiled.at(path);
  if (!owner) return { problems };
  const { methods, constructors, initializers } = owner.declaration;
  const unfollowed = [...methods, ...constructors, ...initializers].filter((one) => one.bodySpan && !one.body);
  const described = descriptionOf(owner, project);
  const classes = classesSeenFrom('', project);
  for (const sample of samplesOf({ name, args: [] }, classes)) {
    for (const encoding of ENCODINGS) transferAll(sample, { encoding, classes }, { encoding, classes });
  }
  return { problems, described, unfollowed };
}

function endOfConstants(bytes) {
  const reader = new ByteReader(bytes, 8);
  new ConstantPool(reader);
  return reader.position;
}

test("each recorded class has the JDK's serialVersionUID, and a description", () => {
  for (const { name, bytes, uid } of kinds) {
    expect(serialVersionOf(readClassFile(bytes)).value, name).toBe(uid);
    expect(examine(name, bytes)).toMatchObject({ problems: [], described: { name, library: JAR } });
  }
});

test('a damaged class file is described or reported, and nothing throws', { timeout: 3000 * COUNT }, () => {
  const ends = { described: 0, reported: 0, unfollowed: 0 };
  for (const [seed, { name, bytes }] of kinds.entries()) {
    // The constants are most of a file, so half of the damage is aimed at what follows them.
    for (const after of [0, endOfConstants(bytes)]) {
      for (const damaged of mutationsOf(bytes, { seed, count: COUNT, after })) {
        const { problems, described, unfollowed } = examine(name, damaged);
        if (!described) expect(problems, name).toEqual([expect.stringMatching(/class file.*\.$/)]);
        ends[described ? 'described' : 'reported']++;
        if (unfollowed?.length) ends.unfollowed++;
      }
    }
  }
  expect(Math.min(ends.described, ends.reported)).toBeGreaterThan(10 * COUNT);
  expect(ends.unfollowed).toBeGreaterThan(COUNT);
});
