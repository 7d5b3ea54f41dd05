import { Worker } from 'node:worker_threads';
import type { CodeSource } from '../diagnose/code-view';
import { currentLanguage, t } from '../language/messages';
import { answer, Caller, type CallMessage, type Reply } from '../protocol/calls';
import type { CellDecoder } from './cell-decoder';

const HEAP_LIMIT_MB = 3072;

/** What the worker asks of its host in turn. */
export type WorkerHost = Pick<CodeSource, 'reportClasses'>;

const NO_WORKSPACE: WorkerHost = {
  reportClasses: () => Promise.resolve({ classes: [], implementations: [], absent: [] }),
};

/** A CellDecoder in a thread of its own, started on first use and again after each stop. */
export class DecodeWorker {
  private worker?: Worker;
  private readonly caller = new Caller<CellDecoder>((call) => (this.worker ??= this.start()).postMessage(call));

  readonly call = this.caller.call.bind(this.caller);

  constructor(
    private readonly script: string,
    private readonly host: WorkerHost = NO_WORKSPACE,
    private readonly heapLimitMb = HEAP_LIMIT_MB,
  ) {}

  get busy(): boolean {
    return this.caller.busy;
  }

  /** Ends whatever is being decoded, and frees the open value. */
  stop(reason: string = t('Decoding was cancelled.')): void {
    void this.worker?.terminate();
    this.worker = undefined;
    this.caller.failAll(new Error(reason));
  }

  private start(): Worker {
    const worker = new Worker(this.script, {
      workerData: { language: currentLanguage() },
      resourceLimits: { maxOldGenerationSizeMb: this.heapLimitMb },
    });
    worker.on('message', (message: CallMessage<WorkerHost> | Reply) => {
      if (message.kind === 'call') void answer(this.host, message).then((reply) => worker.postMessage(reply));
      else this.caller.settle(message);
    });
    worker.on('error', (error: NodeJS.ErrnoException) => {
      if (this.worker !== worker) return;
      const tooBig = t('Decoding this value needs more than {limit} MiB of memory. Save Raw Bytes still works.', {
        limit: this.heapLimitMb,
      });
      this.stop(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? tooBig : error.message);
    });
    return worker;
  }
}
