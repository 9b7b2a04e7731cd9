import { launchChromium } from './chromium.js';

/** Starts a server and Chromium for the tests of a suite. The result has `url` and `browser` while they run. */
export function useSite(serve) {
  const site = {};
  before(async () => {
    Object.assign(site, await serve());
    site.browser = await launchChromium();
  });
  after(async () => {
    site.server?.close().closeAllConnections();
    await site.browser?.close();
  });
  return site;
}
