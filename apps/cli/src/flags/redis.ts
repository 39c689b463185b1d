import { Option } from "commander";

export interface RedisFlags {
  readonly redis?: string;
  readonly queue?: string;
}

/** The URL has no parser here, since commander would repeat it, password and all, in its refusal. */
export function redisFlags(purpose: string): Option[] {
  return [
    new Option("--redis <url>", `${purpose}, such as redis://HOST:6379; a password may be in MDPKIT_REDIS_PASSWORD`),
    new Option("--queue <name>", "Keeps apart sets of workers that share a Redis; by default sweep"),
  ];
}
