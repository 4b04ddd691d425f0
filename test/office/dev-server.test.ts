import { get } from "node:http";
import webpack from "webpack";
import DevServer from "webpack-dev-server";
import configure from "../../webpack.config";
import { emptyFolder } from "../cli/command";

test("the development server answers another site's <img>, as the ribbon on the web needs", async () => {
  const { devServer } = await configure({ out: emptyFolder() });
  const compiler = webpack({
    mode: "none",
    entry: "data:text/javascript,",
    stats: "none",
    infrastructureLogging: { level: "none" },
  });
  const server = new DevServer({ ...devServer, port: 0 }, compiler);
  await server.start();
  try {
    const { port } = server.server!.address() as { port: number };
    const headers = { "sec-fetch-mode": "no-cors", "sec-fetch-site": "cross-site" };
    const status = await new Promise((resolve, reject) =>
      get(`http://localhost:${port}/main.js`, { headers }, (response) =>
        resolve(response.resume().statusCode),
      ).on("error", reject),
    );
    expect(status).toBe(200);
  } finally {
    await server.stop();
    await new Promise((done) => compiler.close(done));
  }
});
