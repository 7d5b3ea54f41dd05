import { existsSync } from 'node:fs';
import { MASK, maskSecrets } from '../util/secrets';
import { parseRedisUri } from '../redis/uri';

const SECRET_VARIABLE = /^REDIS_LENS_\w*PASS(?:WORD|PHRASE)$/;
/** `user:password@host` and `password@host:6379`, but neither `icon@2x.png` nor `C:\a@b`. */
const BARE_CREDENTIALS = /^(?:(?![a-z]:[\\/])[^:]*:.+(?=@)|.+(?=@[^@]+:\d+(?:[/?]|$)))/is;

/** A message with the passwords hidden that the command line or the environment may hold. */
export function maskArguments(message: string, args = process.argv.slice(2), env = process.env): string {
  let text = message;
  for (const argument of args.map((one) => one.replace(/^--[\w-]+=/, ''))) {
    const credentials = argument.includes('://') ? undefined : BARE_CREDENTIALS.exec(argument)?.[0];
    if (credentials && !existsSync(argument)) text = text.replaceAll(`${credentials}@`, `${MASK}@`);
  }
  const variables = Object.entries(env).flatMap(([name, value]) => (SECRET_VARIABLE.test(name) && value) || []);
  // A server may quote a password back. Masking a plain word wherever it stands would give it away.
  const distinctive = [...args.flatMap(passwordIn), ...variables].filter((one) => !/^(?:.{0,5}|[a-z]+)$/.test(one));
  return distinctive.reduce((masked, password) => masked.replaceAll(password, MASK), maskSecrets(text));
}

/** Commander quotes an argument that it does not know, and nothing says which part of that is secret. */
export function maskUsageError(message: string): string {
  return message
    .replace(/^(error: unknown option '(?:-[^=\s']*[=\s]|-[ap](?=[^'])))[^]*'/, `$1${MASK}'`)
    .replace(/^(error: unknown command ')(?![^']*:\/\/)[^]*@/, `$1${MASK}@`);
}

function passwordIn(argument: string): string | string[] {
  try {
    return (argument.includes(':') && !existsSync(argument) && parseRedisUri(argument).secrets.password) || [];
  } catch {
    return [];
  }
}
