import { t } from '../language/messages';
import { RedisFailure } from './failure';
import type { ServerFacts } from './server-facts';

/** A server counts its uptime in whole seconds. */
const UPTIME_ERROR_MS = 2000;

/** What the servers that were read said of themselves, and when each answer was last relied on. */
export class RestartLog {
  private readonly lastUse = new Map<ServerFacts, number>();
  private period = 0;

  note(facts: ServerFacts): void {
    this.lastUse.set(facts, this.period);
  }

  /** Begins with the given facts. The function that it returns finds a restart among them and all later ones. */
  watch(first: readonly ServerFacts[]): () => RedisFailure | undefined {
    const since = ++this.period;
    for (const facts of first) this.note(facts);
    return () => {
      const latest = new Map<string, ServerFacts>();
      for (const [facts, period] of this.lastUse) {
        if (period < since) continue;
        const before = latest.get(facts.server);
        const event = before && eventBetween(before, facts);
        if (event) return new RedisFailure('restarted', event);
        latest.set(facts.server, facts);
      }
      return undefined;
    };
  }
}

function eventBetween(before: ServerFacts, after: ServerFacts): string | undefined {
  const { server } = after;
  const restarted = t('{server} restarted while it was being read, so keys may be missing.', { server });
  const isSameLink = before.via === after.via;

  if (!before.runId || !after.runId) {
    if (isSameLink) return undefined;
    if ((after.clientId ?? Infinity) <= (before.clientId ?? 0)) return restarted;
    return t(
      'The connection to {server} was lost while it was being read. It may have restarted, so keys may be missing. To detect a restart, this user needs INFO (+info).',
      { server },
    );
  }

  const [origin] = before.history;
  const hasSameData = origin !== undefined && after.history.includes(origin);
  if (before.runId === after.runId) {
    if (after.role !== 'replica' || origin === undefined || hasSameData) return undefined;
    return t(
      'The replica {server} loaded other data while it was being read. Its primary restarted or was replaced, so keys may be missing.',
      { server },
    );
  }
  if ((after.startedAt ?? Infinity) >= before.askedAt - UPTIME_ERROR_MS) return restarted;
  // An older process: a proxy passed INFO to another of its servers, or the address now leads to a former replica.
  if (isSameLink || hasSameData) return undefined;
  return t('{server} restarted or was replaced while it was being read, so keys may be missing.', { server });
}
