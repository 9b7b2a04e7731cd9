// For a single use of a large value, compiling first may be TypeBox's faster way.
import { is } from './typebox.js';

export { kit } from './typebox.js';

export const once = (type, value) => is(type)(value);
