import type { KeyFilter } from '../browse/key-filter';
import { describeProfile, type Target } from '../redis/profile';
import { connect, type ConnectOptions, type RedisStore } from '../redis/redis-store';
import { Transactions } from '../redis/transactions';
import { applyRepair } from './apply';
import type { Backup } from './backup';
import type { RepairResult, Supervision } from './plan';
import { previewRepair, type RepairPlan, type RepairRequest } from './preview';
import { applyUndo, previewUndo, type UndoPlan } from './undo';

/** A repair is a bulk job, and may meet a server that is busy with it. */
const PATIENT_TIMEOUT_MS = 30_000;

/** Repairs one deployment, over a connection of its own, so that those which browse it never can write. */
export class Repairer {
  private constructor(
    readonly store: RedisStore,
    private readonly transactions: Transactions,
    /** Backups are tied to it. */
    readonly server: string,
  ) {}

  /** Unless it is `writable`, it can only preview. */
  static async connect({ profile, secrets }: Target, options: ConnectOptions): Promise<Repairer> {
    // A replica may lag, and what it shows would then be skipped as changed.
    const primary = { ...profile, readFrom: 'primary', timeoutMs: profile.timeoutMs ?? PATIENT_TIMEOUT_MS } as const;
    const store = await connect({ profile: primary, secrets }, options);
    try {
      return new Repairer(store, await Transactions.on(store.router), describeProfile(profile));
    } catch (error) {
      store.close();
      throw error;
    }
  }

  preview(request: RepairRequest, supervision?: Supervision): Promise<RepairPlan> {
    return previewRepair(this.store, this.transactions, request, supervision);
  }

  previewUndo(backup: Backup, filter: KeyFilter = {}, supervision?: Supervision): Promise<UndoPlan> {
    return previewUndo(this.transactions, backup, filter, supervision);
  }

  apply(plan: RepairPlan | UndoPlan, backupFolder: string, supervision?: Supervision): Promise<RepairResult> {
    if (plan.action === 'undo') return applyUndo(this.transactions, plan, supervision);
    return applyRepair(this.transactions, plan, { folder: backupFolder, server: this.server }, supervision);
  }

  close(): void {
    this.store.close();
  }
}
