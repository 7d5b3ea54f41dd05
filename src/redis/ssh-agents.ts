import { readdir } from 'node:fs/promises';

const PIPES = '\\\\.\\pipe\\';

/** Where an SSH agent may listen, in the order to try. */
export async function agentPaths(): Promise<string[]> {
  const named = process.env.SSH_AUTH_SOCK ? [process.env.SSH_AUTH_SOCK] : [];
  if (process.platform !== 'win32') return named;
  // Since 0.75, Pageant has a pipe named pageant.USER.HASH. Its older protocol needs a native program.
  const prefix = `pageant.${process.env.USERNAME ?? ''}.`.toLowerCase();
  const pipes = await readdir(PIPES).catch(() => []);
  const pageants = pipes.filter((name) => name.toLowerCase().startsWith(prefix));
  return [...new Set([...named, ...['openssh-ssh-agent', ...pageants].map((name) => PIPES + name)])];
}
