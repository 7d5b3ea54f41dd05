import { t } from '../language/messages';
import { commandName, type Command, type Outcome } from './commands';
import { RedisFailure } from './failure';
import type { Link } from './link';

// Redis answers a command that it lacks with an error. twemproxy and some other proxies close the connection instead.

/** Commands that are harmless to send again, and whose replies are too small to be why a link was closed. */
const SUSPECTS: ReadonlySet<string> = new Set([
  ...['AUTH', 'SELECT', 'HELLO', 'CLIENT', 'INFO', 'ROLE', 'CONFIG', 'LASTSAVE', 'CLUSTER', 'SENTINEL', 'READONLY'],
  ...['SCAN', 'DBSIZE', 'MEMORY', 'PEXPIRETIME', 'XLEN', 'XINFO', 'SUBSCRIBE', 'PSUBSCRIBE'],
]);

/** The link was closed because of a command, which will not be sent again. */
export class HungUp extends RedisFailure {}

/** Stands for the reply to a command that was not sent. */
export class NotPassedOn extends RedisFailure {
  constructor(server: string, command: string) {
    super(
      'denied',
      t(
        '{server} closes the connection on {command}, as a proxy such as twemproxy does. Connect to the Redis servers behind it.',
        { server, command },
      ),
    );
  }
}

/** Repeats `work` for as long as it finds new commands to leave out. */
export async function despiteHangUps<T>(work: () => Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof HungUp)) throw error;
    }
  }
}

/** Learns on which commands one server closes the connection. */
export class HangUps {
  private readonly answered = new Set<string>();
  private readonly fatal = new Set<string>();

  constructor(
    private readonly server: string,
    /** Opens a link that has sent nothing. */
    private readonly openBare: () => Promise<Link>,
    private readonly auth: Command | undefined,
  ) {}

  /** From now on the link refuses those commands itself, whoever sends them. */
  guard(link: Link): void {
    const send = link.send.bind(link);
    link.send = async (commands) => {
      const suspects = commands.filter(([name]) => SUSPECTS.has(name));
      if (suspects.length === 0) return send(commands);
      const withheld = new Set(suspects.filter((command) => this.fatal.has(commandName(command))));
      const sent = suspects.filter((command) => !withheld.has(command));
      const replies = await send(commands.filter((command) => !withheld.has(command))).catch(
        async (failure: RedisFailure): Promise<Outcome[]> => {
          const isExplained = failure.kind === 'lost' && (await this.findFatal(sent));
          throw isExplained ? new HungUp('lost', failure.message) : failure;
        },
      );
      for (const command of sent) this.answered.add(commandName(command));
      let next = 0;
      return commands.map((command) =>
        withheld.has(command) ? new NotPassedOn(this.server, commandName(command)) : (replies[next++] ?? null),
      );
    };
  }

  private async findFatal(commands: readonly Command[]): Promise<boolean> {
    const byName = new Map(commands.map((command) => [commandName(command), command]));
    for (const [name, command] of byName) {
      if (this.answered.has(name) || this.fatal.has(name)) continue;
      // Twice, as a server can also die just then.
      let reaction = await this.reactionTo(command);
      if (reaction === 'hangs up') reaction = await this.reactionTo(command);
      if (reaction === 'down') break;
      (reaction === 'hangs up' ? this.fatal : this.answered).add(name);
    }
    return [...byName.keys()].some((name) => this.fatal.has(name));
  }

  private async reactionTo(command: Command): Promise<'answers' | 'hangs up' | 'down'> {
    let link: Link | undefined;
    try {
      link = await this.openBare();
      const [pong] = await link.send([['PING']]);
      // Any other error, such as that of a server with too many clients, is a goodbye.
      if (pong instanceof RedisFailure && !['password-needed', 'denied'].includes(pong.kind)) return 'down';
      if (this.auth && command[0] !== 'AUTH' && !this.fatal.has('AUTH')) await link.send([this.auth]);
      return await link.send([command]).then(
        () => 'answers',
        ({ kind }: RedisFailure) => (kind === 'lost' ? 'hangs up' : 'down'),
      );
    } catch {
      return 'down';
    } finally {
      link?.close();
    }
  }
}
