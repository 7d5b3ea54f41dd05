export interface Address {
  host: string;
  port: number;
}

export const DEFAULT_PORTS = { redis: 6379, sentinel: 26379, ssh: 22 } as const;

const HOST_AND_PORT = /^(?:\[(?<ipv6>[\da-f:.]+(?:%[\w.-]+)?)\]|(?<host>[\p{L}\d_.-]+))(?::(?<port>\d*))?$/iu;
const BARE_IPV6 = /^(?:[\da-f]*:){2,7}[\da-f.]+$/i;

/** Reads `host`, `host:port`, `[::1]:port` or `::1`. Undefined where the text is none of these. */
export function parseAddress(text: string, defaultPort: number): Address | undefined {
  if (BARE_IPV6.test(text)) return { host: text, port: defaultPort };
  const groups = HOST_AND_PORT.exec(text)?.groups;
  const host = groups?.ipv6 ?? groups?.host;
  const port = groups?.port ? Number(groups.port) : defaultPort;
  return host && port >= 1 && port <= 65535 ? { host, port } : undefined;
}

export function formatAddress({ host, port }: Address): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}
