import type { Command } from 'commander';
import type { FormatOverrides } from '../browse/format-overrides';
import { decodeKey } from '../decode/key-name';
import { checkQuery } from '../diagnose/search/criteria';
import { isDueToLimits, Search } from '../diagnose/search/search';
import { Searcher } from '../diagnose/search/searcher';
import { Judge } from '../diagnose/verdict/judge';
import { sentences, t } from '../language/messages';
import type { KeyResult, Match, SearchGap, SearchReport } from '../model/search';
import { TOUCHED_KEYS_NOTE } from '../model/stored-keys';
import { hexOf } from '../util/bytes';
import { withCommas } from '../wording/quantities';
import { GAP_REASONS, gapHeading, matchPlaceLabel, searchSummary } from '../wording/search-sentences';
import { matchOption, positiveNumber, SERVER_OR_SNAPSHOT, valueFormatOption, workspaceOption } from './arguments';
import { interruptibly, showProgress } from './interruption';
import { EXIT, note, printable, raiseExitStatus, styled, writeLine } from './output';
import { withServerOptions, type ServerOptions } from './server-options';
import { withStore } from './with-store';
import { openWorkspace } from './workspace';

interface Options extends ServerOptions {
  field?: string;
  class?: string;
  match?: string[];
  workspace?: string;
  valueFormat?: FormatOverrides;
  all?: boolean;
  limit?: number;
  sample?: number;
  rate?: number;
  listSkipped?: boolean;
  json?: boolean;
}

const VALUE_LENGTH = { text: 200, json: 64 * 1024 };
const KEYS_NAMED = 10;

export function addSearchCommand(program: Command): void {
  const command = program
    .command('search')
    .description(t('find a text, a number, a field or a class inside values'))
    .argument('<uri>', SERVER_OR_SNAPSHOT)
    .argument('[text]', t('a text (case is ignored), or a number (it must match exactly)'))
    .option('--field <name>', t('only in a field, map key or hash field of this name'))
    .option('--class <name>', t('only in objects of this class, by its full or simple name'))
    .addOption(matchOption())
    .addOption(workspaceOption(t('read Kryo, Fory and Protostuff values with the classes in this folder')))
    .addOption(valueFormatOption())
    .option('--all', t('search the whole of each key, even if it is very large'))
    .option('--limit <count>', t('stop after this many matches'), positiveNumber)
    .option('--sample <count>', t('stop after this many keys'), positiveNumber)
    .option('--rate <count>', t('read at most this many keys a second'), positiveNumber)
    .option('--list-skipped', t('name every key that was not searched in full'))
    .option('--json', t('print one line of JSON for each match'));
  withServerOptions(command).action(runSearch);
}

async function runSearch(uri: string, text: string | undefined, options: Options): Promise<void> {
  const query = { text, field: options.field, className: options.class };
  checkQuery(query);
  const code = options.workspace === undefined ? undefined : await openWorkspace(options.workspace);
  const settings = {
    searcher: new Searcher(new Judge({ code, formats: options.valueFormat })),
    maxJsonLength: options.json ? VALUE_LENGTH.json : VALUE_LENGTH.text,
    maxMatches: options.limit,
    readsAll: options.all,
    match: options.match,
    sample: options.sample,
    keysPerSecond: options.rate,
  };
  await withStore(uri, options, async (store) => {
    const touchesKeys = await store.touchesKeys?.();
    const report = await interruptibly(async (signal) => {
      const search = new Search(store, query, { ...settings, signal });
      for await (const results of search.results()) {
        if (results.length > 0) await printResults(results, options);
        showProgress(searchSummary(search.report));
      }
      return search.report;
    });
    for (const [gap, { count, keys }] of report.gaps) note(gapNote(gap, count, keys, options));
    note(searchSummary(report));
    if (touchesKeys && report.scanned > 0) note(TOUCHED_KEYS_NOTE);
    if (isInconclusive(report)) raiseExitStatus(EXIT.findings);
  });
}

/** "No match" is an answer only if everything was searched. */
function isInconclusive({ ending, gaps, matches }: SearchReport): boolean {
  return ending === 'cancelled' || ending === 'failed' || gaps.has('denied') || (matches === 0 && gaps.size > 0);
}

async function printResults(results: KeyResult[], { json, listSkipped }: Options): Promise<void> {
  showProgress('');
  const lines = results.flatMap(({ key, matches, gaps }) => {
    const { name } = decodeKey(key);
    if (listSkipped) for (const gap of gaps) note(`${name}: ${GAP_REASONS[gap]}`);
    return matches.map((match) => (json ? jsonLine(name, key, match) : textLine(name, match)));
  });
  if (lines.length > 0) await writeLine(lines.join('\n'));
}

function jsonLine(name: string, key: Uint8Array, { field, entry, score, id, path, json, isCut }: Match): string {
  const place = {
    key: name,
    hex: hexOf(key),
    field,
    index: entry?.index,
    score,
    id,
    path,
    truncated: isCut || undefined,
  };
  // The value is JSON already, and its numbers must not pass through a double.
  return printable(`${JSON.stringify(place).slice(0, -1)},"value":${isCut ? JSON.stringify(json) : json}}`);
}

function textLine(name: string, match: Match): string {
  const place = printable(matchPlaceLabel(match));
  const value = printable(match.json) + (match.isCut ? '…' : '');
  return [styled('bold', printable(name)), place && styled('dim', place), value].filter(Boolean).join('  ');
}

function gapNote(gap: SearchGap, count: number, keys: Uint8Array[], { all, workspace }: Options): string {
  const names = keys.slice(0, KEYS_NAMED).map((key) => decodeKey(key).name);
  if (count > KEYS_NAMED) {
    names.push(t('and {count} more, which --list-skipped names', { count: withCommas(count - KEYS_NAMED) }));
  }
  const needsClasses = gap === 'class-needed' || gap === 'numbered-fields';
  return sentences(
    t('{heading} ({names}).', { heading: gapHeading(count), names: names.join(', ') }),
    GAP_REASONS[gap],
    isDueToLimits(gap) && !all && t('Add --all to search more.'),
    needsClasses && workspace === undefined && t('Add --workspace with the folder of your source code.'),
  );
}
