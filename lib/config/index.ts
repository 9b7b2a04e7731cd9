export { explainConfig, type ConfigValue } from './explain.js';
export { loadConfig } from './load.js';
export type { ConfigFile, ConfigOptions } from './options.js';
export type { ConfigError, ConfigIssue } from './report/issues.js';
export { watchConfig, type ConfigWatcher, type WatchConfigOptions } from './watch.js';
