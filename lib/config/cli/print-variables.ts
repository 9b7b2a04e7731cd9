import { isDate, isMap, isSet } from '../../engine/data/values.js';
import type { Description } from './describe.js';

/** A `.env.example`. A variable that need not be set is commented out, so the file changes no default. */
export function printEnvExample(variables: readonly Description[]): string {
  return variables.map(printAssignment).join('\n');
}

function printAssignment(variable: Description): string {
  const { name, key, type, description, required, secret, fileName, hasDefault, shownDefault } =
    variable;
  const need = required ? 'required' : hasDefault ? 'has a default' : 'optional';
  const comments = [
    ...(description?.trim().split(/\r\n?|\n/) ?? []),
    `${key}: ${type}; ${need}${secret ? '; secret' : ''}`.replace(/[\r\n]+/g, ' '),
    ...(variable.fallbacks.length ? [`If unset, ${variable.fallbacks.join(' or ')} is read`] : []),
    ...(fileName ? [`Or name a file that holds it in ${fileName}`] : []),
  ];
  const value = shownDefault === undefined ? '' : quoted(textOf(shownDefault));
  const lines = comments.map((comment) => `# ${comment}`.trimEnd());
  const assignment = `${name}=${value}`;
  lines.push(required ? assignment : assignment.replace(/^/gm, '# '));
  return `${lines.join('\n')}\n`;
}

export function printMarkdownTable(variables: readonly Description[]): string {
  const rows = variables.map((variable) => {
    const {
      name,
      type,
      description = '',
      required,
      secret,
      fileName,
      hasDefault,
      shownDefault,
    } = variable;
    const names = [name, ...(fileName ? [fileName] : []), ...variable.fallbacks]
      .map(code)
      .join(' or ');
    const preset =
      shownDefault === undefined
        ? hasDefault
          ? 'not shown'
          : ''
        : code(textOf(shownDefault) || '""');
    return [
      names,
      code(type) + (secret ? ', secret' : ''),
      required ? 'yes' : 'no',
      preset,
      description,
    ];
  });
  const heading = ['Variable', 'Type', 'Required', 'Default', 'Description'];
  return [heading, heading.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map(cell).join(' | ')} |\n`)
    .join('');
}

const cell = (text: string): string =>
  text
    .trim()
    .replace(/[\r\n]+/g, ' ')
    .replaceAll('|', '\\|');

const code = (text: string): string => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``);

/** A value as the text that a variable would have for it. */
function textOf(value: unknown): string {
  if (isDate(value)) return value.toISOString();
  if (value instanceof URL) return value.href;
  if (typeof value !== 'object') return `${value as string}`;
  return JSON.stringify(value, (_, member: unknown) => {
    if (isSet(member)) return [...member];
    if (isMap(member)) return Object.fromEntries(member) as unknown;
    return typeof member === 'bigint' ? String(member) : member;
  });
}

/** Quotes a text unless every reader of `.env` files takes it as it is. */
function quoted(text: string): string {
  if (/^[\w.,:/@+-]*$/.test(text)) return text;
  if (!text.includes("'")) return `'${text}'`;
  return /["\\]/.test(text) ? `\`${text}\`` : `"${text}"`;
}
