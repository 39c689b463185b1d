import { createServer } from "node:http";
import sirv from "sirv";

const FOLDER = "/some/folder/";
const ISOLATION = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };

/** A plain file server on loopback, with the files in a sub-folder. `served` lists every path that it was asked for. */
export async function serve(directory, { isolated = false } = {}) {
  const files = sirv(directory, { dev: true });
  const served = [];
  const server = createServer((request, response) => {
    if (!request.url.startsWith(FOLDER)) return response.writeHead(404).end();
    if (isolated) response.setHeaders(new Map(Object.entries(ISOLATION)));
    request.url = request.url.slice(FOLDER.length - 1);
    served.push(request.url === "/" ? "index.html" : request.url.slice(1));
    files(request, response);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}${FOLDER}`,
    served,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
