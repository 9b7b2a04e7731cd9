import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** Without these, Chromium calls home as it starts. */
const OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
];

/** Starts the headless Chromium that the variable CHROMIUM names, or else the one on PATH. */
export function launchChromium() {
  const { CHROMIUM, PATH = '' } = process.env;
  const name = CHROMIUM || 'chromium';
  const onPath = PATH.split(delimiter).map((folder) => join(folder, name));
  const executablePath = (name.match(/[/\\]/) ? [name] : onPath).find(existsSync);
  if (!executablePath) throw new Error(`Cannot find ${name}: install it, or set CHROMIUM`);
  return chromium.launch({ executablePath, args: ['--disable-gpu', ...OFFLINE] });
}
