import '../language/of-worker';
import { parentPort } from 'node:worker_threads';
import { answer, Caller, type CallMessage, type Reply } from '../protocol/calls';
import { CellDecoder } from './cell-decoder';
import type { WorkerHost } from './decode-worker';

const port = parentPort!;
const host = new Caller<WorkerHost>((call) => port.postMessage(call));
const decoder = new CellDecoder((names) => host.call('reportClasses', names));

port.on('message', (message: CallMessage<CellDecoder> | Reply) => {
  if (message.kind === 'call') void answer(decoder, message).then((reply) => port.postMessage(reply));
  else host.settle(message);
});
