import { readFileSync } from 'node:fs';
import { Redis } from 'ioredis';
import { startRedis } from '../../scripts/lib/redis-server.mjs';

/** What a real application stored, and how each of its reads ended: see test/spring/audit.test.ts. */
export const recordingOf = (name) => JSON.parse(readFileSync(`test/fixtures/audit/${name}.json`, 'utf8'));

export async function serverWith({ commands }) {
  const server = await startRedis();
  const redis = new Redis(server.url);
  for (const [command, ...args] of commands) {
    await redis.call(command, ...args.map((text) => Buffer.from(text, 'latin1')));
  }
  redis.disconnect();
  return server;
}
