import { MessageBuffer } from '../../browse/message-buffer';
import { asFailure, isOutage } from '../../redis/failure';

export interface Sink {
  /** Runs `add`, unless the watch has stopped listening. */
  receive: (add: (buffer: MessageBuffer) => void) => void;
  interrupted: (reason: string | undefined) => void;
}

export interface Feed {
  /** Whether it would now go on where it stopped, with the messages that the server still has. */
  readonly catchesUp: boolean;
  /** Begins to fill a sink, and resolves to a function that stops. */
  start(sink: Sink): Promise<() => void>;
}

/** A time in which a watch did not listen. */
export interface Gap {
  /** The number of the last message before it. */
  after: number;
  /** Undefined while it lasts. */
  until?: number;
  catchesUp: boolean;
}

const RETRY_MS = { first: 500, longest: 15_000 };
const GAPS_KEPT = 20;

/** One channel, pattern or stream that the user watches. It listens, or tries to, until it is paused. */
export class Watch {
  readonly buffer = new MessageBuffer();
  /** Why no messages can arrive at present. */
  problem: string | undefined;
  isRunning = false;
  /** The latest ones, oldest first. */
  gaps: Gap[] = [];
  private attempt?: { stop?: () => void };
  private retry?: NodeJS.Timeout;
  private retryMs = 0;

  constructor(
    private readonly feed: Feed,
    private readonly onChange: () => void,
  ) {}

  get isListening(): boolean {
    return this.attempt?.stop !== undefined && this.problem === undefined;
  }

  resume(): void {
    this.isRunning = true;
    this.retryNow();
  }

  pause(): void {
    this.isRunning = false;
    this.stop(undefined);
  }

  /** Stops trying until `retryNow`, as a connection that was closed must not open unasked. */
  suspend(reason: string): void {
    if (this.isRunning) this.stop(reason);
  }

  /** Leaves alone a watch that is paused, is listening or is about to. */
  retryNow(): void {
    const isBroken = this.attempt?.stop !== undefined && this.problem !== undefined;
    if (isBroken) this.stop(this.problem);
    if (this.isRunning && !this.attempt) void this.listen();
  }

  clear(): void {
    this.buffer.clear();
    this.gaps = this.gaps.filter(({ until }) => until === undefined);
    this.onChange();
  }

  private async listen(): Promise<void> {
    clearTimeout(this.retry);
    const attempt: Watch['attempt'] = (this.attempt = {});
    const whileCurrent = (act: () => void): void => {
      if (this.attempt !== attempt) return;
      act();
      this.onChange();
    };
    this.onChange();
    try {
      attempt.stop = await this.feed.start({
        receive: (add) => whileCurrent(() => add(this.buffer)),
        interrupted: (reason) => whileCurrent(() => (reason === undefined ? this.endGap() : this.beginGap(reason))),
      });
      if (this.attempt !== attempt) attempt.stop();
      whileCurrent(() => this.endGap());
    } catch (error) {
      const failure = asFailure(error);
      whileCurrent(() => {
        this.stop(failure.message);
        // Repeating a wrong password would not help, and could lock the account.
        if (!isOutage(failure)) return;
        this.retryMs = Math.min(this.retryMs * 2 || RETRY_MS.first, RETRY_MS.longest);
        this.retry = setTimeout(() => this.retryNow(), this.retryMs);
      });
    }
  }

  private stop(problem: string | undefined): void {
    clearTimeout(this.retry);
    this.attempt?.stop?.();
    this.attempt = undefined;
    this.beginGap(problem);
    this.onChange();
  }

  private beginGap(problem: string | undefined): void {
    this.problem = problem;
    const after = this.buffer.received;
    const last = this.gaps.at(-1);
    if (last && (last.until === undefined || last.after === after)) last.until = undefined;
    else this.gaps = [...this.gaps, { after, catchesUp: this.feed.catchesUp }].slice(-GAPS_KEPT);
  }

  private endGap(): void {
    this.problem = undefined;
    this.retryMs = 0;
    const last = this.gaps.at(-1);
    if (last) last.until ??= Date.now();
  }
}
