import type { Fault } from './fault';

export const INEFFECTIVE_SETTING = {
  id: 'ineffective-setting',
  severity: 'warning',
  foundIn: ['code'],
  summary:
    'A setting has no effect: it comes too late, its result is discarded, its name is wrong, or nothing reads it.',
  fix: 'Correct the setting so that it takes effect, or remove it.',
} as const satisfies Fault;
