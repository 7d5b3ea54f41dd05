import { join } from 'node:path';
import { Command, Option } from 'commander';
import { ROOT } from '../../scripts/lib/processes.mjs';
import { deploysWith, deployTotals, runDeploys } from './deploys';
import { caseOf, CASES_PER_SEED, casesOf } from './generator';
import { deploysOf } from './generator/deploys';
import { LIBRARIES } from './generator/setups';
import { listed, totalsText, wholeText } from './report';
import { runCases } from './run';

const list = (text) => text.split(',');

function seedsIn(text) {
  return list(text).flatMap((part) => {
    const [first, last = first] = part.split('-').map(Number);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
}

const options = new Command('npm run differential --')
  .description(
    'Compares the product with real Java on generated cases. DIFFERENTIAL_CACHE names a folder for what Java did.',
  )
  .option('--seeds <seeds>', `such as 1-5 or 1,3; each gives ${CASES_PER_SEED} cases`, seedsIn, [1])
  .addOption(new Option('--library <names...>', 'only the cases that write or read with these').choices(LIBRARIES))
  .option('--boot <version>', 'only this Spring Boot version, such as 2, 3 or 4')
  .option('--fixes', 'also apply, compile and run each quick fix')
  .option(
    '--list <verdicts>',
    'wrong, unknown, exception; read-wrong, read-unknown, read-exception, read-alarm; check-false-warning, check-silent; fix-harm, fix-not-whole, fix-broken, or any other word of the totals',
    list,
    [],
  )
  .option('--deploys', 'judge the deploy check; --list then takes pairs such as "throws/passes" or "safe/fails"')
  .option('--case <ids>', 'print these cases whole, such as 1.42,3.7', list)
  .parse()
  .opts();

const cache = process.env.DIFFERENTIAL_CACHE ?? join(ROOT, '.cache/differential');
if (options.deploys) {
  const rows = await runDeploys(
    options.seeds.flatMap((seed) => deploysOf(seed, CASES_PER_SEED)),
    cache,
  );
  for (const pair of options.list) console.log([`# ${pair}`, ...deploysWith(rows, ...pair.split('/')), ''].join('\n'));
  console.log(deployTotals(rows));
  process.exit(0);
}

const cases = (
  options.case?.map((id) => caseOf(...id.split('.').map(Number))) ?? options.seeds.flatMap((seed) => casesOf(seed))
)
  .filter(({ libraries }) => !options.library || libraries.some((one) => options.library.includes(one)))
  .filter(({ boot }) => boot.startsWith(options.boot ?? ''));
const result = await runCases(cases, { cache, withFixes: options.fixes });

if (options.case) {
  for (const row of [...result.rows, ...result.broken]) {
    console.log(
      wholeText(
        row,
        result.fixes.filter(({ one }) => one.id === row.one.id),
      ),
    );
  }
} else {
  for (const verdict of options.list) console.log([`# ${verdict}`, ...listed(result, verdict), ''].join('\n'));
  console.log(totalsText(result));
}
