import { MessageBuffer } from '../../browse/message-buffer';
import { messageOf } from '../../model/errors';

export interface Sink {
  add: (source: string, bytes: Uint8Array) => void;
  interrupted: (reason: string | undefined) => void;
}

/** Begins to fill a sink, and resolves to a function that stops. */
export type Feed = (sink: Sink) => Promise<() => void>;

/** One channel, pattern or stream that the user watches. */
export class Watch {
  readonly buffer = new MessageBuffer();
  /** Why no messages can arrive at present. */
  problem: string | undefined;
  private running: Promise<() => void> | undefined;

  constructor(
    readonly connection: string,
    readonly title: string,
    private readonly feed: Feed,
    private readonly onChange: () => void,
  ) {}

  get isRunning(): boolean {
    return this.running !== undefined;
  }

  resume(): void {
    this.pause();
    const whileCurrent = (act: () => void): void => {
      if (this.running !== running) return;
      act();
      this.onChange();
    };
    const running: Promise<() => void> = this.feed({
      add: (source, bytes) => whileCurrent(() => this.buffer.add(source, bytes)),
      interrupted: (reason) => whileCurrent(() => (this.problem = reason)),
    });
    this.running = running;
    running.catch((error: unknown) => whileCurrent(() => this.pause(messageOf(error))));
    this.onChange();
  }

  pause(problem?: string): void {
    this.running?.then(
      (stop) => stop(),
      () => {},
    );
    this.running = undefined;
    this.problem = problem;
    this.onChange();
  }

  clear(): void {
    this.buffer.clear();
    this.onChange();
  }
}
