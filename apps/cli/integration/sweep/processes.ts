import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const command = fileURLToPath(new URL("../../../../dist/cli.js", import.meta.url));
const running = new Set();

export function start(program, args, cwd) {
  const child = spawn(program, args, { cwd, stdio: ["ignore", "pipe", "pipe"] });
  const started = {
    stdout: "",
    stderr: "",
    ended: once(child, "close").then(([status, signal]) => {
      running.delete(started);
      return { status, signal, stdout: started.stdout, stderr: started.stderr };
    }),
    stop(signal = "SIGKILL") {
      child.kill(signal);
      return started.ended;
    },
  };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      started[name] += text;
    });
  }
  running.add(started);
  return started;
}

export const mdpkit = (cwd, ...args) => start(process.execPath, [command, ...args], cwd);

export const stopAll = () => Promise.all([...running].map((started) => started.stop()));

/** The test's own time limit ends the wait. */
export async function until(condition) {
  while (!(await condition())) await sleep(25);
}

/** A loopback port that was open a moment ago, and is closed now. */
export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export async function startRedis(folder, port, ...settings) {
  const args = ["--bind", "127.0.0.1", "--port", String(port), "--dir", folder, "--save", "", ...settings];
  const server = start("redis-server", args, folder);
  const failed = server.ended.then(({ stdout }) => Promise.reject(new Error(`redis-server stopped: ${stdout}`)));
  await Promise.race([until(() => server.stdout.includes("Ready to accept connections")), failed]);
  return server;
}

/** The strings in the reply to one command. */
export async function ask(port, line) {
  const socket = connect(port, "127.0.0.1");
  socket.write(`${line}\r\nQUIT\r\n`);
  const reply = Buffer.concat(await socket.toArray()).toString();
  return reply.split("\r\n").filter((part) => /^[^*$+]/.test(part));
}
