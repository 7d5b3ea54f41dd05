import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { ROOT } from './processes.mjs';

export const SAMPLE_WORKSPACE = join(ROOT, 'test/spring/shop');
export const SAMPLE_DATA = 'test/fixtures/shop.json';

/** Replays what the sample shop wrote. The file holds Redis commands, with every argument in Base64. */
export async function loadSampleData(port) {
  const redis = new Redis({ host: '127.0.0.1', port });
  try {
    for (const [command, ...args] of JSON.parse(readFileSync(join(ROOT, SAMPLE_DATA), 'utf8'))) {
      await redis.call(command, ...args.map((arg) => Buffer.from(arg, 'base64')));
    }
  } finally {
    redis.disconnect();
  }
}
