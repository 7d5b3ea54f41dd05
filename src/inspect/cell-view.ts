import { toJson } from '../decode/to-json';
import { describe } from '../decode/tree';
import { ValuePaths } from '../decode/value-paths';
import { t } from '../language/messages';
import { asBuffer } from '../util/bytes';
import type { Decoded } from '../model/decoded';
import type { NodeAddress } from '../model/search';
import type { ValueNode } from '../model/value';
import type { CellViewer, OutlineName, OutlineRow, Revealed, SearchResult } from '../protocol/inspection';
import { findOffset, findText, pathOf, type Found } from './find-nodes';
import { Outline, type Unfolded } from './outline';

const MAX_MATCHES = 1000;
const MAX_ROW_TEXT = 100_000;

type UnfoldedOutlines = Partial<Record<OutlineName, Unfolded>>;

/** One decoded cell, answering for the part of it that is on screen. */
export class CellView implements CellViewer {
  private readonly outlines: Partial<Record<OutlineName, Outline>> = {};
  private lastSearch?: { name: OutlineName; query: string; matches: (() => Revealed)[] };

  constructor(
    private readonly decoded: Decoded,
    private readonly unfoldedBefore: UnfoldedOutlines = {},
  ) {}

  get unfolded(): UnfoldedOutlines {
    const { outlines, unfoldedBefore } = this;
    return {
      value: outlines.value?.unfolded ?? unfoldedBefore.value,
      raw: outlines.raw?.unfolded ?? unfoldedBefore.raw,
    };
  }

  rowCount(name: OutlineName): number {
    return this.outline(name).rowCount;
  }

  rows(name: OutlineName, start: number, count: number): OutlineRow[] {
    return this.outline(name).rows(start, count);
  }

  rowText(name: OutlineName, row: number): string {
    const { text } = describe(this.outline(name).nodeAt(row));
    if (text.length <= MAX_ROW_TEXT) return text;
    return `${text.slice(0, MAX_ROW_TEXT)}\n… ${t('Open as Document shows the rest.')}`;
  }

  setExpanded(name: OutlineName, row: number, expanded: boolean): number {
    this.outline(name).setExpanded(row, expanded);
    return this.rowCount(name);
  }

  revealOffset(name: OutlineName, offset: number): Revealed {
    return this.reveal(name, findOffset(this.outline(name).root, offset));
  }

  revealNode({ route, path }: NodeAddress): Revealed | undefined {
    const found = new ValuePaths(this.decoded.value).follow(route);
    return found?.path === path ? this.revealRoute('value', route, found.node) : undefined;
  }

  search(name: OutlineName, query: string, wantedIndex: number): SearchResult {
    if (this.lastSearch?.name !== name || this.lastSearch.query !== query) {
      const inNodes = firstMatches(this.nodeMatches(name, query));
      // What could not be decoded can still be searched.
      const matches = inNodes.length > 0 ? inNodes : firstMatches(this.byteMatches(name, query));
      this.lastSearch = { name, query, matches };
    }
    const { matches } = this.lastSearch;
    const total = Math.min(matches.length, MAX_MATCHES);
    const index = total === 0 ? 0 : ((wantedIndex % total) + total) % total;
    return { total, capped: matches.length > total, index, match: matches[index]?.() };
  }

  bytes(start: number, count: number): number[] {
    return [...this.decoded.bytes.subarray(start, start + count)];
  }

  json(maxLength: number): { text: string; truncated: boolean } {
    return toJson(this.decoded.value, { indent: 2, maxLength });
  }

  pathTo(row: number): number[] {
    return this.outline('value').pathTo(row);
  }

  private *nodeMatches(name: OutlineName, query: string): Generator<() => Revealed> {
    if (query === '') return;
    for (const found of findText(this.outline(name).root, query)) yield () => this.reveal(name, found);
  }

  private *byteMatches(name: OutlineName, query: string): Generator<() => Revealed> {
    const bytes = asBuffer(this.decoded.bytes);
    const wanted = Buffer.from(query);
    if (wanted.length === 0) return;
    for (let at = bytes.indexOf(wanted); at >= 0; at = bytes.indexOf(wanted, at + wanted.length)) {
      const span = { start: at, end: at + wanted.length };
      yield () => ({ ...this.revealOffset(name, span.start), span });
    }
  }

  private reveal(name: OutlineName, found: Found): Revealed {
    return this.revealRoute(name, pathOf(found), found.node);
  }

  private revealRoute(name: OutlineName, route: readonly number[], { start, end }: ValueNode): Revealed {
    const row = this.outline(name).reveal(route);
    return { row, rowCount: this.rowCount(name), span: { start, end } };
  }

  private outline(name: OutlineName): Outline {
    const { raw, value } = this.decoded;
    return (this.outlines[name] ??= new Outline(name === 'raw' && raw ? raw() : value, this.unfoldedBefore[name]));
  }
}

/** One more than is shown, to tell whether there are more. */
function firstMatches<Match>(all: Iterable<Match>): Match[] {
  const matches = [];
  for (const match of all) if (matches.push(match) > MAX_MATCHES) break;
  return matches;
}
