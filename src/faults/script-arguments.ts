import type { Fault } from './fault';

export const SCRIPT_ARGUMENTS = {
  id: 'script-arguments',
  severity: 'warning',
  foundIn: ['code', 'exceptions'],
  summary: "A Lua script's arguments pass through the value serializer, so the script does not get numbers.",
  fix: 'Run the script on a StringRedisTemplate, or pass a string serializer to the execute overload that takes one.',
} as const satisfies Fault;
