export { explainConfig, type ConfigValue } from './explain.js';
export { loadConfig } from './load.js';
export type { ConfigFile, ConfigOptions } from './options.js';
export type { ConfigError, ConfigIssue } from './report.js';
