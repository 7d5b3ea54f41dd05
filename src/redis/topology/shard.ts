import { t } from '../../language/messages';
import type { Address } from '../address';
import { asFailure, isOutage, type RedisFailure } from '../failure';
import type { Link } from '../link';
import type { ServerFacts } from '../server-facts';

/** A primary and its replicas. Only a cluster has more than one. */
export interface Shard {
  primary: Address;
  replicas: Address[];
  /** In a cluster, the ranges of hash slots that it serves, both ends included. */
  slots?: SlotRange[];
}

export type SlotRange = [first: number, last: number];

/** A data server with an open link. */
export interface Server {
  address: Address;
  link: Link;
  facts: ServerFacts;
}

/** Gives a data server, dialling if need be. */
export type ServerAt = (address: Address) => Promise<Server>;

/** How long a server may be silent before the next one is asked too. */
const HEAD_START_MS = 300;

/** The first answer that any server gives. Where none does, a wrong setting says more than an outage. */
export function askInTurn<T>(servers: readonly Address[], ask: (server: Address) => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const failures: RedisFailure[] = [];
    let [asked, failed] = [0, 0];
    let timer: NodeJS.Timeout | undefined;
    const askNext = (): void => {
      clearTimeout(timer);
      if (failed === servers.length) return reject(mostTelling(failures));
      const position = asked++;
      const server = servers[position];
      if (!server) return;
      if (asked < servers.length) timer = setTimeout(askNext, HEAD_START_MS);
      ask(server).then(
        (answer) => {
          asked = servers.length;
          clearTimeout(timer);
          resolve(answer);
        },
        (error: unknown) => {
          failures[position] = asFailure(error);
          failed++;
          askNext();
        },
      );
    };
    askNext();
  });
}

export function mostTelling(failures: readonly RedisFailure[]): RedisFailure {
  return failures.find((failure) => !isOutage(failure)) ?? asFailure(failures[0] ?? t('No server is configured.'));
}
