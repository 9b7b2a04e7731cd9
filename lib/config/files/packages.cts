/*
 * This module is CommonJS in every build. That gives it a `require` that is synchronous, resolves
 * from this package, is the test runner's own under Jest, and is followed by bundlers.
 */
/* eslint-disable @typescript-eslint/no-require-imports */
import type * as Dotenv from 'dotenv';
import type * as Jsonc from 'jsonc-parser';
import type * as Toml from 'smol-toml';
import type * as Yaml from 'yaml';

/** Loads a package at the first call, and keeps it. */
function lazily<Package>(load: () => unknown): () => Package {
  let loaded: unknown;
  return () => (loaded ??= withBuiltInModules(load)) as Package;
}

/**
 * dotenv and yaml require modules of Node as they load. In an ES module that esbuild has bundled,
 * such a call goes to a global `require` and fails if there is none, so one is lent for that long.
 */
function withBuiltInModules(load: () => unknown): unknown {
  if ('require' in globalThis) return load();
  Reflect.set(globalThis, 'require', (name: string) => process.getBuiltinModule(name));
  try {
    return load();
  } finally {
    Reflect.deleteProperty(globalThis, 'require');
  }
}

/**
 * The main file of jsonc-parser hands `require` on as an argument, which hides its other files from
 * a bundler. A bundle can use the ES modules of the package instead, which Node itself cannot load.
 */
function requireJsonc(): unknown {
  try {
    return require('jsonc-parser');
  } catch {
    return require('jsonc-parser/lib/esm/main.js');
  }
}

export const loadDotenv = lazily<typeof Dotenv>(() => require('dotenv'));
export const loadJsonc = lazily<typeof Jsonc>(requireJsonc);
export const loadToml = lazily<typeof Toml>(() => require('smol-toml'));
export const loadYaml = lazily<typeof Yaml>(() => require('yaml'));
