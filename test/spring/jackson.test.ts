import { test } from 'vitest';
import { Workspace } from '../differential/product';
import { judgeInJava } from '../differential/real-java';
import { RECORDS, RUNS, valueOf } from '../serializers/jackson/application';
import { expectRecorded } from '../support/fixtures';
import { buildJava } from '../support/maven';

test('the Jackson cases hold what real Spring writes and reads', async () => {
  const workspace = await Workspace.open();
  const runs = [];
  for (const run of RUNS) runs.push({ ...run, value: await valueOf(run, workspace) });
  const linesOn = async (boot) => {
    const some = runs.filter((run) => run.boot === boot);
    const reports = await judgeInJava(some, boot, process.env.DIFFERENTIAL_CACHE);
    return reports.map(({ result, stage, exception, hex }, index) => {
      const json = hex && Buffer.from(hex, 'hex').toString();
      return `${JSON.stringify({ id: some[index].id, result, stage, exception, json })}\n`;
    });
  };
  const lines = await Promise.all([...new Set(runs.map(({ boot }) => boot))].map(linesOn));
  expectRecorded(RECORDS, lines.flat().sort().join(''));
});

/** The order in which reflection lists a class's getters is not fixed. */
const sorted = (_, value) =>
  value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort(byName)) : value;
const byName = ([one], [other]) => (one < other ? -1 : 1);

test("the records of Kotlin's and other libraries' classes hold what real Spring does", () => {
  const rows = buildJava('jackson')
    .java('com.example.MainKt')
    .trim()
    .split(/\r?\n/)
    .map((line) => JSON.parse(line));
  const lines = rows.map(
    (row) => `${JSON.stringify({ ...row, json: JSON.stringify(JSON.parse(row.json), sorted) })}\n`,
  );
  expectRecorded('test/fixtures/jackson-libraries.jsonl', lines.join(''));
});
