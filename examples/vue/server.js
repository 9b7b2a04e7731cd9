import { servePage } from '../page/server.js';
import { vuePlugin } from './compile.js';

export const serve = (options) =>
  servePage(new URL('main.js', import.meta.url), { ...options, plugins: [vuePlugin] });
