import { asText, replyBytesOf, type Command, type Outcome } from './commands';
import { RedisFailure } from './failure';

// Replies that wait to be sent count against `maxmemory`, and the next command evicts keys to make room for them.

/** This much fits in the buffers that a server keeps for each client anyway. */
const LEAST_ROOM = 16 * 1024;
/** Buffers are rounded up, and other connections need room too. */
const SHARE_OF_HEADROOM = 1 / 4;
/** A reply that is alone in flight is gone before our next command, and one of this size is sent in a single write. */
const LEAST_LONE_REPLY = 64 * 1024;
const ARGUMENT_FRAMING = 10;
const REMEASURE_MS = { limited: 500, unlimited: 30_000 };

type Send = (commands: readonly Command[]) => Promise<Outcome[]>;

/** What a server can spare. */
export interface Room {
  /** For all the requests and replies of one pipeline. Infinite where the server has no `maxmemory`. */
  pipelineBytes: number;
  /** For one reply, where the reader can choose its size. */
  replyBytes: number;
  /** Reads reset the idle time that eviction goes by, as the server lacks or refuses CLIENT NO-TOUCH. */
  touchesKeys: boolean;
}

/** Sends the commands of one link in pipelines that fit the server's free memory. Not for use inside MULTI. */
export class Pacer {
  private latest?: Room;
  private measureAgainAt = 0;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly sendAtOnce: Send) {}

  async room(): Promise<Room> {
    return this.freshRoom() ?? this.inTurn(() => this.measure());
  }

  /** Outcomes come in the order of the commands, and calls are served in their order. */
  send(commands: readonly Command[]): Promise<Outcome[]> {
    return this.inTurn(async () => {
      const { pipelineBytes } = await this.measure();
      // Wrapped, so that the next call need not wait for these replies.
      if (pipelineBytes === Infinity) return { outcomes: this.sendAtOnce(commands) };
      const parts: Outcome[][] = [];
      for (const pipeline of pipelinesOf(commands, pipelineBytes)) parts.push(await this.sendAtOnce(pipeline));
      // A reply can be an array itself, so one level only.
      return { outcomes: parts.flat(1) };
    }).then(({ outcomes }) => outcomes);
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }

  private freshRoom(): Room | undefined {
    return performance.now() < this.measureAgainAt ? this.latest : undefined;
  }

  private async measure(): Promise<Room> {
    const fresh = this.freshRoom();
    if (fresh) return fresh;
    const greeting: Command[] = this.latest ? [] : [['CLIENT', 'NO-TOUCH', 'ON']];
    const [info, noTouch] = await this.sendAtOnce([['INFO', 'memory'], ...greeting]);
    // A server that will not say may be full.
    const headroom = freeMemoryIn(info) ?? 0;
    const pipelineBytes = Math.max(LEAST_ROOM, Math.floor(headroom * SHARE_OF_HEADROOM));
    const isDenied = info instanceof RedisFailure && info.kind === 'denied';
    const lifetime = isDenied ? Infinity : REMEASURE_MS[headroom === Infinity ? 'unlimited' : 'limited'];
    this.measureAgainAt = performance.now() + lifetime;
    return (this.latest = {
      pipelineBytes,
      replyBytes: Math.max(LEAST_LONE_REPLY, pipelineBytes),
      touchesKeys: this.latest?.touchesKeys ?? noTouch instanceof RedisFailure,
    });
  }
}

/** Reads INFO memory. Infinite without a `maxmemory`, and undefined if the server refuses or leaves the limit out. */
export function freeMemoryIn(reply: Outcome | undefined): number | undefined {
  const info = reply instanceof RedisFailure ? '' : asText(reply);
  const field = (name: string): number => Number(new RegExp(`^${name}:(\\d+)`, 'm').exec(info)?.[1]);
  const limit = field('maxmemory') === 0 ? Infinity : field('maxmemory');
  const free = limit - field('used_memory') + (field('mem_not_counted_for_evict') || 0);
  return Number.isNaN(free) ? undefined : free;
}

/** A command that is too large, or whose reply has no known bound, ends its pipeline. */
function* pipelinesOf(commands: readonly Command[], maxBytes: number): Generator<Command[], void> {
  let pipeline: Command[] = [];
  let bytes = 0;
  for (const command of commands) {
    const cost = requestBytesOf(command) + replyBytesOf(command);
    // ASKING holds for the very next command only.
    if (pipeline.length > 0 && bytes + cost > maxBytes && pipeline.at(-1)![0] !== 'ASKING') {
      yield pipeline;
      [pipeline, bytes] = [[], 0];
    }
    pipeline.push(command);
    bytes += cost;
  }
  if (pipeline.length > 0) yield pipeline;
}

function requestBytesOf(command: Command): number {
  let bytes = 0;
  for (const part of command) bytes += ARGUMENT_FRAMING + (typeof part === 'number' ? 0 : part.length);
  return bytes;
}
