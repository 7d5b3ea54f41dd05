// A search that visits every value, against a bare pipelined scan-and-read of the same keys.
import { Redis } from 'ioredis';
import { startRedis } from '../../scripts/lib/redis-server.mjs';
import { Search } from '../../src/diagnose/search/search';
import { Searcher } from '../../src/diagnose/search/searcher';
import { Judge } from '../../src/diagnose/verdict/judge';
import { connect } from '../../src/redis/redis-store';
import { parseRedisUri } from '../../src/redis/uri';
import { fixtureBytes } from '../decode/fixtures';
import { written } from '../support/project-files';
import { bareScanAndRead } from './bare-read';

const KEYS = 50_000;
const ROUNDS = 5;
const TARGET = 2;

const DATABASES = {
  "the audit's small values": [written('jdk', 'object'), written('jackson2Generic', 'object'), Buffer.from('739204')],
  'JDK customers': [fixtureBytes('jdk', 'jdk: com.example.formats.Shop$Customer')],
  'typed JSON customers': [fixtureBytes('json', 'Jackson 2: Customer')],
  'JDK orders': [fixtureBytes('jdk', 'Order')],
};

/** One key in a thousand matches. */
async function fill(values) {
  await redis.flushall();
  for (let from = 0; from < KEYS; from += 1000) {
    const valueAt = (at) => (at === 0 ? '{"order":4711}' : values[at % values.length]);
    await redis.mset(...Array.from({ length: 1000 }, (_, at) => [`key:${from + at}`, valueAt(at)]).flat());
  }
}

async function searchAll() {
  const search = new Search(store, { text: '4711' }, { searcher: new Searcher(new Judge()), maxJsonLength: 200 });
  let matches = 0;
  for await (const results of search.results()) matches += results.length;
  if (matches !== KEYS / 1000 || search.report.gaps.size > 0) throw new Error('The search is wrong.');
  return search.report.scanned;
}

/** Of this process and the server together. They take turns, so on an idle machine it is close to the clock's. */
async function processorSeconds() {
  const { user, system } = process.cpuUsage();
  const times = [...(await redis.info('cpu')).matchAll(/^used_cpu_(?:sys|user):([\d.]+)/gm)];
  return times.reduce((sum, [, seconds]) => sum + Number(seconds), (user + system) / 1e6);
}

async function timed(task) {
  const start = await processorSeconds();
  if ((await task()) !== KEYS) throw new Error('Not every key was read.');
  return (await processorSeconds()) - start;
}

const server = await startRedis();
const redis = new Redis(server.url);
const store = await connect(parseRedisUri(server.url));
try {
  for (const [name, values] of Object.entries(DATABASES)) {
    await fill(values);
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++) {
      rounds.push([await timed(() => bareScanAndRead(redis)), await timed(searchAll)]);
    }
    const [bare, ours] = [0, 1].map((side) => rounds.map((round) => round[side]).sort((a, b) => a - b)[ROUNDS >> 1]);
    const size = Math.max(...values.map(({ length }) => length));
    const verdict = `${(ours / bare).toFixed(2)}× (target: at most ${TARGET})${ours / bare > TARGET ? ' MISSED' : ''}`;
    console.log(`${name}, up to ${size} bytes: ${ours.toFixed(2)} s against ${bare.toFixed(2)} s, ${verdict}`);
    if (ours / bare > TARGET) process.exitCode = 1;
  }
} finally {
  store.close();
  redis.disconnect();
  await server.stop();
}
