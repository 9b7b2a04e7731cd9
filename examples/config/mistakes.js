import { loadConfig } from 'holdtrue/config';
import { here } from './paths.js';
import { serverConfig } from './schema.js';

export const loadWithMistakes = () =>
  loadConfig(serverConfig, {
    files: [here('mistakes.yaml')],
    env: { SHOP_LOG_LEVL: 'debug', SHOP_LOG_COLOR: 'maybe' },
    prefix: 'SHOP_',
  });
