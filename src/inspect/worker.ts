import { parentPort } from 'node:worker_threads';
import { answer, type Call } from '../model/calls';
import { CellDecoder } from './cell-decoder';

const decoder = new CellDecoder();

parentPort?.on('message', (call: Call<CellDecoder>) => {
  void answer(decoder, call).then((reply) => parentPort?.postMessage(reply));
});
