import type { Issue } from '../../types/issue.js';
import { demand } from '../issues/error.js';
import { render } from '../issues/render.js';
import { withHint } from '../issues/stack.js';
import { parseName } from './name.js';

/**
 * The issues of a field, by its name in the form: those at its place and below it. The name `''`
 * gives those about the form as a whole.
 *
 * @example
 * const [first] = fieldIssues(error.issues, 'rows[0][id]');
 */
export function fieldIssues(issues: readonly Issue[], name: string): Issue[] {
  const isList: boolean = Array.isArray(issues);
  if (!isList) {
    const error = new TypeError(`Invalid list of issues ${render(issues)}`);
    throw withHint(error, 'Pass error.issues, or what check gives.');
  }
  demand(typeof name === 'string', 'field name', name);
  const { keys } = parseName(name);
  return issues.filter(({ code, path }) => {
    if (!path.length) return name === '';
    // A key may be declared with its dots or brackets.
    if (path[0] === name) return true;
    // An undeclared field is reported at the first key of its name that is not declared.
    const reaches = path.length >= keys.length || code === 'ADDITIONAL_PROPERTY';
    return reaches && path.slice(0, keys.length).every((key, i) => String(key) === keys[i]);
  });
}
