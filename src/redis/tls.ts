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
  const ca = options.caFile && (await readLocalFile(options.caFile, t('CA certificate')));
  const cert = options.certFile && (await readLocalFile(options.certFile, t('client certificate')));
  const key = options.keyFile && (await readLocalFile(options.keyFile, t('client key')));
  if (ca && !ca.includes('-----BEGIN')) {
    throw new RedisFailure(
      'configuration',
      t('The CA certificate {path} is not in PEM format.', { path: options.caFile! }),
    );
  }
  try {
    return createSecureContext({ ca, cert, key, passphrase: passphrase ?? '' });
  } catch (error) {
    throw new RedisFailure(
      'configuration',
      t(
        'The client certificate or key is unusable ({cause}). Both must be in PEM format, and an encrypted key needs its passphrase.',
        { cause: messageOf(error) },
      ),
    );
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
    throw new RedisFailure('tls', explain(error as NodeJS.ErrnoException, peer.names[0]));
  }
}

function explain({ code = '', message }: NodeJS.ErrnoException, server: string): string {
  if (/SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/.test(code)) {
    return t(
      'TLS with {server} failed: its certificate is not trusted ({message}). Give the certificate of the CA that signed it.',
      { server, message },
    );
  }
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') {
    return t(
      'TLS with {server} failed: its certificate is for another name. {message}. To expect another name, give it with --sni, or as tls.serverName in the settings.',
      { server, message: message.trim() },
    );
  }
  if (code === 'ECONNRESET' || code === 'ERR_SSL_WRONG_VERSION_NUMBER') {
    return t('TLS with {server} failed: the port does not seem to use TLS.', { server });
  }
  return t('TLS with {server} failed: {cause}.', { server, cause: code.startsWith('ERR_SSL_') ? code : message });
}
