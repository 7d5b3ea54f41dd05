import type { FormatOverrides } from '../browse/format-overrides';
import { compileKeyFilter, globFilter, type KeyFilter } from '../browse/key-filter';
import { selectKeys, type KeySelection } from '../browse/select-keys';
import { decodeKey } from '../decode/key-name';
import { confirming, keysOfRule, needsCode, ofRule } from '../diagnose/audit/faulty-keys';
import { t } from '../language/messages';
import type { Format } from '../model/formats';
import type { KeyStore } from '../model/stored-keys';
import { countOf } from '../wording/quantities';
import { EXIT, note, raiseExitStatus } from './output';
import { openWorkspace } from './workspace';

/** The options that say which keys a repair takes. */
export interface KeyChoice {
  match?: string[];
  format?: Format;
  rule?: string;
  valueFormat?: FormatOverrides;
  workspace?: string;
}

export async function chosenKeys(store: KeyStore, options: KeyChoice, signal?: AbortSignal): Promise<KeySelection> {
  const { rule, workspace, match, valueFormat: formats } = options;
  if (rule === undefined) return { keys: selectKeys(store, filterOf(options)) };
  const isFault = ofRule(rule);
  if (needsCode(rule) && workspace === undefined) {
    throw new Error(t('{rule} compares the data with the source code, so it needs --workspace.', { rule }));
  }
  const code = workspace === undefined ? undefined : await openWorkspace(workspace);
  const matches = compileKeyFilter(filterOf(options));
  let unchecked = 0;
  const keys = await keysOfRule(store, rule, { match, code, formats, signal }, () => unchecked++);
  if (keys.length === 0) note(t('The audit found no key that should be deleted because of {rule}.', { rule }));
  if (unchecked > 0) {
    note(
      t(
        'Left out: {keys} that could not be checked in full (too large, or access was denied). Run redis-lens audit to see examples.',
        { keys: countOf(unchecked, 'key') },
      ),
    );
    raiseExitStatus(EXIT.findings);
  }
  return {
    keys: [keys.filter((key) => matches(decodeKey(key), key))],
    confirm: confirming(store, { code, formats }, isFault),
  };
}

export function filterOf({ match, format }: KeyChoice): KeyFilter {
  return { ...globFilter(match), format };
}
