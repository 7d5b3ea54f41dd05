// Full decodes of streams that Spring wrote, against java-object-serialization in the same run.
import { ObjectInputStream } from 'java-object-serialization';
import { decode } from '../../src/decode/decode';
import { buildFormats } from '../spring/formats-java';

const ROUNDS = 5;
const MB = 1e6;

const [customers, account, manyCustomers, list, tenLists] = buildFormats()('benchmark')
  .trimEnd()
  .split('\n')
  .map((line) => Buffer.from(JSON.parse(line).base64, 'base64'));

function ours(bytes) {
  const decoded = decode(bytes);
  if (!decoded.complete) throw new Error(decoded.stop.reason);
  return decoded;
}

// It warns about each object of a class that it does not know, and printing that would count against it.
console.warn = () => {};
const peer = (bytes) => new ObjectInputStream(bytes).readObject();

/**
 * Processor time, the collector's threads included, so that other load matters little.
 * No collection is forced between rounds: that makes V8 discard both sides' optimized code.
 */
function seconds(read, bytes, times) {
  const start = process.cpuUsage();
  for (let run = 0; run < times; run++) read(bytes);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

/** The median time of each job, over rounds that take the jobs in turn. */
function medians(...jobs) {
  const rounds = Array.from({ length: ROUNDS + 1 }, () => jobs.map((job) => seconds(...job))).slice(1);
  return jobs.map((_, job) => rounds.map((round) => round[job]).sort((a, b) => a - b)[ROUNDS >> 1]);
}

function memoryInUse() {
  gc();
  gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

function retained(bytes) {
  const before = memoryInUse();
  const decoded = ours(bytes);
  return { size: memoryInUse() - before, decoded }.size;
}

function report(what, ratio, bound, target) {
  const isMet = bound === 'at least' ? ratio >= target : ratio <= target;
  console.log(`${what}: ${ratio.toFixed(1)}× (target: ${bound} ${target})${isMet ? '' : ' MISSED'}`);
}

function compare(name, bytes, times, target) {
  const [mine, theirs] = medians([ours, bytes, times], [peer, bytes, times]);
  const speed = (time) => `${((bytes.length * times) / MB / time).toFixed(0)} MB/s`;
  report(`${name}, ${speed(mine)} against ${speed(theirs)}`, theirs / mine, 'at least', target);
}

const megabytes = (size) => `${(size / MB).toFixed(1)} MB`;

compare(`3 customers, ${customers.length} bytes`, customers, 5000, 2);
compare(`1 account, ${account.length} bytes`, account, 5000, 2);
compare(`25,000 customers, ${megabytes(manyCustomers.length)}`, manyCustomers, 3, 3);
compare(`12,000 accounts, ${megabytes(list.length)}`, list, 3, 3);

const [tenShort, long] = medians([ours, list, 10], [ours, tenLists, 1]);
const short = tenShort / 10;
report(
  `Time for ${megabytes(tenLists.length)}, ${long.toFixed(2)} s against ${short.toFixed(2)} s`,
  long / short,
  'at most',
  12,
);

const [little, much] = [retained(list), retained(tenLists)];
report(`Memory for them, ${megabytes(much)} against ${megabytes(little)}`, much / little, 'at most', 12);
