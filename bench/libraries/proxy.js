// The least that any guard can cost: Proxies that are made in advance, and whose traps only forward.
const get = (target, key) => target[key];
const set = (target, key, value) => ((target[key] = value), true);

function wrap(value, handler) {
  if (typeof value !== 'object') return value;
  for (const key of Object.keys(value)) value[key] = wrap(value[key], handler);
  return new Proxy(value, handler);
}

export const readConfig = (data) => wrap(data, { get });
export const writeConfig = (data) => wrap(data, { get, set });
export const readTable = readConfig;
