import { Console } from 'node:console';
import { createConnection } from 'vscode-languageserver/node';
import { StandardServer, type StandardOptions } from './standard-server';

/** Serves on standard input and output, and ends the process when the client says so or goes. */
export function serve(distDirectory: string, options: StandardOptions): void {
  // One stray line from a library would break the protocol.
  globalThis.console = new Console(process.stderr);
  // A signal alone would skip the handlers that remove temporary files.
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.once(signal, () => process.exit(1));
  new StandardServer(createConnection(process.stdin, process.stdout), distDirectory, options).listen();
}
