import { array, integer, schema, string, withDefault, type Infer, type Reader } from 'holdtrue';
import {
  explainConfig,
  loadConfig,
  publicConfig,
  type ConfigError,
  type ConfigValue,
} from 'holdtrue/config';
import { byteSize, duration } from 'holdtrue/formats';

const server = schema({ port: withDefault(integer, 80), hosts: array(string) });
const config = loadConfig(server, { files: ['a.yaml'] as const, env: process.env });

config satisfies Reader<Infer<typeof server>>;
config.port satisfies number;
loadConfig({ name: string }).name satisfies string;
explainConfig(config) satisfies ConfigValue[];
(({ issues }: ConfigError) => issues[0].line) satisfies (error: ConfigError) => number | undefined;

// @ts-expect-error a reader is read-only
config.port = 1;
// @ts-expect-error at every depth
config.hosts.push('a');
// @ts-expect-error the key is not declared
void config.prot;
// @ts-expect-error the option is `files`
loadConfig(server, { file: 'a.yaml' });

interface WorkerEnv {
  PORT: number;
  CACHE: { get(key: string): string };
}
((env: WorkerEnv) => loadConfig(server, { env }).port) satisfies (env: WorkerEnv) => number;

publicConfig(config, ['hosts']).hosts satisfies string[];
// @ts-expect-error the key was not chosen
void publicConfig(config, ['hosts']).port;
// @ts-expect-error the key is not declared
publicConfig(config, ['prot']);

const limits = { timeout: withDefault(duration.max('1m'), '30s'), body: byteSize };
loadConfig(limits) satisfies { timeout: number; body: number };
