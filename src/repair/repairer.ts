import type { KeyFilter } from '../browse/key-filter';
import { sentences, t } from '../language/messages';
import { messageOf } from '../util/errors';
import type { WholeKey } from '../model/stored-keys';
import { isImage, wholeKeyOf } from '../redis/key-image';
import { describeProfile, type Target } from '../redis/profile';
import { connect, type ConnectOptions, type RedisStore } from '../redis/redis-store';
import { Transactions } from '../redis/transactions';
import { applyRepair } from './apply';
import type { Backup } from './backup';
import { previewEdit, type EditRequest } from './edit-preview';
import type { Plan, RepairResult, Supervision } from './plan';
import { previewRepair, type RepairPlan, type RepairRequest } from './preview';
import { applyUndo, markUndo, previewUndo, type UndoOptions, type UndoPlan } from './undo';

/** A repair is a bulk job, and may meet a server that is busy with it. */
const PATIENT_TIMEOUT_MS = 30_000;

/** Rejects if a server has restarted since some moment, which may have lost keys. */
type RestartCheck = () => Promise<void>;

/** Repairs one deployment, over a connection of its own, so that those which browse it never can write. */
export class Repairer {
  private readonly sincePreview = new WeakMap<Plan, RestartCheck>();

  private constructor(
    readonly store: RedisStore,
    private readonly transactions: Transactions,
    /** Backups are tied to it. */
    readonly server: string,
    private sinceConnect: RestartCheck | undefined,
  ) {}

  /** Unless it is `writable`, it can only preview. */
  static async connect({ profile, secrets }: Target, options: ConnectOptions): Promise<Repairer> {
    // A replica may lag, and what it shows would then be skipped as changed.
    const primary = { ...profile, readFrom: 'primary', timeoutMs: profile.timeoutMs ?? PATIENT_TIMEOUT_MS } as const;
    const store = await connect({ profile: primary, secrets }, options);
    try {
      const { router } = store;
      return new Repairer(
        store,
        await Transactions.on(router),
        describeProfile(profile),
        await router.watchForRestart(),
      );
    } catch (error) {
      store.close();
      throw error;
    }
  }

  preview(request: RepairRequest, supervision?: Supervision): Promise<RepairPlan> {
    return this.whole(() => previewRepair(this.store, this.transactions, request, supervision));
  }

  previewEdit(request: EditRequest): Promise<RepairPlan> {
    return this.whole(() => previewEdit(this.transactions, request));
  }

  /** All that a key holds, from which to choose an entry to edit. */
  async read(key: Buffer): Promise<WholeKey> {
    const image = (await this.transactions.imagesOf([key]))(key);
    if (!isImage(image)) throw image ?? new Error(t('The key no longer exists.'));
    return wholeKeyOf(key, image);
  }

  previewUndo(backup: Backup, filter: KeyFilter = {}, supervision?: Supervision): Promise<UndoPlan> {
    return this.whole(() => previewUndo(this.transactions, backup, this.server, filter, supervision));
  }

  async apply(plan: RepairPlan | UndoPlan, backupFolder: string, options: UndoOptions = {}): Promise<RepairResult> {
    const requireNoRestart = this.sincePreview.get(plan) ?? (await this.watchForRestart());
    await requireNoRestart().catch(refuse(t('Nothing was changed. Run it again.')));
    const isUnchanged = (result: RepairResult): Promise<boolean> =>
      requireNoRestart().then(
        () => true,
        (error: unknown) => ((result.stoppedBecause ??= messageOf(error)), false),
      );
    if (plan.action !== 'undo') {
      const result = await applyRepair(this.transactions, plan, { folder: backupFolder, server: this.server }, options);
      await isUnchanged(result);
      return result;
    }
    const { result, settled } = await applyUndo(this.transactions, plan, options);
    // A server that has restarted may have lost what was restored.
    await markUndo(plan, (await isUnchanged(result)) ? settled : [], result, options.givesUp);
    return result;
  }

  close(): void {
    this.store.close();
  }

  /** Rejects a preview during which a server restarted. */
  private async whole<Previewed extends Plan>(preview: () => Promise<Previewed>): Promise<Previewed> {
    const requireNoRestart = await this.watchForRestart();
    const plan = await preview();
    await requireNoRestart().catch(refuse(t('Run the preview again.')));
    this.sincePreview.set(plan, requireNoRestart);
    return plan;
  }

  /** The keys of the first preview may have been chosen through `store` at any time since connecting. */
  private async watchForRestart(): Promise<RestartCheck> {
    const { sinceConnect } = this;
    this.sinceConnect = undefined;
    return sinceConnect ?? this.store.router.watchForRestart();
  }
}

function refuse(advice: string): (error: unknown) => never {
  return (error) => {
    throw new Error(sentences(messageOf(error), advice), { cause: error });
  };
}
