import type { Subject } from './subject';

/** Listens for the changes of a subject, and knows whether it would hear one now. */
export class ChangeFollower {
  /** Why changes are not heard at the moment. */
  interruption?: string;
  private stopListening?: () => void;
  private starting?: Promise<void>;
  /** What an earlier subscription says no longer counts. */
  private subscription = 0;

  constructor(
    private readonly subject: Subject,
    private readonly onChange: () => void,
    private readonly onInterrupted: () => void,
  ) {}

  get isLive(): boolean {
    return this.stopListening !== undefined && this.interruption === undefined;
  }

  /** After an outage it starts anew, since a server that has restarted may no longer announce changes. It never rejects. */
  async follow(): Promise<void> {
    if (!this.isLive) await (this.starting ??= this.start());
  }

  stop(): void {
    this.subscription++;
    this.stopListening?.();
    this.stopListening = this.starting = this.interruption = undefined;
  }

  private async start(): Promise<void> {
    this.stop();
    const { subscription } = this;
    const isCurrent = (): boolean => subscription === this.subscription;
    const interrupt = (reason: string): void => {
      if (!isCurrent()) return;
      this.interruption = reason;
      this.onInterrupted();
    };
    const stop = await this.subject.watch?.(() => isCurrent() && this.onChange(), interrupt).catch(() => undefined);
    if (!isCurrent()) return stop?.();
    this.stopListening = stop;
    this.starting = undefined;
  }
}
