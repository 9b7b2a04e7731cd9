// The config of a small server.
import {
  array,
  boolean,
  integer,
  literal,
  meta,
  schema,
  secret,
  string,
  withDefault,
} from 'holdtrue';

export const serverConfig = schema({
  version: string,
  http: {
    host: withDefault(string, '127.0.0.1'),
    port: meta(withDefault(integer.range(0, 65535), 3000), { env: 'PORT' }),
    origins: withDefault(array(string), []),
  },
  db: {
    host: string,
    poolSize: withDefault(integer.min(1), 4),
    password: secret(string.length.min(8)),
  },
  log: {
    level: withDefault(literal('debug', 'info', 'warn'), 'info'),
    color: withDefault(boolean, false),
  },
});
