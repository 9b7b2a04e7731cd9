// Node cannot see the named exports of this CommonJS package.
import referee from '@sinonjs/referee';

export const { assert, refute, match } = referee;
