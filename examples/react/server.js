import { servePage } from '../page/server.js';

export const serve = (options) => servePage(new URL('main.tsx', import.meta.url), options);
