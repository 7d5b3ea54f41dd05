import { once } from 'node:events';
import { isIP } from 'node:net';
import type { Duplex } from 'node:stream';
import { checkServerIdentity, connect, createSecureContext, type SecureContext } from 'node:tls';
import { messageOf } from '../model/errors';
import { RedisFailure } from './failure';
import { readLocalFile } from './local-file';
import type { TlsOptions } from './profile';

export async function loadTlsContext(options: TlsOptions, passphrase: string | undefined): Promise<SecureContext> {
  const ca = options.caFile && (await readLocalFile(options.caFile, 'CA certificate'));
  const cert = options.certFile && (await readLocalFile(options.certFile, 'client certificate'));
  const key = options.keyFile && (await readLocalFile(options.keyFile, 'client key'));
  if (ca && !ca.includes('-----BEGIN')) {
    throw new RedisFailure('configuration', `The CA certificate ${options.caFile} is not in PEM format.`);
  }
  try {
    return createSecureContext({ ca, cert, key, passphrase: passphrase ?? '' });
  } catch (error) {
    const hint = 'Both must be in PEM format, and an encrypted key needs its passphrase.';
    throw new RedisFailure('configuration', `The client certificate or key is unusable (${messageOf(error)}). ${hint}`);
  }
}

/** Shakes hands over an open socket. `host` is the name that the certificate must carry, unless the options give one. */
export async function startTls(
  socket: Duplex,
  host: string,
  { verify = 'full', serverName = host }: TlsOptions,
  secureContext: SecureContext,
  signal: AbortSignal,
): Promise<Duplex> {
  const secured = connect({
    socket,
    secureContext,
    servername: isIP(serverName) ? undefined : serverName,
    rejectUnauthorized: verify !== 'none',
    checkServerIdentity: (_, certificate) =>
      verify === 'full' ? checkServerIdentity(serverName, certificate) : undefined,
  });
  try {
    await once(secured, 'secureConnect', { signal });
    return secured;
  } catch (error) {
    secured.destroy();
    socket.destroy();
    if (signal.aborted) throw error;
    throw new RedisFailure('tls', `TLS with ${host} failed: ${explain(error as NodeJS.ErrnoException)}`);
  }
}

function explain({ code = '', message }: NodeJS.ErrnoException): string {
  if (/SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/.test(code)) {
    return `its certificate is not trusted (${message}). Give the certificate of the CA that signed it.`;
  }
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') return `its certificate is for another name. ${message}`;
  if (code === 'ECONNRESET' || code === 'ERR_SSL_WRONG_VERSION_NUMBER') return 'the port does not seem to speak TLS.';
  return `${code.startsWith('ERR_SSL_') ? code : message}.`;
}
