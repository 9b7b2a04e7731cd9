// A server whose config comes in layers. Try:
//   NODE_ENV=production PORT=8080 node examples/config/server.js --log.level=debug
import { createServer } from 'node:http';
import { isSchemaError } from 'holdtrue';
import { explainConfig, loadConfig } from 'holdtrue/config';
import { here } from './paths.js';
import { serverConfig } from './schema.js';

function load() {
  try {
    return loadConfig(serverConfig, {
      files: [
        here('base.yaml'),
        { path: here(`${process.env.NODE_ENV ?? 'development'}.toml`), optional: true },
        here('secrets.env'),
      ],
      env: process.env,
      argv: process.argv.slice(2),
      prefix: 'SHOP_',
    });
  } catch (error) {
    if (!isSchemaError(error)) throw error;
    console.error(error.message);
    process.exit(1);
  }
}

const config = load();
console.table(explainConfig(config));

const server = createServer((request, response) => {
  const { origin } = request.headers;
  if (config.http.origins.includes(origin))
    response.setHeader('Access-Control-Allow-Origin', origin);
  response.end(`shop ${config.version}\n`);
});

server.listen(config.http.port, config.http.host, () => {
  console.log(`Listening on http://${config.http.host}:${server.address().port}`);
});
