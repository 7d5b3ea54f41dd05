// Full decodes of streams that Spring wrote, against java-object-serialization in the same run.
import { ObjectInputStream } from 'java-object-serialization';
import { decode } from '../../src/decode/decode';
import { walk } from '../../src/decode/nodes';
import { toJson } from '../../src/decode/to-json';
import { buildFormats } from '../spring/formats-java';

const ROUNDS = 5;
const TARGET = 3;
const MB = 1e6;

const [customers, account, manyCustomers, list, tenLists] = buildFormats()('benchmark')
  .trimEnd()
  .split('\n')
  .map((line) => Buffer.from(JSON.parse(line).base64, 'base64'));

function decoded(bytes) {
  const result = decode(bytes);
  if (!result.complete) throw new Error(result.stop.reason);
  return result;
}

/** Visits every value, as a search does. */
function ours(bytes) {
  const result = decoded(bytes);
  walk(result.value, () => {});
  return result;
}

const oursAsJson = (bytes) => toJson(decoded(bytes).value);

// It warns about each object of a class that it does not know, and printing that would count against it.
console.warn = () => {};
const peer = (bytes) => new ObjectInputStream(bytes).readObject();

function printable(key, value) {
  // Ours prints neither of these.
  if (key === 'serialVersionUid' || value?.buffer instanceof DataView) return undefined;
  if (value instanceof Map) return Object.fromEntries(value);
  return typeof value === 'bigint' ? `${value}` : value;
}

const peerAsJson = (bytes) => JSON.stringify(peer(bytes), printable);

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

function retained(read, bytes) {
  const before = memoryInUse();
  const result = read(bytes);
  return { size: memoryInUse() - before, result }.size;
}

function report(what, ratio, bound, target) {
  const isMet = bound === 'at least' ? ratio >= target : ratio <= target;
  console.log(`${what}: ${ratio.toFixed(1)}× (target: ${bound} ${target})${isMet ? '' : ' MISSED'}`);
  if (!isMet) process.exitCode = 1;
}

function compare(name, bytes, times) {
  const sides = (runs, ...reads) => medians(...reads.map((read) => [read, bytes, runs])).map((time) => time / runs);
  const speed = (time) => `${(bytes.length / MB / time).toFixed(0)} MB/s`;
  const speeds = ([mine, theirs]) => `${speed(mine)} against ${speed(theirs)}`;
  const decoding = sides(times, ours, peer);
  report(`${name}, ${speeds(decoding)}`, decoding[1] / decoding[0], 'at least', TARGET);
  const printing = sides(Math.ceil(times / 3), oursAsJson, peerAsJson);
  console.log(`  as JSON, ${speeds(printing)}: ${(printing[1] / printing[0]).toFixed(1)}×`);
}

const megabytes = (size) => `${(size / MB).toFixed(1)} MB`;

compare(`3 customers, ${customers.length} bytes`, customers, 10_000);
compare(`1 account, ${account.length} bytes`, account, 10_000);
compare(`25,000 customers, ${megabytes(manyCustomers.length)}`, manyCustomers, 4);
compare(`12,000 accounts, ${megabytes(list.length)}`, list, 4);

// Several runs to a round, or whether a full collection falls inside it would decide the result.
const [twentyShort, twoLong] = medians([ours, list, 20], [ours, tenLists, 2]);
const [short, long] = [twentyShort / 20, twoLong / 2];
report(
  `Time for ${megabytes(tenLists.length)}, ${long.toFixed(2)} s against ${short.toFixed(2)} s`,
  long / short,
  'at most',
  12,
);

const [little, much] = [retained(ours, list), retained(ours, tenLists)];
report(`Memory for them, ${megabytes(much)} against ${megabytes(little)}`, much / little, 'at most', 12);
