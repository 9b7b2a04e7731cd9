export { explainConfig, type ConfigValue } from './explain.js';
export { loadConfig } from './node.js';
export type { ConfigFile, ConfigOptions } from './options.js';
export { publicConfig } from './public.js';
export type { ConfigError, ConfigIssue } from './report/issues.js';
export { watchConfig, type ConfigWatcher, type WatchConfigOptions } from './watch.js';
