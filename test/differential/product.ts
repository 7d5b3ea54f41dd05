// What the product says of a case. It sees only the source, the POM and the stored bytes.
import { basename, join } from 'node:path';
import { ROOT } from '../../scripts/lib/processes.mjs';
import { decode } from '../../src/decode/decode';
import { read, transfer } from '../../src/serializers';
import { storedFormOf } from '../../src/serializers/stored-form';
import { SourceIndex } from '../../src/workspace/source-index';

const FOLDER = join(ROOT, '.cache/no-such-project');

/** Holds one project at a time, in memory. */
export class Workspace {
  paths = [];

  static async open() {
    const workspace = new Workspace();
    workspace.index = await SourceIndex.open([], { grammarDirectory: join(ROOT, 'dist') });
    return workspace;
  }

  async analyze(name, files) {
    for (const path of this.paths) await this.index.reload(path);
    const sources = join(FOLDER, 'src/main/java', ...name.split('.'));
    this.paths = Object.entries(files).map(([file, text]) => {
      const path = join(file === 'pom.xml' ? FOLDER : sources, file);
      this.index.setText(path, text);
      return path;
    });
    const analysis = await this.index.analyze();
    return { analysis, classes: await this.index.classesSeenFrom(join(sources, 'Store.java')) };
  }
}

function sideOf({ analysis, classes }, access) {
  const use = analysis.uses.find((one) => basename(one.location.file) === 'Store.java' && one.access.includes(access));
  const slots = use?.slots ?? analysis.definitions.find(({ kind }) => kind === 'redisson')?.slots;
  return { encoding: slots?.value ?? { format: 'unknown', serializer: null }, classes };
}

/** An exception in the product is a wrong answer, and must not end the run. */
function attempt(ask) {
  try {
    return ask();
  } catch (error) {
    return { result: 'crash', reason: error.stack };
  }
}

export async function askProduct(one, hex, [first, second]) {
  const writing = await first.analyze(one.package, one.files);
  const reading = one.readerFiles ? await second.analyze(one.package, one.readerFiles) : writing;
  const [writer, reader] = [sideOf(writing, 'write'), sideOf(reading, 'read')];
  const expected = reading.classes.find(`${one.package}.Store`).methods.find(({ name }) => name === 'load').returns;
  const bytes = hex === undefined ? undefined : Buffer.from(hex, 'hex');
  return {
    encodings: { writer: writer.encoding, reader: reader.encoding },
    findings: writing.analysis.findings,
    transfer: attempt(() => transfer(one.value, writer, reader, expected)),
    read:
      bytes && attempt(() => read(storedFormOf(bytes, decode(bytes, { classes: reader.classes })), reader, expected)),
  };
}
