import * as vscode from 'vscode';
import { messageOf } from '../../model/errors';
import type { KeyStore, LiveStore } from '../../model/stored-keys';
import { RedisFailure, asFailure } from '../../redis/failure';
import { describeProfile } from '../../redis/profile';
import type { SavedConnection } from '../../redis/saved-connections';
import { CONNECTIONS_SETTING, type ConnectionSettings } from './connection-settings';

export type ConnectionState =
  | { status: 'disconnected' | 'connecting' }
  | { status: 'connected'; store: KeyStore }
  | { status: 'failed'; failure: RedisFailure };

interface Attempt {
  /** What was opened, to notice when settings no longer say so. */
  identity: string;
  /** Granted by the user, for as long as this attempt lasts. */
  isWritable?: boolean;
  state: ConnectionState;
  store: Promise<KeyStore>;
  cancellation: AbortController;
}

/** The saved connections, and which of them are open. */
export class Connections implements vscode.Disposable {
  private readonly attempts = new Map<string, Attempt>();
  private readonly changed = new vscode.EventEmitter<string | undefined>();
  /** Names the connection whose state has changed; undefined means the list itself. */
  readonly onDidChange = this.changed.event;
  private readonly listed = new vscode.EventEmitter<void>();
  /** Fires when the list is drawn. Work that matters only to someone who sees it waits for this. */
  readonly onDidList = this.listed.event;
  private readonly repaired = new vscode.EventEmitter<string>();
  /** Names the connection whose keys the product itself has changed. */
  readonly onDidChangeKeys = this.repaired.event;
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    readonly settings: ConnectionSettings,
    private readonly log: vscode.LogOutputChannel,
  ) {
    this.subscriptions = [
      this.changed,
      this.listed,
      this.repaired,
      settings.onDidChangeSnapshots(() => this.followSettings()),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.followSettings()),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration(CONNECTIONS_SETTING)) this.followSettings();
      }),
    ];
  }

  namesToShow(): string[] {
    this.listed.fire();
    return this.settings.list().map(({ name }) => name);
  }

  stateOf(name: string): ConnectionState {
    return this.attempts.get(name)?.state ?? { status: 'disconnected' };
  }

  isConnected(name: string): boolean {
    return this.stateOf(name).status === 'connected';
  }

  isWritable(name: string): boolean {
    return this.attempts.get(name)?.isWritable === true;
  }

  setWritable(name: string, isWritable: boolean): void {
    const attempt = this.attempts.get(name);
    if (attempt) attempt.isWritable = isWritable;
    this.changed.fire(undefined);
  }

  keysChanged(name: string): void {
    this.repaired.fire(name);
  }

  label(name: string): string {
    const database = this.settings.find(name)?.profile.database;
    return database && !name.endsWith(`/${database}`) ? `${name} (database ${database})` : name;
  }

  /** Connects if need be, so call it only on the user's behalf. */
  reader(name: string): Promise<KeyStore> {
    const current = this.attempts.get(name);
    if (current && current.state.status !== 'failed') return current.store;
    const saved = this.settings.find(name);
    if (!saved) return Promise.reject(new RedisFailure('configuration', `There is no connection named ${name}.`));

    const cancellation = new AbortController();
    const store = this.open(saved, cancellation.signal);
    const attempt: Attempt = { identity: identityOf(saved), state: { status: 'connecting' }, store, cancellation };
    const setState = (state: ConnectionState): void => {
      attempt.state = state;
      if (this.attempts.get(name) === attempt) this.changed.fire(name);
    };
    store.then(
      (store) => setState({ status: 'connected', store }),
      (error: unknown) => setState({ status: 'failed', failure: asFailure(error) }),
    );
    this.attempts.set(name, attempt);
    this.changed.fire(name);
    return store;
  }

  /** Like `reader`, for what only a running server can do. */
  async server(name: string): Promise<LiveStore> {
    const store = await this.reader(name);
    if (!isLive(store)) throw new RedisFailure('snapshot', `${name} is a snapshot, in which nothing happens.`);
    return store;
  }

  async *otherDatabases(name: string): AsyncGenerator<{ database: number; store: KeyStore }> {
    const saved = this.settings.find(name);
    if (!saved || saved.snapshot !== undefined) return;
    const { otherDatabases } = await import('../../redis/other-databases');
    yield* otherDatabases(await this.settings.withSecrets(saved));
  }

  disconnect(name: string): void {
    const attempt = this.attempts.get(name);
    if (!attempt) return;
    this.attempts.delete(name);
    attempt.cancellation.abort();
    attempt.store.then(
      (store) => isLive(store) && store.close(),
      () => {},
    );
    this.changed.fire(name);
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
    for (const name of this.attempts.keys()) this.disconnect(name);
  }

  private async open(saved: SavedConnection, signal: AbortSignal): Promise<KeyStore> {
    try {
      if (saved.snapshot !== undefined) return await openSnapshot(saved.snapshot);
      if (saved.problem) throw new RedisFailure('configuration', saved.problem);
      const { connect } = await import('../../redis/redis-store');
      const store = await connect(await this.settings.withSecrets(saved), { signal });
      this.log.info(`Connected to ${saved.name} (${describeProfile(saved.profile)})`);
      return store;
    } catch (error) {
      if (!signal.aborted) this.log.warn(`Could not connect to ${saved.name}: ${asFailure(error).message}`);
      throw error;
    }
  }

  /** A connection whose entry has changed is closed, and stays closed until the user asks again. */
  private followSettings(): void {
    for (const [name, { identity }] of this.attempts) {
      if (identityOf(this.settings.find(name)) !== identity) this.disconnect(name);
    }
    this.changed.fire(undefined);
  }
}

function identityOf(saved: SavedConnection | undefined): string {
  return JSON.stringify([saved?.profile, saved?.snapshot]);
}

function isLive(store: KeyStore): store is LiveStore {
  return store.takenAt === undefined;
}

async function openSnapshot(path: string): Promise<KeyStore> {
  const { SnapshotStore } = await import('../../snapshot/snapshot-store');
  return SnapshotStore.open(path).catch((error: unknown) => {
    throw new RedisFailure('snapshot', messageOf(error));
  });
}
