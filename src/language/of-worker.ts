// The first import of a worker thread, which speaks the language of the thread that started it.
import { workerData } from 'node:worker_threads';
import { loadLanguage } from './load';
import type { Language } from './messages';

loadLanguage((workerData as { language?: Language } | undefined)?.language ?? 'en');
