import { once } from 'node:events';
import { isIP } from 'node:net';
import type { Duplex } from 'node:stream';
import { checkServerIdentity, connect, createSecureContext, type SecureContext } from 'node:tls';
import { t } from '../language/messages';
import { messageOf } from '../util/errors';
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
    const hint = t('Both must be in PEM format, and an encrypted key needs its passphrase.');
    throw new RedisFailure('configuration', `The client certificate or key is unusable (${messageOf(error)}). ${hint}`);
  }
}

export interface Peer {
  /** The certificate must carry one of these names, unless the options give one. The first is the host itself. */
  names: [string, ...string[]];
  /** It has spoken TLS before, so a handshake that is cut off is an outage. */
  isKnown: boolean;
}

/** Shakes hands over an open socket. */
export async function startTls(
  socket: Duplex,
  peer: Peer,
  { verify = 'full', serverName }: TlsOptions,
  secureContext: SecureContext,
  signal: AbortSignal,
): Promise<Duplex> {
  const names = serverName ? [serverName] : peer.names;
  const secured = connect({
    socket,
    secureContext,
    servername: names.find((name) => !isIP(name)),
    rejectUnauthorized: verify !== 'none',
    checkServerIdentity: (_, certificate) => {
      const mismatches = verify === 'full' ? names.map((name) => checkServerIdentity(name, certificate)) : [];
      return mismatches.every(Boolean) ? mismatches[0] : undefined;
    },
  });
  try {
    await once(secured, 'secureConnect', { signal });
    return secured;
  } catch (error) {
    secured.destroy();
    socket.destroy();
    const { code = '' } = error as NodeJS.ErrnoException;
    if (signal.aborted || (peer.isKnown && ['ECONNRESET', 'EPIPE'].includes(code))) throw error;
    throw new RedisFailure('tls', `TLS with ${peer.names[0]} failed: ${explain(error as NodeJS.ErrnoException)}`);
  }
}

function explain({ code = '', message }: NodeJS.ErrnoException): string {
  if (/SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/.test(code)) {
    return `its certificate is not trusted (${message}). Give the certificate of the CA that signed it.`;
  }
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') {
    const hint = t('To expect another name, give it with --sni, or as tls.serverName in the settings.');
    return `its certificate is for another name. ${message.trim()}. ${hint}`;
  }
  if (code === 'ECONNRESET' || code === 'ERR_SSL_WRONG_VERSION_NUMBER')
    return t('the port does not seem to speak TLS.');
  return `${code.startsWith('ERR_SSL_') ? code : message}.`;
}
