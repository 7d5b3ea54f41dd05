import { fixedCases } from './fixes';
import { askProduct, Workspace } from './product';
import { judgeInJava } from './real-java';

async function runOn(boot, cases, { cache, withFixes }) {
  const reports = await judgeInJava(cases, boot, cache);
  const workspaces = [await Workspace.open(), await Workspace.open()];
  const rows = [];
  const fixes = [];
  for (const [index, one] of cases.entries()) {
    const java = reports[index];
    const product = await askProduct(one, java.hex, workspaces);
    rows.push({ one, java, product });
    if (!withFixes || one.readerFiles || java.result === 'broken') continue;
    for (const fixed of await fixedCases(one, product.findings, workspaces[0])) {
      fixes.push({ one: fixed, before: java });
    }
  }
  const after = await judgeInJava(
    fixes.map(({ one }) => one),
    boot,
    cache,
  );
  return { rows, fixes: fixes.map((fix, index) => ({ ...fix, after: after[index] })) };
}

/** Gives each case to Java and to the product. `broken` are the generator's own mistakes. */
export async function runCases(cases, options) {
  const boots = [...new Set(cases.map(({ boot }) => boot))];
  const parts = await Promise.all(
    boots.map((boot) =>
      runOn(
        boot,
        cases.filter((one) => one.boot === boot),
        options,
      ),
    ),
  );
  const rows = parts.flatMap((part) => part.rows);
  const isBroken = ({ java }) => java.result === 'broken';
  return {
    rows: rows.filter((row) => !isBroken(row)),
    broken: rows.filter(isBroken),
    fixes: parts.flatMap((part) => part.fixes),
  };
}
