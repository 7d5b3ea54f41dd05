import { parseArgs } from 'node:util';
import { t } from '../language/messages';
import { DEFAULT_PORTS, formatAddress, parseAddress } from './address';
import type { Profile, Target } from './profile';

// Hosting consoles offer a redis-cli command to copy. No error here quotes it, since it may hold a password.

const PROGRAM = /^(?:[$>]\s+)?(?:(REDISCLI_AUTH=\S+)\s+)?(?:[\w./-]*\/)?(?:redis|valkey)6?-cli(?:\.exe)?(?=\s|$)/;
const URI_WITH_OPTIONS = /^redis[a-z+-]*:\/\/\S+\s+--?[a-z]/i;
const WORD = /(?:'[^']*'|"[^"]*"|[^\s'"])+/g;

const TEXT = { type: 'string' } as const;
const FLAG = { type: 'boolean' } as const;
const OPTIONS = {
  ...{ u: TEXT, h: TEXT, p: TEXT, s: TEXT, n: TEXT, a: TEXT, pass: TEXT, user: TEXT },
  ...{ tls: FLAG, insecure: FLAG, sni: TEXT, cacert: TEXT, cert: TEXT, key: TEXT },
  // These do not change where it connects.
  ...{ c: FLAG, 2: FLAG, 3: FLAG, raw: FLAG, 'no-raw': FLAG, 'no-auth-warning': FLAG, askpass: FLAG },
};

const NOT_UNDERSTOOD = t(
  'Only these options of redis-cli are read: -u, -h, -p, -s, -n, -a, --user, --pass, --tls, --insecure, --sni, --cacert, --cert and --key. Remove the rest.',
);

/** Where a redis-cli command connects. Undefined if the text is no such command. */
export function readRedisCliCommand(text: string, readUri: (uri: string) => Target): Target | undefined {
  const [program, variable = ''] = PROGRAM.exec(text) ?? [];
  if (program === undefined && !URI_WITH_OPTIONS.test(text)) return undefined;
  const options = optionsIn(program === undefined ? `-u ${text}` : text.slice(program.length));
  const { u: uri, h: host, p: port, s: socket, n: database, user, insecure } = options;
  if ([uri, host ?? port, socket].filter((server) => server !== undefined).length > 1) {
    throw new Error(t('The command names its server more than once.'));
  }

  const { profile, secrets }: Target =
    uri === undefined ? { profile: socket ? { socket } : serverAt(host, port), secrets: {} } : readUri(uri);
  const passwords = new Set([options.a, options.pass, secrets.password].filter(Boolean));
  if (passwords.size > 1) throw new Error(t('The command has more than one password.'));
  const [password = wordsOf(variable)[0]?.slice('REDISCLI_AUTH='.length)] = passwords;
  if (user) profile.username = user;
  if (database !== undefined) profile.database = Number(database) === 0 ? undefined : Number(database);

  const files = { caFile: options.cacert, certFile: options.cert, keyFile: options.key, serverName: options.sni };
  const tls = Object.entries({ ...files, verify: insecure && 'none' }).filter(([, value]) => value);
  if (options.tls || tls.length > 0) profile.tls = { ...profile.tls, ...Object.fromEntries(tls) };
  return { profile, secrets: password ? { password } : {} };
}

function optionsIn(text: string): ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'] {
  const args = wordsOf(text);
  let parsed;
  try {
    parsed = parseArgs({ args, options: OPTIONS, tokens: true });
  } catch {
    throw new Error(NOT_UNDERSTOOD);
  }
  // `-tls` or `-pass` would be read as a short option with its value, which redis-cli does not do.
  if (parsed.tokens.some((token) => token.kind !== 'option' || args[token.index] !== token.rawName)) {
    throw new Error(NOT_UNDERSTOOD);
  }
  if (parsed.tokens.length > Object.keys(parsed.values).length) throw new Error(t('The command repeats an option.'));
  return parsed.values;
}

/** Splits as a shell does, and refuses what only a shell could work out. */
function wordsOf(text: string): string[] {
  if (text.replace(WORD, '').trim()) throw new Error(t('The command has a quote that is not closed.'));
  return (text.match(WORD) ?? []).map((word) =>
    word.replace(/'([^']*)'|"([^"]*)"|([^'"]+)/g, (_, literal?: string, quoted?: string, bare?: string) => {
      if (/[$`\\]/.test(quoted ?? bare ?? '')) {
        throw new Error(t('The command holds a variable or a \\. Replace it with the value, in single quotes.'));
      }
      return literal ?? quoted ?? bare ?? '';
    }),
  );
}

function serverAt(host = '127.0.0.1', port = String(DEFAULT_PORTS.redis)): Profile {
  const address = /^\d+$/.test(port) ? parseAddress(formatAddress({ host, port: Number(port) }), 0) : undefined;
  if (!address) throw new Error(t('-h needs a host, and -p needs a port from 1 to 65535.'));
  return { nodes: [formatAddress(address)] };
}
