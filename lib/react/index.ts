export { useField } from './use-field.js';
export { useSnapshot } from './use-snapshot.js';

export type { Field, FieldInput, FieldOptions } from '../../types/field.js';
