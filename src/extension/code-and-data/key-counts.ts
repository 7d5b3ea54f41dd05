import * as vscode from 'vscode';
import { escapeGlob } from '../../browse/glob';
import { countIdOf, KeyCounter, type CountsById } from '../../diagnose/key-counter';
import { KeyUses, type KeyedUse } from '../../diagnose/key-uses';
import { t } from '../../language/messages';
import { messageOf } from '../../util/errors';
import { readsLabel } from '../../wording/audit-sentences';
import { withIcon } from '../../wording/lens-title';
import type { Change } from '../../model/changes';
import { isProblem } from '../../model/findings';
import { patternLabel } from '../../model/uses';
import type { SourceLocation } from '../../model/source';
import type { KeyStore, Place } from '../../model/stored-keys';
import { countOf } from '../../wording/quantities';
import { FORMATS_SETTING, withJudging } from '../decoding';
import { editorRange } from '../source/open-source';
import { SOURCE_FILES } from '../source/source-files';
import type { Sources } from '../source/sources';

/** Lenses that count one connection's keys. They are drawn from the last count, so typing never waits for Redis. */
export class KeyCounts implements vscode.CodeLensProvider, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeCodeLenses = this.changed.event;
  private readonly subscriptions: vscode.Disposable[];
  private readonly lifetime = new AbortController();
  private sample?: Promise<KeyCounter>;
  private latest?: { counts: CountsById; complete: boolean };
  private counting?: Promise<void>;
  private isStale = false;

  constructor(
    readonly place: Required<Place>,
    private readonly store: KeyStore,
    private readonly extensionUri: vscode.Uri,
    private readonly sources: Sources,
    private readonly log: vscode.LogOutputChannel,
  ) {
    this.subscriptions = [
      this.changed,
      sources.onDidChange(() => this.recountQuietly()),
      vscode.workspace.onDidChangeConfiguration(
        (event) => event.affectsConfiguration(FORMATS_SETTING) && this.recountQuietly(),
      ),
      vscode.languages.registerCodeLensProvider(SOURCE_FILES, this),
    ];
  }

  /** Reads the keys anew. Until then there are no counts, as the old ones would be wrong. */
  keysChanged(): void {
    this.sample = this.latest = undefined;
    this.changed.fire();
    this.recountQuietly();
  }

  /** Undefined until the first count is in. */
  keysOf(id: string): Uint8Array[] | undefined {
    return this.latest && (this.latest.counts.keysOf.get(id) ?? []);
  }

  /** One count at a time; edits made meanwhile cause one more. */
  recount(): Promise<void> {
    this.isStale = true;
    return (this.counting ??= this.countWhileStale()
      .catch((error: unknown) => {
        if (!this.lifetime.signal.aborted) throw error;
      })
      .finally(() => (this.counting = undefined)));
  }

  async provideCodeLenses({ uri }: vscode.TextDocument): Promise<vscode.CodeLens[]> {
    const analysis = this.latest && (await this.sources.analysis());
    if (!analysis) return [];
    const { keyed } = new KeyUses(analysis);
    const isHere = ({ location }: { location: SourceLocation }): boolean => location.file === uri.fsPath;
    const definitions = analysis.definitions.filter(isHere).flatMap(({ id, location }) =>
      this.lens(
        location,
        id,
        keyed.filter(({ use }) => use.source === id),
      ),
    );
    // A line that makes several calls gets one lens.
    const lines = new Map(
      keyed
        .filter(({ use }) => use.source !== undefined && isHere(use))
        .map((match) => [match.use.location.range.start.line, match]),
    );
    const changes = (analysis.comparison?.changes ?? []).filter((one) => isHere(one) && isProblem(one));
    return [
      ...changes.flatMap((change) => this.changeLens(change, keyed)),
      ...definitions,
      ...[...lines.values()].flatMap((match) => this.lens(match.use.location, countIdOf(match.use), [match])),
    ];
  }

  dispose(): void {
    this.lifetime.abort();
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private recountQuietly(): void {
    this.recount().catch((error: unknown) =>
      this.log.warn(t('Could not count keys: {reason}', { reason: messageOf(error) })),
    );
  }

  private async countWhileStale(): Promise<void> {
    const { signal } = this.lifetime;
    while (this.isStale) {
      this.isStale = false;
      const sampling = (this.sample ??= KeyCounter.take(this.store, signal));
      const sample = await sampling;
      const counts = await withJudging(this.extensionUri, this.sources, signal, async ({ judge, uses }) =>
        uses ? sample.countWith(uses, judge) : undefined,
      );
      if (counts && this.sample === sampling) this.latest = { counts, complete: sample.complete };
      this.changed.fire();
    }
  }

  /** The keys that hold the old data of a change are those that the calls with its pattern count. */
  private changeLens({ location, pattern, key }: Change, keyed: readonly KeyedUse[]): vscode.CodeLens[] {
    const countOfUse = ({ use }: KeyedUse): number => this.latest?.counts.get(countIdOf(use))?.matching ?? 0;
    const [match] = keyed
      .filter(({ use }) => use.access !== 'other' && patternLabel(use.key) === patternLabel(pattern))
      .sort((a, b) => countOfUse(b) - countOfUse(a));
    if (!match || !this.latest) return [];
    const keys = countOf(countOfUse(match), this.latest.complete ? 'key' : 'sampled key');
    return [
      new vscode.CodeLens(editorRange(location.range), {
        title: withIcon(
          'warning',
          t('This change affects {keys} of {pattern} in {connection}', {
            keys,
            pattern: key,
            connection: this.place.connection,
          }),
        ),
        command: 'redisLens.showCountedKeys',
        arguments: [countIdOf(match.use), key],
      }),
    ];
  }

  private lens({ range }: SourceLocation, id: string, uses: KeyedUse[]): vscode.CodeLens[] {
    if (!this.latest || uses.length === 0) return [];
    const { matching = 0, examined = 0, unreadable = 0 } = this.latest.counts.get(id) ?? {};
    const keys = countOf(matching, this.latest.complete ? 'key' : 'sampled key');
    const shortfall = readsLabel({ readable: 0, unreadable, unjudged: matching - examined });
    const patterns = [
      ...new Set(uses.map(({ pattern }) => pattern.map((part) => (part === null ? '*' : escapeGlob(part))).join(''))),
    ];
    return [
      new vscode.CodeLens(editorRange(range), {
        title: withIcon(
          unreadable > 0 ? 'warning' : 'database',
          shortfall ? t('{keys}, {reads}', { keys, reads: shortfall }) : keys,
        ),
        tooltip: t('Show the keys in {connection} that match {patterns}', {
          patterns: patterns.join(', '),
          connection: this.place.connection,
        }),
        command: 'redisLens.showCountedKeys',
        arguments: [id, patterns.join(', ')],
      }),
    ];
  }
}
