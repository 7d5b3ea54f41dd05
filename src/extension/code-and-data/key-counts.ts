import * as vscode from 'vscode';
import { escapeGlob } from '../../browse/glob';
import { CodeView } from '../../diagnose/code-view';
import { countIdOf, KeyCounter, type KeyCount } from '../../diagnose/key-counter';
import { KeyUses, type KeyedUse } from '../../diagnose/key-uses';
import { messageOf } from '../../model/errors';
import { withIcon } from '../../model/lens-title';
import { countOf } from '../../model/quantities';
import type { SourceLocation } from '../../model/source';
import type { KeyStore } from '../../model/stored-keys';
import { editorRange } from '../source/open-source';
import { SOURCE_FILES } from '../source/source-files';
import type { Sources } from '../source/sources';

/** Lenses that count one connection's keys. They are drawn from the last count, so typing never waits for Redis. */
export class KeyCounts implements vscode.CodeLensProvider, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeCodeLenses = this.changed.event;
  private readonly subscriptions: vscode.Disposable[];
  private readonly lifetime = new AbortController();
  private readonly sample: Promise<KeyCounter>;
  private latest?: { counts: Map<string, KeyCount>; complete: boolean };
  private counting?: Promise<void>;
  private isStale = false;

  constructor(
    readonly connection: string,
    store: KeyStore,
    private readonly sources: Sources,
    private readonly log: vscode.LogOutputChannel,
  ) {
    this.sample = KeyCounter.take(store, this.lifetime.signal);
    this.subscriptions = [
      this.changed,
      sources.onDidChange(() =>
        this.recount().catch((error: unknown) => this.log.warn(`Could not count keys: ${messageOf(error)}`)),
      ),
      vscode.languages.registerCodeLensProvider(SOURCE_FILES, this),
    ];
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
    return [
      ...definitions,
      ...[...lines.values()].flatMap((match) => this.lens(match.use.location, countIdOf(match.use), [match])),
    ];
  }

  dispose(): void {
    this.lifetime.abort();
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private async countWhileStale(): Promise<void> {
    const sample = await this.sample;
    while (this.isStale) {
      this.isStale = false;
      const source = await this.sources.code();
      if (source) this.latest = { counts: await sample.count(await CodeView.open(source)), complete: sample.complete };
      this.changed.fire();
    }
  }

  private lens({ range }: SourceLocation, id: string, uses: KeyedUse[]): vscode.CodeLens[] {
    if (!this.latest || uses.length === 0) return [];
    const { matching = 0, examined = 0, unreadable = 0 } = this.latest.counts.get(id) ?? {};
    const keys = countOf(matching, this.latest.complete ? 'key' : 'sampled key');
    const failures =
      unreadable === 0 ? '' : `, ${unreadable}${examined < matching ? ` of the ${examined} read` : ''} unreadable`;
    const patterns = [
      ...new Set(uses.map(({ pattern }) => pattern.map((part) => (part === null ? '*' : escapeGlob(part))).join(''))),
    ];
    return [
      new vscode.CodeLens(editorRange(range), {
        title: withIcon(unreadable > 0 ? 'warning' : 'database', keys + failures),
        tooltip: `Show ${patterns.join(', ')} in ${this.connection}`,
        command: 'redisLens.showKeys',
        arguments: [{ connection: this.connection, patterns }],
      }),
    ];
  }
}
