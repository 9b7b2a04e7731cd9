// The names that `schema` carries as properties.
export { E_SCHEMA } from '../issues/settings.js';
export { all } from '../validators/all.js';
export { array } from '../validators/array.js';
export { boolean } from '../validators/boolean.js';
export { validator } from '../validators/custom.js';
export { defined } from '../validators/defined.js';
export { literal } from '../validators/literal.js';
export { map } from '../validators/map.js';
export { integer, number } from '../validators/number.js';
export { object } from '../validators/object/index.js';
export { one } from '../validators/one/index.js';
export { opt } from '../validators/opt.js';
export { string } from '../validators/string/index.js';
