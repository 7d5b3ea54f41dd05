import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { ROOT } from './processes.mjs';

export const SAMPLE_WORKSPACE = join(ROOT, 'test/spring/shop');
export const SAMPLE_CONFIGURATION = 'src/main/java/com/example/shop/config/RedisConfig.java';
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

/** The settings and environment with which the extension opens connected to the sample data. */
export function sampleConnection(port) {
  const name = 'Sample shop';
  return {
    settings: { 'redisLens.connections': [{ version: 1, name, nodes: [`127.0.0.1:${port}`] }] },
    env: { REDIS_LENS_AUTO_CONNECT: name },
  };
}
