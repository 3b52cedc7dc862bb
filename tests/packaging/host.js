import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

// Like the plainest of hosts, it sends no special headers and does not know the wasm media type.
const MEDIA_TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** Serves a folder under a sub-path, and records each file sent and each address that was not there. */
export async function host(folder) {
  const base = "/some/sub-path/";
  const [sent, missing] = [new Map(), []];
  const server = createServer(async ({ url }, response) => {
    const name = url.slice(base.length) || "index.html";
    const body = url.startsWith(base) && (await readFile(join(folder, name)).catch(() => {}));
    if (body) sent.set(name, body);
    else missing.push(url);
    const type = MEDIA_TYPES[extname(name)] ?? "application/octet-stream";
    response.writeHead(body ? 200 : 404, { "Content-Type": type }).end(body || "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}${base}`, sent, missing, close };
}
