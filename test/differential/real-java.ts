// Lets real Java judge cases. A report is kept under a hash of all that it depends on.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT, run } from '../../scripts/lib/processes.mjs';
import { PLATFORMS } from './platforms';

const PROJECT = join(ROOT, 'test/spring/differential');
const SOURCES = join(PROJECT, 'src/main/java/judge');
const QUICK_START = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];
const JVM = [
  ...QUICK_START,
  '-Xms512m',
  '-Xmx2g',
  '-Dfile.encoding=UTF-8',
  '-Duser.timezone=UTC',
  '-Duser.language=en',
];
/** The most cases for one JVM, which keeps all their classes. */
const BATCH = 1000;

const hashOf = (...parts) => createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 24);
const judgeFiles = () => readdirSync(SOURCES).map((name) => join(SOURCES, name));
const judgeHash = (platform) =>
  hashOf(platform, JVM, ...[join(PROJECT, 'pom.xml'), ...judgeFiles()].map((file) => readFileSync(file, 'utf8')));

/** `platform.added` is the XML of the dependencies that a quick fix has added. */
function classPathOf(platform) {
  const folder = join(PROJECT, 'target', judgeHash(platform));
  const list = join(folder, 'classpath.txt');
  const libraries = () => readFileSync(list, 'utf8');
  if (!existsSync(join(folder, 'judge/Judge.class'))) {
    const { added = '', ...versions } = platform;
    const pom = readFileSync(join(PROJECT, 'pom.xml'), 'utf8').replace(/(?=<\/dependencies>\s*<\/project>)/, added);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'pom.xml'), pom);
    const properties = Object.entries(versions).map(([name, value]) => `-D${name}=${value}`);
    const options = { cwd: folder, stdio: 'pipe', env: { MAVEN_OPTS: QUICK_START.join(' '), ...process.env } };
    run(
      'mvn',
      ['--batch-mode', '--quiet', 'dependency:build-classpath', `-Dmdep.outputFile=${list}`, ...properties],
      options,
    );
    const flags = [...QUICK_START.map((flag) => `-J${flag}`), '-proc:none', '-nowarn'];
    run('javac', [...flags, '-cp', libraries(), '-d', folder, ...judgeFiles()], options);
  }
  return folder + delimiter + libraries();
}

const javaFilesOf = (files = {}) => Object.entries(files).filter(([name]) => name.endsWith('.java'));

function jobOf({ package: name, files, readerFiles, value, writer, reader, honours }) {
  const configurations = javaFilesOf(files)
    .filter(([, text]) => /@Bean\b/.test(text))
    .map(([file]) => file.replace('.java', ''));
  return { package: name, configurations, hasSecondVersion: !!readerFiles, value, writer, reader, honours };
}

async function runJudge(cases, platform) {
  const folder = mkdtempSync(join(tmpdir(), 'differential-'));
  try {
    for (const one of cases) {
      for (const [side, files] of Object.entries({ writer: one.files, reader: one.readerFiles })) {
        if (files) mkdirSync(join(folder, side, one.package), { recursive: true });
        for (const [name, text] of javaFilesOf(files)) writeFileSync(join(folder, side, one.package, name), text);
      }
    }
    writeFileSync(join(folder, 'jobs.json'), JSON.stringify(cases.map(jobOf)));
    await promisify(execFile)('java', [...JVM, '-cp', classPathOf(platform), 'judge.Judge', folder], {
      maxBuffer: 1 << 28,
    });
    return JSON.parse(readFileSync(join(folder, 'reports.json'), 'utf8'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * A report for each case, all of one Spring Boot version: `{ result, stage, exception, hex, trace }`. The result is
 * `broken` if the case does not compile or start. `cache` is a folder.
 */
export async function judgeInJava(cases, boot, cache) {
  const platform = PLATFORMS.find((one) => one.boot === boot);
  const reports = new Map();
  for (const added of new Set(cases.map((one) => one.added))) {
    const group = cases.filter((one) => one.added === added);
    const judged = await judgeOn(added ? { ...platform, added } : platform, group, cache);
    for (const [one, report] of judged) reports.set(one, report);
  }
  return cases.map((one) => reports.get(one));
}

async function judgeOn(platform, cases, cache) {
  const judge = judgeHash(platform);
  const pathOf = (one) =>
    join(cache, `${hashOf(judge, jobOf(one), javaFilesOf(one.files), javaFilesOf(one.readerFiles))}.json`);
  const known = cache ? cases.filter((one) => existsSync(pathOf(one))) : [];
  const reports = new Map(known.map((one) => [one, JSON.parse(readFileSync(pathOf(one), 'utf8'))]));
  const missing = cases.filter((one) => !reports.has(one));
  for (let start = 0; start < missing.length; start += BATCH) {
    const batch = missing.slice(start, start + BATCH);
    for (const [index, report] of (await runJudge(batch, platform)).entries()) {
      reports.set(batch[index], report);
      if (cache) keep(report, pathOf(batch[index]), cache);
    }
  }
  return reports;
}

/** Several runs may share a cache, so none may see half a file. */
function keep(report, path, cache) {
  mkdirSync(cache, { recursive: true });
  writeFileSync(`${path}.${process.pid}`, JSON.stringify(report));
  renameSync(`${path}.${process.pid}`, path);
}
