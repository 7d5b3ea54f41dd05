export const MASK = '***';

/** A password may be pasted in unescaped, so it reaches to the last `@` of the line. Paths fold `//` into one. */
const REDIS_CREDENTIALS = /((?:redis|valkey)[a-z+-]{0,12}\\?:[/\\]{1,2})(?![,\s]|\/[,\s])(.*)/gi;
const OTHER_CREDENTIALS = /(:\/\/)[^\s/]*@/g;
/** A URI that lost its host, as when a shell cut it at `&` or a space. */
const PASSWORD_WITHOUT_HOST = /^([^\s/:@[]*:)(?!\d*(?:[/?#,\s'".]|$))[^\s']+/;
const NAMED_SECRET = /((?:password|passwd|passphrase|pass|pwd|secret|token|auth)=)(?:"[^"]*"|'[^']*'|[^\s']+)/gi;
const CLI_PASSWORD = /(\s(?:-a|--pass)\s{1,9})(?:"[^"]*"|'[^']*'|\S+)/g;

/** Text for a message or a log, with the passwords of URIs, settings and redis-cli commands hidden. */
export function maskSecrets(text: string): string {
  const masked = text
    .replace(REDIS_CREDENTIALS, (_, scheme: string, rest: string) => {
      const at = rest.lastIndexOf('@');
      return scheme + (at < 0 ? rest.replace(PASSWORD_WITHOUT_HOST, `$1${MASK}`) : MASK + rest.slice(at));
    })
    .replace(OTHER_CREDENTIALS, `$1${MASK}@`)
    .replace(NAMED_SECRET, `$1${MASK}`);
  return /(?:redis|valkey)-cli/.test(text) ? masked.replace(CLI_PASSWORD, `$1${MASK}`) : masked;
}

export function holdsSecret(text: string): boolean {
  return maskSecrets(text) !== text;
}
