// How the time to explain a log grows with its size, against searching its lines with one pattern.
import { explainExceptions } from '../../src/diagnose/exceptions/explain';
import { recordedTraces } from '../support/traces';

const MEBIBYTE = 2 ** 20;
const SIZES = [6, 60];
const ROUNDS = 3;

const routine = '2025-03-01T09:30:00.123Z  INFO 7 --- [nio-8080-exec-1] c.example.shop.Checkout : Placed order 42\n';
const traces = Object.values(recordedTraces());
const LOGS = {
  'routine lines': routine,
  'traces only': traces.join(''),
  'JSON records': traces.map((trace) => `${JSON.stringify({ level: 'ERROR', stack_trace: trace })}\n`).join(''),
};

function cpuMilliseconds(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const rows = Object.entries(LOGS).map(([name, piece]) => {
  const logs = SIZES.map((size) => piece.repeat(Math.ceil((size * MEBIBYTE) / piece.length)).slice(0, size * MEBIBYTE));
  const rounds = Array.from({ length: ROUNDS }, () => [
    ...logs.map((log) => cpuMilliseconds(() => explainExceptions(log))),
    cpuMilliseconds(() => logs[1].split('\n').filter((line) => /Exception|\bat /.test(line))),
  ]);
  const [small, large, baseline] = [0, 1, 2].map((column) => Math.min(...rounds.map((round) => round[column])));
  return {
    log: name,
    [`${SIZES[1]} MiB, ms`]: Math.round(large),
    'growth for 10× the size': Number((large / small).toFixed(1)),
    'against a line search': Number((large / baseline).toFixed(1)),
  };
});
console.table(rows);
