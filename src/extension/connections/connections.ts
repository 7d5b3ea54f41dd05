import * as vscode from 'vscode';
import { t } from '../../language/messages';
import { messageOf } from '../../util/errors';
import type { KeyStore, LiveStore, Place } from '../../model/stored-keys';
import { RedisFailure, asFailure } from '../../redis/failure';
import { describeProfile } from '../../redis/profile';
import { describeConnection, type SavedConnection } from '../../redis/saved-connections';
import { openKeyFile, otherDatabasesIn } from '../../snapshot/open-file';
import { withDatabase } from './connection-labels';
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
  /** Other databases of the same server, for the tabs that were opened on them. */
  otherStores: Map<number, Promise<KeyStore>>;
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
  private readonly left = new vscode.EventEmitter<string>();
  /** Names the open connection that the user has disconnected. Choosing another database does not fire it. */
  readonly onDidDisconnectByUser = this.left.event;
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    readonly settings: ConnectionSettings,
    private readonly log: vscode.LogOutputChannel,
  ) {
    this.subscriptions = [
      this.changed,
      this.listed,
      this.repaired,
      this.left,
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

  /** With the database, unless it is 0 or the name says it. */
  label(place: string | Place): string {
    const { connection: name, database = this.settings.find(name)?.profile.database ?? 0 } =
      typeof place === 'string' ? { connection: place, database: undefined } : place;
    const named = Number(/\/(\d+)$/.exec(name)?.[1] ?? 0);
    return named === database ? name : withDatabase(name, database);
  }

  /** Fills in what a place leaves open, so that it stays the same when another database is chosen. */
  pinned(place: Place): Required<Place> {
    const { connection } = place;
    const saved = this.savedAt(place);
    return { connection, server: describeConnection(saved), database: saved.profile.database ?? 0 };
  }

  /** Whether the connection, and so its tree, shows that place now. */
  isAt({ connection, server }: Required<Place>): boolean {
    const saved = this.settings.find(connection);
    return saved !== undefined && describeConnection(saved) === server;
  }

  /** The saved connection, on the place's database. Throws if it does not lead to the place's server. */
  savedAt({ connection, server, database }: Place): SavedConnection {
    const saved = this.settings.find(connection);
    if (!saved) {
      throw new RedisFailure('configuration', t('There is no connection named {name}.', { name: connection }));
    }
    const there = database === undefined ? saved : { ...saved, profile: { ...saved.profile, database } };
    if (server === undefined || server === describeConnection(there)) return there;
    throw new RedisFailure(
      'configuration',
      t('This was read from {server}, but {connection} now points to {other}.', {
        server,
        connection,
        other: describeConnection(there),
      }),
    );
  }

  /** Like `reader`, whichever database the connection has been switched to. */
  async readerAt(place: Place): Promise<KeyStore> {
    const pinned = this.pinned(place);
    const current = await this.reader(place.connection);
    const attempt = this.attempts.get(place.connection);
    if (!attempt || this.isAt(pinned)) return current;
    const { otherStores, cancellation } = attempt;
    if (!otherStores.has(pinned.database)) {
      const store = this.open(this.savedAt(pinned), cancellation.signal);
      otherStores.set(pinned.database, store);
      store.catch(() => otherStores.delete(pinned.database));
    }
    return otherStores.get(pinned.database)!;
  }

  /** Connects if need be, so call it only on the user's behalf. */
  reader(name: string): Promise<KeyStore> {
    const current = this.attempts.get(name);
    if (current && current.state.status !== 'failed') return current.store;
    const saved = this.settings.find(name);
    if (!saved) {
      return Promise.reject(new RedisFailure('configuration', t('There is no connection named {name}.', { name })));
    }

    const cancellation = new AbortController();
    const store = this.open(saved, cancellation.signal);
    const attempt: Attempt = {
      identity: identityOf(saved),
      state: { status: 'connecting' },
      store,
      cancellation,
      otherStores: new Map(),
    };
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
  async server(place: string | Place): Promise<LiveStore> {
    const name = typeof place === 'string' ? place : place.connection;
    const store = await (typeof place === 'string' ? this.reader(place) : this.readerAt(place));
    if (!isLive(store)) {
      throw new RedisFailure('snapshot', t('{name} is a file. This needs a running server.', { name }));
    }
    return store;
  }

  async *otherDatabases(name: string): AsyncGenerator<{ database: number; store: KeyStore }> {
    const saved = this.settings.find(name);
    if (!saved) return;
    if (saved.snapshot !== undefined) {
      const { file } = await this.reader(name);
      if (file) yield* otherDatabasesIn(saved.snapshot, file);
      return;
    }
    const { otherDatabases } = await import('../../redis/other-databases');
    yield* otherDatabases(await this.settings.withSecrets(saved));
  }

  /** Has all that shows an open connection read it again, with the links that it has. */
  refresh(name: string): void {
    this.changed.fire(name);
  }

  /** On the user's behalf. */
  disconnect(name: string): void {
    if (this.isConnected(name)) this.left.fire(name);
    this.close(name);
  }

  /** For a connection that is to open anew, or whose settings have changed. */
  close(name: string): void {
    const attempt = this.attempts.get(name);
    if (!attempt) return;
    this.attempts.delete(name);
    attempt.cancellation.abort();
    for (const opening of [attempt.store, ...attempt.otherStores.values()]) {
      opening.then(
        (store) => store.close?.(),
        () => {},
      );
    }
    this.changed.fire(name);
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
    for (const name of this.attempts.keys()) this.close(name);
  }

  private async open(saved: SavedConnection, signal: AbortSignal): Promise<KeyStore> {
    try {
      if (saved.snapshot !== undefined) return await openFile(saved.snapshot, saved.profile.database, signal);
      if (saved.problem) throw new RedisFailure('configuration', saved.problem);
      const { connect } = await import('../../redis/redis-store');
      const store = await connect(await this.settings.withSecrets(saved), { signal });
      this.log.info(t('Connected to {name} ({server})', { name: saved.name, server: describeProfile(saved.profile) }));
      return store;
    } catch (error) {
      if (!signal.aborted) {
        this.log.warn(
          t('Could not connect to {name}: {reason}', { name: saved.name, reason: asFailure(error).message }),
        );
      }
      throw error;
    }
  }

  /** A connection whose entry has changed is closed, and stays closed until the user asks again. */
  private followSettings(): void {
    for (const [name, { identity }] of this.attempts) {
      if (identityOf(this.settings.find(name)) !== identity) this.close(name);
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

function openFile(path: string, database: number | undefined, signal: AbortSignal): Promise<KeyStore> {
  return openKeyFile(path, database, signal).catch((error: unknown) => {
    throw new RedisFailure(signal.aborted ? 'closed' : 'snapshot', messageOf(error));
  });
}
