import { MdpError } from "@mdpkit/core";

export interface RedisAddress {
  /** For messages. It never has the password. */
  readonly name: string;
  readonly options: { host: string; port: number; db: number; username?: string; password?: string; tls?: object };
}

const USUAL_PORT = 6379;

/** No message repeats the URL: a mistyped one may have its password anywhere. */
export function parseAddress(text: string): RedisAddress {
  try {
    const { protocol, hostname, port, pathname, search, hash, username, password } = new URL(text);
    if (/^rediss?:$/.test(protocol) && hostname !== "" && /^\/?\d*$/.test(pathname + search + hash)) {
      const options = {
        host: hostname.replace(/^\[|\]$/g, ""),
        port: Number(port || USUAL_PORT),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || process.env.MDPKIT_REDIS_PASSWORD || undefined,
        ...(protocol === "rediss:" && { tls: {} }),
      };
      return { name: `${hostname}:${options.port}`, options };
    }
  } catch {
    // Node's own error would show the URL.
  }
  throw new MdpError(
    "invalid-problem",
    "The Redis URL cannot be read. Write redis://HOST:PORT, or in full redis://USER:PASSWORD@HOST:PORT/DATABASE, " +
      "with rediss:// for TLS. In a password, write / as %2F, ? as %3F, # as %23 and % as %25.",
  );
}
