// Compares the product's answers with Java's. A row is `{ one, java, product }`.
export const label = ({ result, stage }) => (stage ? `${result} at ${stage}` : result);

export function transferVerdict({ java, product: { transfer } }) {
  if (transfer.result === 'unknown') return 'unknown';
  if (label(transfer) !== label(java)) return 'wrong';
  return transfer.exception && transfer.exception !== java.exception ? 'exception' : 'right';
}

/** The bytes do not show what the value was, so a read is judged by whether and where it throws. */
export function readVerdict({ java, product: { read } }) {
  if (!read) return undefined;
  if (read.result === 'unknown') return 'unknown';
  if (java.result === 'throws' ? label(read) !== label(java) : !['fine', 'lossy'].includes(read.result)) return 'wrong';
  if (read.result === 'lossy' && java.result === 'fine') return 'alarm';
  return read.exception && read.exception !== java.exception ? 'exception' : 'right';
}

/** These say that values are left to JDK serialization, and not that one fails. */
const ADVICE = ['key-value-differ', 'cache-ignores-template'];

export const warningsOf = ({ findings }) =>
  findings.filter(({ severity, rule }) => severity !== 'info' && !ADVICE.includes(rule));

/** JSON keeps the class of such a Long, and loses that of a small one in the same place. */
function isLargeLongs({ items, entries }) {
  const held = items ?? entries?.map(([, value]) => value) ?? [];
  return held.some(({ type, text }) => type === 'java.lang.Long' && Number(text) > 2 ** 31);
}

/** `check` sees one version of the classes, and no value. */
export function checkVerdict({ one, java, product }) {
  if (one.readerFiles) return undefined;
  const warns = warningsOf(product).length > 0;
  if (warns === (java.result !== 'fine')) return warns ? 'found' : 'quiet';
  if (warns) return one.dependsOnValue || isLargeLongs(one.value) ? 'warns-of-other-values' : 'false-warning';
  if (java.result === 'lossy' && product.findings.some(({ rule }) => rule === 'lost-value')) return 'found-as-info';
  return one.dependsOnValue ? 'silent-on-hidden-value' : 'silent';
}

export const count = (rows, verdictOf, ...verdicts) => rows.filter((row) => verdicts.includes(verdictOf(row))).length;

export function totalsOf(rows) {
  return {
    cases: rows.length,
    fine: count(rows, ({ java }) => java.result, 'fine'),
    wrong: count(rows, transferVerdict, 'wrong'),
    unknown: count(rows, transferVerdict, 'unknown'),
    exception: count(rows, transferVerdict, 'exception'),
    reads: rows.filter(readVerdict).length,
    readWrong: count(rows, readVerdict, 'wrong'),
    readUnknown: count(rows, readVerdict, 'unknown'),
    readException: count(rows, readVerdict, 'exception'),
    readAlarm: count(rows, readVerdict, 'alarm'),
  };
}
