import { shared } from '../../issues/shared.js';

/** The origins whose changes are no step in any history, whatever its `ignore`: those of loading saved state. */
export const unrecordedOrigins = shared('unrecordedOrigins', new WeakSet<object>());
