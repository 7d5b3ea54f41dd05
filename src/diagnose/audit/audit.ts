import { sentences, t } from '../../language/messages';
import type { AuditReport } from '../../model/audit';
import { applySeverities, bySeverity, type SeverityOverrides } from '../../model/findings';
import type { KeyStore } from '../../model/stored-keys';
import { patternLabel } from '../../model/uses';
import { messageOf } from '../../util/errors';
import { countOf } from '../../wording/quantities';
import type { CountedKeys } from './counted-keys';
import { examineAll, type ExamineOptions } from './examine-all';
import { totalReads } from './read-tally';
import { Tally } from './tally';

export { keysOfFinding, keysOfRule } from './faulty-keys';

const PROGRESS_MS = 500;

interface AuditOptions extends ExamineOptions {
  /** Is given the keys behind each number of the report. */
  counted?: CountedKeys;
  severities?: SeverityOverrides;
  onProgress?: (report: AuditReport) => void;
}

/** Cancelled or cut off, it still reports what it has seen. It rejects only where it has seen nothing. */
export async function audit(store: KeyStore, options: AuditOptions = {}): Promise<AuditReport> {
  const total = await store.countKeys();
  const uses = (options.judging ?? options.code)?.uses;
  const tally = new Tally(
    options.counted,
    uses?.keyed.map(({ pattern }) => patternLabel(pattern)),
  );
  const { notChecked } = tally;
  notChecked.files = uses?.skippedFiles ?? 0;
  let scanned = 0;
  let denied = 0;
  const report = (failure: string | undefined, isSample = false): AuditReport => {
    const shortfalls = [
      failure,
      store.file?.damage,
      denied > 0 && t('The server denied access to {keys}.', { keys: countOf(denied, 'key') }),
      tally.overflow,
      notChecked.files > 0 && t('Not all of the source code was read.'),
    ].filter(Boolean);
    const limits = [
      isSample && t('Only a sample of {keys} was asked for.', { keys: countOf(options.sample!, 'key') }),
      notChecked.entries + notChecked.values > 0 && t('Some keys are too large to check in full.'),
    ];
    const partialBecause = sentences(...shortfalls, ...limits) || undefined;
    const { groups, findings } = tally.results();
    return {
      ...{ scanned, total, complete: !partialBecause, partialBecause, endedEarly: shortfalls.length > 0 },
      ...{ notChecked: structuredClone(notChecked), reads: uses && totalReads(groups), groups },
      findings: options.severities ? applySeverities(findings, options.severities).sort(bySeverity) : findings,
    };
  };

  let nextProgress = 0;
  try {
    const ending = await examineAll(store, options, (examined) => {
      if (examined.gap === 'denied') return void denied++;
      tally.add(examined);
      scanned++;
      if (!options.onProgress || performance.now() < nextProgress) return;
      nextProgress = performance.now() + PROGRESS_MS;
      options.onProgress(report(t('The audit is still running.')));
    }).finally(() => tally.finish());
    return report(ending === 'cancelled' ? t('The audit was cancelled.') : undefined, ending === 'sampled');
  } catch (error) {
    if (scanned === 0) throw error;
    return report(
      options.signal?.aborted
        ? t('The audit was cancelled.')
        : sentences(t('The audit was cut off.'), messageOf(error)),
    );
  }
}
