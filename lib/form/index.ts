export { fieldIssues } from './field-issues.js';
export { fromForm } from './from-form.js';

export type { FormInput, FormOptions, FormValidator } from '../../types/form.js';
