import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { AbstractConnector, Redis } from 'ioredis';
import { t } from '../language/messages';
import type { ChannelMessage } from '../model/stored-keys';
import { commandName, isRead, type Command, type Outcome } from './commands';
import { RedisFailure, replyFailure, socketFailure, timeoutFailure } from './failure';
import { Pacer } from './pacer';
import { awaitReply, encodeRequests } from './requests';

interface LinkOptions {
  /** The server as messages name it. */
  server: string;
  timeoutMs: number;
  writable: boolean;
}

/** One socket to one server. Every command passes through `send`. It never reconnects: once it has ended, it stays so. */
export class Link {
  /** Resolves, with the reason, when the link ends. */
  readonly ended: Promise<RedisFailure>;
  /** The way to send commands about keys, so that a full server evicts none. */
  readonly paced = new Pacer((commands) => this.send(commands));
  private announceEnd!: (failure: RedisFailure) => void;
  private failure: RedisFailure | undefined;
  private readonly client: Redis;
  private readonly waiting = new Set<(failure: RedisFailure) => void>();
  private chunksHeard = 0;
  private watchdog: NodeJS.Timeout | undefined;

  static async over(socket: Duplex, options: LinkOptions): Promise<Link> {
    const link = new Link(socket, options);
    // A SELECT that is queued any earlier would be sent by ioredis itself, ahead of AUTH.
    await Promise.race([new Promise((resolve) => link.client.once('ready', resolve)), link.ended]);
    // A large reply may take long. Only silence is a time-out.
    socket.on('data', () => {
      link.chunksHeard++;
      link.watchdog?.refresh();
    });
    return link;
  }

  private constructor(
    private readonly socket: Duplex,
    private readonly options: LinkOptions,
  ) {
    this.ended = new Promise((resolve) => (this.announceEnd = resolve));
    socket.on('error', (error) => this.close(socketFailure(error, options.server)));
    socket.on('close', () =>
      this.close(new RedisFailure('lost', t('{server} closed the connection.', { server: options.server }))),
    );
    this.client = clientOn(socket);
    this.client.on('error', () => {
      this.close(
        new RedisFailure('configuration', t('{server} does not answer as Redis does.', { server: options.server })),
      );
    });
  }

  get isOpen(): boolean {
    return this.failure === undefined;
  }

  /** Sends a pipeline. It rejects only where the link ends or nothing was sent. */
  send(commands: readonly Command[]): Promise<Outcome[]> {
    const forbidden = this.options.writable ? undefined : commands.find((command) => !isRead(command));
    if (forbidden) {
      const message = t('The connection is read-only, so {command} was not sent.', { command: commandName(forbidden) });
      return Promise.reject(new RedisFailure('read-only', message));
    }
    if (this.failure) return Promise.reject(this.failure);
    if (commands.length === 0) return Promise.resolve([]);

    this.watchdog ??= setTimeout(() => this.closeIfSilent(), this.options.timeoutMs);
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      const outcomes = new Array<Outcome>(commands.length);
      let missing = commands.length;
      const settle = (position: number, outcome: Outcome): void => {
        outcomes[position] = outcome;
        if (--missing > 0) return;
        this.stopWaiting(reject);
        resolve(outcomes);
      };
      commands.forEach((command, position) => {
        awaitReply(
          this.client,
          command[0],
          (reply) => settle(position, reply),
          (error) => settle(position, replyFailure(error.message, commandName(command))),
        );
      });
      this.socket.write(encodeRequests(commands));
    });
  }

  onMessage(listener: (message: ChannelMessage) => void): void {
    this.client.on('messageBuffer', (channel: Buffer, payload: Buffer) => listener({ channel, payload }));
    this.client.on('pmessageBuffer', (_: string, channel: Buffer, payload: Buffer) => listener({ channel, payload }));
  }

  close(failure = new RedisFailure('closed', t('The connection has been closed.'))): void {
    if (this.failure) return;
    this.failure = failure;
    for (const reject of this.waiting) {
      this.stopWaiting(reject);
      reject(failure);
    }
    this.socket.destroy();
    this.announceEnd(failure);
  }

  /** Where this process was the one held up, as by a full pipe, the reply is waiting: the socket gets one more turn. */
  private closeIfSilent(): void {
    const heard = this.chunksHeard;
    setImmediate(() => {
      if (this.chunksHeard === heard) this.close(timeoutFailure(this.options.server, this.options.timeoutMs));
    });
  }

  private stopWaiting(reject: (failure: RedisFailure) => void): void {
    this.waiting.delete(reject);
    if (this.waiting.size > 0) return;
    clearTimeout(this.watchdog);
    this.watchdog = undefined;
  }
}

/** A client that speaks the protocol on an open socket, and sends nothing of its own accord. */
function clientOn(socket: Duplex): Redis {
  class OpenSocket extends AbstractConnector {
    constructor() {
      super(0);
    }
    connect(): Promise<Socket> {
      return Promise.resolve((this.stream = socket as Socket));
    }
  }
  return new Redis({
    Connector: OpenSocket,
    protocol: 2,
    retryStrategy: null,
    enableReadyCheck: false,
    disableClientInfo: true,
    maintNotifications: 'disabled',
    // An SSH channel has neither option, so the dialer sets them on real sockets.
    noDelay: false,
    keepAlive: null as unknown as undefined,
  });
}
