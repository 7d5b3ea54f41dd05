import * as vscode from 'vscode';
import { decodeKey } from '../../decode/key-name';
import { isDueToLimits } from '../../diagnose/search/search';
import { t } from '../../language/messages';
import { formatLabel } from '../../model/formats';
import { REDIS_TYPES } from '../../model/redis-types';
import type { KeyResult, Match, SearchGap, SearchReport } from '../../model/search';
import { TOUCHED_KEYS_NOTE, type Place } from '../../model/stored-keys';
import { hexOf } from '../../util/bytes';
import { countOf, withCommas } from '../../wording/quantities';
import { GAP_REASONS, GAP_TITLES, matchPlaceLabel } from '../../wording/search-sentences';
import { icon } from '../icon';
import { rowText } from '../stored-text';

const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
/** VS Code asks for the children of each open row by itself, at every redraw. */
const OPEN_KEYS = 50;
/** Leaves room for the path in a narrow view. */
const LABEL_LENGTH = 32;

export interface GapRow {
  gap: SearchGap;
  count: number;
  keys: Uint8Array[];
}

interface KeyRow extends Pick<KeyResult, 'key' | 'redisType' | 'matches'> {
  position: number;
}

export type Row = GapRow | KeyRow | vscode.TreeItem;

/** The rows of one search: what was left out, and then each key with its matches. */
export class ResultRows {
  private readonly keys = new Map<string, KeyRow>();

  /** `series` tells the rows of one search from those of the last, which the user may have folded. */
  constructor(
    private readonly series: number,
    private readonly place: Place,
    private readonly report: SearchReport,
    private readonly touchesKeys: boolean,
  ) {}

  add(results: readonly KeyResult[]): void {
    for (const { key, redisType, matches } of results) {
      const known = this.keys.get(hexOf(key));
      if (known) known.matches.push(...matches);
      else if (matches.length > 0) this.keys.set(hexOf(key), { key, redisType, matches, position: this.keys.size });
    }
  }

  childrenOf(parent?: Row): Row[] {
    if (!parent) {
      const gaps = [...this.report.gaps].map(([gap, tally]) => ({ gap, ...tally }));
      const note = {
        label: t("Reading resets the keys' idle times"),
        tooltip: TOUCHED_KEYS_NOTE,
        iconPath: icon('info'),
      };
      return [...gaps, ...this.keys.values(), ...(this.touchesKeys ? [note] : [])];
    }
    if ('matches' in parent) return parent.matches.map((match, at) => this.matchItem(parent, match, at));
    if (!('gap' in parent)) return [];
    const unnamed = parent.count - parent.keys.length;
    const items = parent.keys.map((key) => ({ ...nameItem(key), command: this.opening(key) }));
    return unnamed > 0 ? [...items, { label: t('and {count} more', { count: withCommas(unnamed) }) }] : items;
  }

  itemOf(row: Row): vscode.TreeItem {
    if ('gap' in row) return { ...gapItem(row), id: `${this.series} ${row.gap}` };
    if (!('matches' in row)) return row;
    return {
      ...nameItem(row.key, countOf(row.matches.length, 'match')),
      id: `${this.series} ${row.position}`,
      iconPath: icon(REDIS_TYPES.get(row.redisType)?.icon ?? 'key'),
      collapsibleState: row.position < OPEN_KEYS ? Expanded : Collapsed,
    };
  }

  private matchItem({ key, position }: KeyRow, match: Match, at: number): vscode.TreeItem {
    const label = rowText(match.json + (match.isCut ? '…' : ''));
    const place = matchPlaceLabel(match);
    const description = place && rowText(place);
    return {
      id: `${this.series} ${position} ${at}`,
      label: rowText(label, LABEL_LENGTH),
      description,
      tooltip: `${description}\n${label}`.trim(),
      command: this.opening(key, match),
    };
  }

  private opening(key: Uint8Array, match?: Match): vscode.Command {
    const target = match && { path: match.path, route: match.route, entry: match.entry };
    const reference = { ...this.place, keyHex: hexOf(key), target };
    return { title: t('Inspect'), command: 'redisLens.inspectKey', arguments: [reference] };
  }
}

function nameItem(key: Uint8Array, detail?: string): vscode.TreeItem {
  const { name, format } = decodeKey(key);
  const description = [format !== 'string' && t('{format} key', { format: formatLabel(format) }), detail]
    .filter(Boolean)
    .join(' · ');
  return { label: rowText(name), description };
}

function gapItem({ gap, count }: GapRow): vscode.TreeItem {
  return {
    label: GAP_TITLES[gap],
    description: `${countOf(count, 'key')} · ${GAP_REASONS[gap]}`,
    tooltip: GAP_REASONS[gap],
    iconPath: icon('warning', 'editorWarning.foreground'),
    contextValue: isDueToLimits(gap) ? 'largeKeys' : undefined,
    collapsibleState: Collapsed,
  };
}
