// Hands config to real libraries. Nothing here connects anywhere; two servers listen on loopback.
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { Writable } from 'node:stream';
import { gunzipSync, gzipSync } from 'node:zlib';
import { Ajv } from 'ajv';
import fastify from 'fastify';
import helmet from 'helmet';
import knex from 'knex';
import pg from 'pg';
import { pino } from 'pino';
import winston from 'winston';
import { stringify } from 'yaml';
import { array, boolean, integer, literal, map, schema, string, type Infer } from 'holdtrue';

const address = { host: string, port: integer };

export const settings = schema({
  pino: { level: string, redact: array(string) },
  pg: { ...address, user: string },
  knex: { client: string, pool: { min: integer, max: integer } },
  helmet: { contentSecurityPolicy: { directives: map(string, array(string)) } },
  listen: address,
  request: { method: string, headers: map(string, string) },
  intl: { style: literal('currency'), currency: string },
  mkdir: { recursive: boolean },
  zlib: { level: integer },
  ajv: { allErrors: boolean },
  yaml: { indent: integer },
  winston: { level: string, silent: boolean },
});

type Settings = Infer<typeof settings>;

export const data: Settings = {
  pino: { level: 'warn', redact: ['pw'] },
  pg: { host: '127.0.0.1', port: 1, user: 'ada' },
  knex: { client: 'pg', pool: { min: 0, max: 1 } },
  helmet: { contentSecurityPolicy: { directives: { 'script-src': ['blob:'] } } },
  listen: { host: '127.0.0.1', port: 0 },
  request: { method: 'PUT', headers: { accept: 'text/plain' } },
  intl: { style: 'currency', currency: 'EUR' },
  mkdir: { recursive: true },
  zlib: { level: 1 },
  ajv: { allErrors: true },
  yaml: { indent: 4 },
  winston: { level: 'debug', silent: true },
};

/** By library: a call, and what shows that it has used its options. */
export const calls: Record<string, [call: (config: Settings) => unknown, result: unknown]> = {
  pino: [(config) => pino(config.pino, new Writable()).level, 'warn'],
  pg: [(config) => new pg.Pool(config.pg).options.user, 'ada'],
  knex: [
    (config) => knex(config.knex)('users').select('id').toString(),
    'select "id" from "users"',
  ],
  helmet: [
    (config) => {
      const headers = new Map<string, string>();
      const response = { setHeader: headers.set.bind(headers), removeHeader() {} };
      helmet(config.helmet)({} as never, response as never, () => {});
      return headers.get('Content-Security-Policy')?.includes('script-src blob:');
    },
    true,
  ],
  http: [
    async (config) => {
      const server = createServer().listen(config.listen);
      await once(server, 'listening');
      const { address } = server.address() as { address: string };
      server.close();
      return address;
    },
    '127.0.0.1',
  ],
  fastify: [
    async (config) => {
      const app = fastify();
      try {
        return new URL(await app.listen(config.listen)).hostname;
      } finally {
        await app.close();
      }
    },
    '127.0.0.1',
  ],
  Request: [
    (config) => new Request('http://localhost/', config.request).headers.get('accept'),
    'text/plain',
  ],
  Intl: [(config) => new Intl.NumberFormat('en', config.intl).format(1), '€1.00'],
  mkdir: [(config) => mkdirSync('.', config.mkdir) ?? 'was there', 'was there'],
  zlib: [(config) => String(gunzipSync(gzipSync('text', config.zlib))), 'text'],
  ajv: [(config) => new Ajv(config.ajv).opts.allErrors, true],
  yaml: [(config) => stringify({ a: { b: 1 } }, config.yaml), 'a:\n    b: 1\n'],
  winston: [(config) => winston.createLogger(config.winston).level, 'debug'],
  structuredClone: [(config) => structuredClone(config.zlib).level, 1],
};
