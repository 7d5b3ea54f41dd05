import type { Address } from '../address';
import { asFailure, isOutage, type RedisFailure } from '../failure';
import type { Link } from '../link';

/** A primary and its replicas. Only a cluster has more than one. */
export interface Shard {
  primary: Address;
  replicas: Address[];
  /** In a cluster, the ranges of hash slots that it serves, both ends included. */
  slots?: [first: number, last: number][];
}

/** Gives the open link to a data server, dialling if need be. */
export type LinkTo = (address: Address) => Promise<Link>;

/** The answer of the first server that gives one. Where none does, a wrong setting says more than an outage. */
export async function askInTurn<T>(servers: readonly Address[], ask: (server: Address) => Promise<T>): Promise<T> {
  const failures: RedisFailure[] = [];
  for (const server of servers) {
    try {
      return await ask(server);
    } catch (error) {
      failures.push(asFailure(error));
    }
  }
  throw mostTelling(failures);
}

export function mostTelling(failures: readonly RedisFailure[]): RedisFailure {
  return failures.find((failure) => !isOutage(failure)) ?? asFailure(failures[0] ?? 'No server is configured.');
}
