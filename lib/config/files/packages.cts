/*
 * This module is CommonJS in every build. That gives it a `require` that is synchronous, resolves
 * from this package, and is the test runner's own under Jest.
 */
/* eslint-disable @typescript-eslint/no-require-imports */
import type * as Dotenv from 'dotenv';
import type * as Jsonc from 'jsonc-parser';
import type * as Toml from 'smol-toml';
import type * as Yaml from 'yaml';

export const loadDotenv = (): typeof Dotenv => require('dotenv') as typeof Dotenv;
export const loadJsonc = (): typeof Jsonc => require('jsonc-parser') as typeof Jsonc;
export const loadToml = (): typeof Toml => require('smol-toml') as typeof Toml;
export const loadYaml = (): typeof Yaml => require('yaml') as typeof Yaml;
