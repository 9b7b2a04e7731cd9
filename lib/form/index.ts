export { fieldIssues } from './field-issues.js';
export { formValues } from './form-values.js';
export { fromForm } from './from-form.js';

export type { FormInput, FormOptions, FormValidator, FormValues } from '../../types/form.js';
