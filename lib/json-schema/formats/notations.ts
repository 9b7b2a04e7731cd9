import { isPointer } from '../../issues/pointer.js';

export function isRelativePointer(text: string): boolean {
  const rest = text.replace(/^(?:0|[1-9]\d*)(?:[+-][1-9]\d*)?/, '');
  return rest !== text && (rest === '#' || isPointer(rest));
}

export function isRegExp(text: string): boolean {
  try {
    return !!new RegExp(text, 'u');
  } catch {
    return false;
  }
}

const EXPRESSION = /\{[+#./;?&=,!@|]?([^{}]*)\}/;
const VARIABLE = /^(?!\.)(?!.*\.\.)[\w%.]+(?<!\.)(?:\*|:[1-9]\d{0,3})?$/;
const NOT_LITERAL = /[\p{Cc}\p{Cs} "<>\\^`{|}]/u;
const BAD_ESCAPE = /%(?![\da-f]{2})/i;

/** RFC 6570. */
export function isTemplate(text: string): boolean {
  const isVariable = (variable: string): boolean => VARIABLE.test(variable);
  return (
    !BAD_ESCAPE.test(text) &&
    text
      .split(EXPRESSION)
      .every((part, i) => (i % 2 ? part.split(',').every(isVariable) : !NOT_LITERAL.test(part)))
  );
}
